#!/usr/bin/env bash
# Runs this solver on a Slurm cluster: a job array of shards, and then a job that merges them.
set -euo pipefail

program='example-solver'

usage() {
    cat <<'END'
Usage: bash slurm.sh SHARDS FOLDER [SBATCH FLAGS] [-- SOLVER FLAGS]

    bash slurm.sh 100 run1 --time=4:00:00 --cpus-per-task=8 -- --eps 0.01

FOLDER must be on a file system that the nodes share. It gets the logs, the checkpoints, the
parts and in the end result.json. A shard saves itself and is requeued shortly before its time
limit. After any other mishap, run the same command again: no saved work is repeated.

Environment:
    SOLVER   the solver program [default: built here with cargo]
    CSYMC    the csymc program, for the merge [default: the one on PATH]
    WARNING  how many seconds before the time limit a shard stops [default: 120]
END
}

fail() {
    echo "error: $1" >&2
    exit "${2:-1}"
}

# One task of the array. Like the merge, it runs in FOLDER.
run_shard() {
    local index=$SLURM_ARRAY_TASK_ID flags saving=--checkpoint solver='' status warned=''
    mapfile -d '' flags <settings
    if [[ -s part-$index.ckpt ]]; then
        saving=--resume
    fi
    # Slurm warns only this shell of the time limit. A cancel or a preemption sends TERM.
    trap 'warned=yes; kill -TERM "$solver" 2>/dev/null || true' USR1
    trap 'kill -TERM "$solver" 2>/dev/null || true' TERM
    ./solver "${flags[@]:1}" --shard "$index/${flags[0]}" "$saving" "part-$index.ckpt" \
        --threads "${SLURM_CPUS_PER_TASK:-1}" --orbits --format json -o "part-$index.json" &
    solver=$!
    # `wait` also returns when a trap has run.
    while kill -0 "$solver" 2>/dev/null; do
        wait "$solver" || true
    done
    wait "$solver" && status=0 || status=$?
    if [[ $warned && $status == 3 ]]; then
        scontrol requeue "${SLURM_ARRAY_JOB_ID}_$index"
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

# The jobs run a copy of the solver, so that every shard divides the search in the same way.
prepare_folder() {
    local folder=$1 solver=$2
    shift 2
    if [[ -e $folder/settings ]]; then
        printf '%s\0' "$@" | cmp -s - "$folder/settings" ||
            fail "$folder holds a run with other shards or solver flags: choose another folder"
        cmp -s "$solver" "$folder/solver" ||
            fail "$folder holds a run of another build: choose another folder, or set SOLVER=$folder/solver"
        return
    fi
    mkdir -p "$folder"
    [[ -z $(ls -A "$folder") ]] || fail "$folder is not empty: choose another folder"
    cp "$solver" "$folder/solver"
    printf '%s\0' "$@" >"$folder/settings"
}

submit() {
    local shards=$1 folder=$2 cluster_flags=() csymc solver script status message array merge
    shift 2
    [[ $shards =~ ^[1-9][0-9]*$ ]] || fail "SHARDS must be a whole number from 1, not '$shards'" 2
    [[ $folder && $folder != -* ]] || fail "name a FOLDER before the flags" 2
    while (($#)) && [[ $1 != -- ]]; do
        cluster_flags+=("$1")
        shift
    done
    (($# == 0)) || shift
    command -v sbatch >/dev/null || fail "there is no sbatch here: run this on the cluster"
    csymc=$(command -v "${CSYMC:-csymc}") || fail "the merge needs csymc: install it, or set CSYMC"
    solver=${SOLVER:-$(build_solver)}
    solver=$(realpath "$solver")
    script=$(realpath "$0")

    # A wrong flag shows now, and not in every job's log.
    status=0
    message=$("$solver" "$@" --shard "1/$shards" --threads 1 --orbits --format json --timeout 0 \
        2>&1 >/dev/null) || status=$?
    ((status == 0 || status == 3)) || fail "the solver refuses its flags"$'\n'"$message" 2
    prepare_folder "$folder" "$solver" "$shards" "$@"

    local common=(--parsable --chdir="$(realpath "$folder")" --open-mode=append)
    array=$(sbatch "${common[@]}" --job-name="$program" --array="1-$shards" --requeue \
        --signal="B:USR1@${WARNING:-120}" --output=part-%a.log "${cluster_flags[@]}" \
        "$script" --run-shard)
    array=${array%%;*}
    # After any ending, so that merge.log names the parts that did not finish.
    merge=$(sbatch "${common[@]}" "${cluster_flags[@]}" --job-name="$program-merge" \
        --dependency="afterany:$array" --cpus-per-task=1 --output=merge.log \
        "$script" --run-merge "$(realpath "$csymc")")
    echo "Job $array searches $shards shards, and job ${merge%%;*} will write $folder/result.json."
}

case ${1:-} in
--run-shard) run_shard ;;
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
