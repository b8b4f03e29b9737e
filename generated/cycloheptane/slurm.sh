#!/usr/bin/env bash
# Runs this solver on a Slurm cluster: a job array of shards, and then a job that merges them.
set -euo pipefail

program='cycloheptane-solver'

usage() {
    cat <<'END'
Usage: bash slurm.sh SHARDS FOLDER [SBATCH FLAGS] [-- SOLVER FLAGS]

    bash slurm.sh 100 run1 --time=4:00:00 --cpus-per-task=8 -- --eps 0.01

FOLDER must be on a file system that the nodes share. It gets the logs, the checkpoints, the
parts and in the end result.json. A shard saves itself and is requeued shortly before its time
limit. After any other mishap, run the same command again: no saved work is repeated. The sbatch
flags may then change, and so may the solver's limits, such as --max-memory.

The sbatch flags are for the shards. The merge gets only those for the account, the place, the
time limit, the environment and mail. --array=%10 runs ten tasks at a time.

Environment:
    SOLVER       the solver program [default: built here with cargo]
    CSYMC        the csymc program, for the merge [default: the one on PATH]
    WARNING      how many seconds before the time limit a shard stops [default: 120]
    TASKS        the most tasks in the array, which share the shards [default: the cluster's limit]
    MERGE_FLAGS  more sbatch flags for the merge, such as '--mem=16G --time=30'
END
}

fail() {
    echo "error: $1" >&2
    exit "${2:-1}"
}

# Runs one shard to its end or to a signal. It shares `child` and `stopping` with `run_task`.
run_shard() {
    local index=$1 shards=$2 saving=--checkpoint status=0
    shift 2
    if [[ -s part-$index.ckpt ]]; then
        saving=--resume
    fi
    # Slurm sets the first only for --cpus-per-task. The second is all that the job was given.
    ./solver "$@" --shard "$index/$shards" "$saving" "part-$index.ckpt" \
        --threads "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}" \
        --orbits --format json -o "part-$index.json" &
    child=$!
    [[ -z $stopping ]] || stop_child
    # `wait` also returns when a trap has run.
    while kill -0 "$child" 2>/dev/null; do
        wait "$child" || true
    done
    wait "$child" || status=$?
    child=''
    return "$status"
}

stop_child() {
    stopping=yes
    [[ -z $child ]] || kill -TERM "$child" 2>/dev/null || true
}

# One task of the array, which takes the shards from its own number on, in steps of $1. Like the
# merge, it runs in FOLDER.
run_task() {
    local step=$1 index=$SLURM_ARRAY_TASK_ID settings child='' stopping='' warned='' status=0
    # Slurm warns only this shell of the time limit. A cancel or a preemption sends TERM.
    trap 'warned=yes; stop_child' USR1
    trap stop_child TERM
    mapfile -d '' settings <settings
    while ((index <= settings[0])) && [[ -z $stopping ]]; do
        run_shard "$index" "${settings[@]}" || {
            status=$?
            echo "shard $index/${settings[0]} is unfinished" >&2
            [[ -z $stopping ]] || break
        }
        index=$((index + step))
    done
    if ((index <= settings[0])); then
        [[ -z $warned ]] || scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
        status=3
    fi
    return "$status"
}

run_merge() {
    "$1" merge part-*.json -o result.json
}

build_solver() {
    local crate
    crate=$(dirname "$(realpath "$0")")
    (cd "$crate" && cargo build --release --target-dir target >&2) || fail "cargo could not build the solver"
    echo "$crate/target/release/$program"
}

# Prints the long name of the sbatch flag $1 if this script must know it. sbatch takes a letter, or
# any start of a long name that fits no other.
long_name() {
    local given=${1%%=*} known
    for known in account:A array:a chdir:D clusters:M comment constraint:C container exclude:x \
        export export-file gid mail-type mail-user mcs-label partition:p qos:q quiet:Q reservation \
        signal test-only time:t uid wait:W wckey; do
        if [[ --${known%:*} == "$given"* || $known == *:"${given:1:1}" ]]; then
            echo "${known%:*}"
            return
        fi
    done
}

# Deals the user's sbatch flags into the variables of `submit`.
sort_flags() {
    local name value words
    while (($#)); do
        # Letters that take no value can share a dash with the next.
        if [[ $1 == -[HOQsvW]?* ]]; then
            set -- "${1:0:2}" "-${1:2}" "${@:2}"
        fi
        name='' words=("$1")
        [[ $1 != -?* ]] || name=$(long_name "$1")
        case $name:$1 in
        :* | quiet:* | test-only:* | wait:*) ;;
        *:--*=*) value=${1#*=} ;;
        *:-[!-]?*) value=${1:2} ;;
        *)
            (($# > 1)) || fail "$1 needs a value" 2
            value=$2 words=("$1" "$2")
            ;;
        esac
        case $name in
        '') shard_flags+=("$1") ;;
        array) array=$value ;;
        chdir) fail "leave out $1: the jobs run in FOLDER" 2 ;;
        signal) fail "leave out $1: the shards need their own, whose time WARNING sets" 2 ;;
        quiet) ;; # It would hide the numbers of the jobs.
        test-only) is_trial=yes ;;
        wait) merge_flags+=("$1") ;;
        *)
            shard_flags+=("${words[@]}") merge_flags+=("${words[@]}")
            [[ $name != clusters ]] || cluster=$value
            ;;
        esac
        shift "${#words[@]}"
    done
}

# Prints the most tasks that an array numbered from 1 may have on the cluster $1, or on this one.
most_tasks() {
    local config most=1000
    config=$(scontrol ${1:+"--clusters=$1"} show config 2>/dev/null) || true
    if [[ $config =~ MaxArraySize\ *=\ *([0-9]+) ]]; then
        most=$((BASH_REMATCH[1] - 1))
    fi
    if [[ $config =~ max_array_tasks=([0-9]+) ]] && ((BASH_REMATCH[1] < most)); then
        most=${BASH_REMATCH[1]}
    fi
    ((most > 0)) || fail "this cluster allows no job arrays: see MaxArraySize in its slurm.conf"
    echo $((${TASKS:-$most} < most ? ${TASKS:-$most} : most))
}

# Sets `array` and `step` in `submit`. All the shards are dealt to as many tasks as Slurm allows.
# An --array that picks some of them gives each a task.
plan_array() {
    local picked=${array%%\%*} ranges range most
    step=$shards
    if [[ -z $picked || $picked == "1-$shards" ]]; then
        most=$(most_tasks "$cluster")
        step=$((most < shards ? most : shards))
        array=1-$step${array#"$picked"}
        return
    fi
    IFS=, read -ra ranges <<<"$picked"
    for range in "${ranges[@]}"; do
        if ! [[ $range =~ ^([1-9][0-9]{0,8})(-([1-9][0-9]{0,8})(:[0-9]+)?)?$ ]] ||
            ((${BASH_REMATCH[3]:-${BASH_REMATCH[1]}} > shards)); then
            fail "--array names '$range', but the shards are numbered from 1 to $shards" 2
        fi
    done
}

# Prints the number of shards and the solver's flags, less those that a checkpoint lets change.
lasting_settings() {
    while (($#)); do
        case ${1%%=*} in
        --max-memory | --max-boxes | --max-solutions | --checkpoint-every | --backend)
            [[ $1 == *=* ]] || shift
            ;;
        --verify) ;;
        *) printf '%q ' "$1" ;;
        esac
        shift
    done
}

# The jobs run a copy of the solver, so that every shard divides the search in the same way.
prepare_folder() {
    local folder=$1 solver=$2 earlier
    shift 2
    if [[ -e $folder/settings ]]; then
        mapfile -d '' earlier <"$folder/settings"
        [[ $(lasting_settings "${earlier[@]}") == "$(lasting_settings "$@")" ]] ||
            fail "$folder holds a run with other shards or solver flags (${earlier[*]}): choose another folder"
        cmp -s "$solver" "$folder/solver" ||
            fail "$folder holds a run of another build: choose another folder, or set SOLVER=$folder/solver"
    else
        mkdir -p "$folder"
        [[ -z $(ls -A "$folder") ]] || fail "$folder is not empty: choose another folder"
        # Until Slurm takes the shards, the folder must stay free for another try.
        unclaimed=("$folder/solver" "$folder/settings" "$folder/settings.new")
        trap 'rm -f -- "${unclaimed[@]}"' EXIT
        cp "$solver" "$folder/solver"
    fi
    printf '%s\0' "$@" >"$folder/settings.new"
    mv "$folder/settings.new" "$folder/settings"
}

# sbatch also reads its flags from the environment, so that is sorted as they are.
sbatch_for_merge() (
    for name in "${!SBATCH_@}"; do
        case ${name#SBATCH_} in
        ACCOUNT | CLUSTERS | CONSTRAINT | CONTAINER | EXPORT | PARTITION | QOS | RESERVATION) ;;
        TIMELIMIT | WAIT | WCKEY) ;;
        *) unset "$name" ;;
        esac
    done
    sbatch "$@"
)

submit() {
    local shards=$1 folder=$2 given=() shard_flags=() merge_flags=() more_flags is_trial=''
    local array=${SBATCH_ARRAY_INX:-} cluster=${SBATCH_CLUSTERS:-} step
    local csymc solver script status=0 message search merge
    shift 2
    [[ $shards =~ ^[1-9][0-9]*$ ]] || fail "SHARDS must be a whole number from 1, not '$shards'" 2
    [[ ${TASKS:-1} =~ ^[1-9][0-9]{0,8}$ ]] || fail "TASKS must be a whole number from 1, not '$TASKS'" 2
    [[ $folder && $folder != -* ]] || fail "name a FOLDER before the flags" 2
    while (($#)) && [[ $1 != -- ]]; do
        given+=("$1")
        shift
    done
    (($# == 0)) || shift
    sort_flags "${given[@]}"
    read -ra more_flags <<<"${MERGE_FLAGS:-}"
    command -v sbatch >/dev/null || fail "there is no sbatch here: run this on the cluster"
    csymc=$(command -v "${CSYMC:-csymc}") || fail "the merge needs csymc: install it, or set CSYMC"
    solver=${SOLVER:-$(build_solver)}
    solver=$(realpath "$solver")
    script=$(realpath "$0")

    # A wrong flag shows now, and not in every job's log.
    message=$("$solver" "$@" --shard "1/$shards" --threads 1 --orbits --format json --timeout 0 \
        2>&1 >/dev/null) || status=$?
    ((status == 0 || status == 3)) || fail "the solver refuses its flags"$'\n'"$message" 2
    plan_array

    local common=(--parsable --chdir="$(realpath -m "$folder")" --open-mode=append)
    shard_flags=("${common[@]}" --job-name="$program" --array="$array" --requeue
        --signal="B:USR1@${WARNING:-120}" --output=part-%a.log "${shard_flags[@]}")
    [[ -z $is_trial ]] || exec sbatch --test-only "${shard_flags[@]}" "$script"
    prepare_folder "$folder" "$solver" "$shards" "$@"
    # Inside another job, that job's count of CPUs would be handed down to the shards.
    search=$(env -u SLURM_CPUS_PER_TASK -u SBATCH_WAIT sbatch "${shard_flags[@]}" \
        "$script" --run-task "$step") || fail "Slurm refuses the shards, and nothing was submitted"
    trap - EXIT

    # Given several clusters, sbatch says which it chose, and the merge must follow.
    [[ $search != *\;* ]] || merge_flags+=(--clusters="${search#*;}")
    search=${search%%;*} status=0
    # After any ending, so that merge.log names the parts that did not finish.
    merge=$(sbatch_for_merge "${common[@]}" --job-name="$program-merge" --output=merge.log \
        "${merge_flags[@]}" "${more_flags[@]}" --dependency="afterany:$search" \
        "$script" --run-merge "$(realpath "$csymc")") || status=$?
    [[ $merge ]] || fail "Slurm refuses the merge, whose flags MERGE_FLAGS can add to. Job $search \
searches the shards; when it ends, run in $folder: csymc merge part-*.json -o result.json"
    echo "Job $search searches $shards shards, and job ${merge%%;*} will write $folder/result.json."
    return "$status"
}

case ${1:-} in
--run-task) run_task "$2" ;;
--run-merge) run_merge "$2" ;;
-h | --help) usage ;;
*)
    if (($# < 2)); then
        usage >&2
        exit 2
    fi
    submit "$@"
    ;;
esac
