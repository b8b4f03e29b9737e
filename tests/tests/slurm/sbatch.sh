#!/usr/bin/env bash
# A mock sbatch that runs each job at once. It keeps the flags and the SBATCH_ variables of job N in
# $MOCK/job-N, takes array indexes below 4, and gives each job 3 CPUs.
set -euo pipefail

job=1 flags=() array=0 folder=.
while [[ -e $MOCK/job-$job ]]; do
    job=$((job + 1))
done
until [[ $1 == /*/slurm.sh ]]; do
    case $1 in
    --array=*) array=${1#*=} ;;
    --chdir=*) folder=${1#*=} ;;
    --cpus-per-task=*) export SLURM_CPUS_PER_TASK=${1#*=} ;;
    --partition=absent) echo "sbatch: error: invalid partition specified" >&2 && exit 1 ;;
    --test-only) exit 0 ;;
    esac
    flags+=("$1")
    shift
done
array=${array%\%*}
if ((${array#*-} >= 4)); then
    echo "sbatch: error: Invalid job array specification" >&2
    exit 1
fi
printf '%s\n' "${flags[@]}" "${!SBATCH_@}" >"$MOCK/job-$job"

cd "$folder"
for task in $(seq "${array%-*}" "${array#*-}"); do
    SLURM_ARRAY_JOB_ID=$job SLURM_ARRAY_TASK_ID=$task SLURM_CPUS_ON_NODE=3 \
        bash "$@" &>>"$MOCK/log" || true
done
echo "$job${CHOSEN_CLUSTER:+;$CHOSEN_CLUSTER}"
