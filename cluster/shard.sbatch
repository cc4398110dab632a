#!/usr/bin/env bash
# One shard of the command that submit.sh gives as arguments, after the number of shards.
#SBATCH --job-name=p3sols-shard
#SBATCH --requeue
#SBATCH --open-mode=append
shards=$1
shift
exec "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "${SLURM_CPUS_ON_NODE:-1}"
