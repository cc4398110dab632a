#!/usr/bin/env bash
# One shard. submit.sh sets the variables.
#SBATCH --job-name=p3sols-shard
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --export=ALL
exec "$P3SOLS" "$VERB" --order "$ORDERS" --shard "$SLURM_ARRAY_TASK_ID/$SHARDS" \
  --checkpoint "$DIR/checkpoint" --threads "${SLURM_CPUS_PER_TASK:-1}"
