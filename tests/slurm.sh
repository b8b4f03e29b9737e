#!/usr/bin/env bash
# Runs a generated crate's slurm.sh on a real one-machine Slurm: with tasks that are cancelled and
# warned of their time limit, with flags that only the shards may get, with more shards than an
# array holds, and past a memory limit.
#
#     sudo tests/slurm.sh target/release/csymc
#
# It needs root on Debian, and installs Slurm and munge if they are missing. Its daemons have
# their own configuration, key and ports, listen on 127.0.0.1, and are stopped at the end.
set -euo pipefail

csymc=$(realpath "${1:?usage: tests/slurm.sh PATH_OF_CSYMC}")
work=$(mktemp -d)
daemons=()
# Without this, Slurm's commands ask DNS for a controller.
export SLURM_CONF=$work/slurm.conf

fail() {
    echo "FAILED: $1" >&2
    tail -n 20 "$work"/*.log "$work"/*/*.log >&2 || true
    exit 1
}

await() {
    local what=$1 deadline=$((SECONDS + 600))
    shift
    until "$@"; do
        ((SECONDS < deadline)) || fail "waited in vain for $what"
        sleep 0.2
    done
}

queue_is_empty() { [[ -z $(squeue --noheader) ]]; }
node_is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
is_in_state() { [[ $(squeue --noheader --states=all --jobs="$1" --format=%T) == "$2" ]]; }
has_progress() { grep -qas '"phase":"fixed"' "$work/run/part-$1.ckpt"; }
job_field() { scontrol --oneliner show job "$1" | grep -o " $2=[^ ]*" | cut -d= -f2 | sort -u; }
boxes() { grep '"kind"' "$1"; }

clean_up() {
    if ((${#daemons[@]} == 3)) && timeout 5 scancel --partition=test; then
        for _ in {1..50}; do
            queue_is_empty && break
            sleep 0.2
        done
    fi
    ((${#daemons[@]} == 0)) || kill "${daemons[@]}" 2>/dev/null || true
    wait
    rm -rf "$work"
}
trap clean_up EXIT

configure() {
    local host
    host=$(hostname --short)
    cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=26817
SlurmdPort=26818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge.socket,cred_expire=5
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
DefMemPerCPU=100
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=1000
PartitionName=test Nodes=$host Default=YES State=UP
END
}

install_slurm() {
    local policy=/usr/sbin/policy-rc.d status=0
    if type slurmctld slurmd sbatch munged &>/dev/null; then
        return
    fi
    # The packages must not start the system's own daemons.
    if [[ -e $policy ]]; then
        policy=$work/unused-policy
    fi
    printf '#!/bin/sh\nexit 101\n' >"$policy"
    chmod +x "$policy"
    {
        apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install --yes \
            --no-install-recommends slurmctld slurmd slurm-client munge
    } &>"$work/apt.log" || status=$?
    rm "$policy"
    ((status == 0)) || fail "Slurm could not be installed"
}

start_slurm() {
    mkdir "$work/state" "$work/spool"
    mungekey --create --keyfile="$work/munge.key"
    munged --foreground --force --socket="$work/munge.socket" --key-file="$work/munge.key" \
        --pid-file="$work/munged.pid" --seed-file="$work/munged.seed" &>"$work/munged.log" &
    daemons+=($!)
    await "munge" test -S "$work/munge.socket"
    slurmctld -D &>"$work/slurmctld.log" &
    daemons+=($!)
    slurmd -D &>"$work/slurmd.log" &
    daemons+=($!)
    await "the node" node_is_idle
}

((EUID == 0)) || fail "run this as root"
configure
install_slurm
start_slurm

cat >"$work/cyclic.csp" <<'END'
var x[1..7] in [-10, 10] wrap;
for k in 1..6 {
    sum(i in 1..7, prod(j in 0..k-1, x[i+j])) = 0;
}
prod(i in 1..7, x[i]) = 1;
END
"$csymc" "$work/cyclic.csp" -o "$work/solver" >/dev/null

# Runs slurm.sh, and sets `array` and `merge` to the numbers of its jobs.
submit() {
    CSYMC=$csymc bash "$work/solver/slurm.sh" "$1" "$work/$2" "${@:3}" >"$work/submitted" || return
    read -r _ array _ _ _ _ _ merge _ <"$work/submitted"
}

# The slow back end leaves time to interfere.
submit 4 run --time=30 -- --symmetry none --backend inari --checkpoint-every 0.1

await "a checkpoint of task 1" has_progress 1
await "a checkpoint of task 2" has_progress 2
scancel "${array}_1"
# scancel may retry until the task has run again, or ended. The log shows that it was warned.
scancel --batch --signal=USR1 "$(squeue --noheader --jobs="${array}_2" --format=%A)" || true
await "task 1 to end" is_in_state "${array}_1" CANCELLED
scontrol requeue "${array}_1"
await "the jobs to end" queue_is_empty

for task in 1 2; do
    grep -q "stopped early" "$work/run/part-$task.log" || fail "task $task was never stopped"
done
[[ -s $work/run/result.json ]] || fail "there is no merged result"
"$work/run/solver" -o "$work/unbroken.json"
for result in run/result.json unbroken.json; do
    [[ $(boxes "$work/$result" | grep -c '"unique"') == 56 && $(boxes "$work/$result" | wc -l) == 56 ]] ||
        fail "$result does not hold exactly the 56 roots"
done
# Two proofs of one root differ in their last digits.
roots() { boxes "$1" | sed 's/"image_of.*//' | tr -c '0-9.e\n-' ' ' | rounded | sort; }
rounded() { awk '{ for (i = 1; i <= NF; i++) if ($i ~ /[0-9]/) printf "%.6f ", $i; print "" }'; }
diff <(roots "$work/run/result.json") <(roots "$work/unbroken.json") || fail "the roots differ"
echo "ok: 4 shards, one cancelled and requeued and one requeued at its time limit, gave the 56 roots"

export SOLVER=$work/run/solver
# A corner of the domain that is quickly searched, and that holds some roots.
corner=(--domain 'x[1]=0.9..1.1' --domain 'x[2]=0.9..1.1')
"$SOLVER" "${corner[@]}" -o "$work/corner.json"
has_the_corners_roots() {
    [[ $(roots "$work/corner.json") && $(roots "$work/$1/result.json") == "$(roots "$work/corner.json")" ]] ||
        fail "$1/result.json has other roots than one run"
}

! submit 2 flags --partition=absent 2>"$work/refused.log" || fail "an absent partition was taken"
SBATCH_MEM_PER_NODE=800 submit 3 flags --hold --array=1-3%1 --mem 900 --exclusive -t7 -- "${corner[@]}"
for field in ArrayTaskThrottle=1 MinMemoryNode=900M OverSubscribe=NO; do
    [[ $(job_field "$array" "${field%=*}") == "${field#*=}" ]] || fail "the shards lack $field"
    [[ $(job_field "$merge" "${field%=*}") != "${field#*=}" ]] || fail "the merge has $field"
done
[[ $(job_field "$merge" MinMemoryCPU) == 100M ]] || fail "the merge lacks the default memory"
[[ $(job_field "$merge" TimeLimit) == 00:07:00 ]] || fail "the merge lacks the time limit"
scontrol release "$array"
await "the jobs to end" queue_is_empty
grep -q '"threads": *2' "$work/flags/part-1.json" || fail "--exclusive did not use both CPUs"
has_the_corners_roots flags
echo "ok: after a refusal, --array, --mem and --exclusive reached the shards alone"

# The default MaxArraySize takes 1,000 tasks. To start them all would take long, so a few share the work.
submit 1200 many --hold --array=1-1200%10 -- "${corner[@]}"
[[ $(job_field "$array" ArrayTaskId) == 1-1000%10 ]] || fail "the array is not the largest allowed"
scancel "$merge" "$array"
TASKS=2 submit 1200 many -- "${corner[@]}"
await "the jobs to end" queue_is_empty
has_the_corners_roots many
echo "ok: 1,200 shards were taken, and gave the roots of one run"

echo 'var x, y in [-2, 2]; x^2 + y^2 = 1;' >"$work/circle.csp"
printf '#!/usr/bin/env bash\nexec %q solve %q "$@"\n' "$csymc" "$work/circle.csp" >"$work/circle"
chmod +x "$work/circle"
SOLVER=$work/circle submit 2 memory -- --symmetry none --eps 2e-5 --max-memory 1
await "the jobs to end" queue_is_empty
grep -q "memory limit" "$work/memory/part-1.log" || fail "the memory limit stopped nothing"
grep -q "unfinished" "$work/memory/merge.log" || fail "the merge took unfinished parts"
SOLVER=$work/circle submit 2 memory --wait -- --symmetry none --eps 2e-5 --max-memory 100
grep -q '"status": "complete"' "$work/memory/result.json" || fail "more memory did not finish the run"
echo "ok: a run stopped by --max-memory went on with more"
