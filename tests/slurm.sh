#!/usr/bin/env bash
# Runs a generated crate's slurm.sh on a real one-machine Slurm, cancels and requeues one task,
# warns another of its time limit, and compares the merged roots with those of one unbroken run.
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
    tail -n 20 "$work"/*.log "$work"/run/*.log >&2 || true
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
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=2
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

# The slow back end leaves time to interfere.
flags=(--symmetry none --backend inari --checkpoint-every 0.1)
CSYMC=$csymc bash "$work/solver/slurm.sh" 4 "$work/run" --time=30 -- "${flags[@]}" | tee "$work/submitted"
read -r _ array _ <"$work/submitted"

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
