#!/usr/bin/env bash
# Joins the shards once all have finished. submit.sh sets the variables.
#SBATCH --job-name=p3sols-merge
#SBATCH --requeue
#SBATCH --kill-on-invalid-dep=yes
#SBATCH --export=ALL
exec "$P3SOLS" merge "$DIR/checkpoint" -o "$RESULT" --threads "${SLURM_CPUS_PER_TASK:-1}"
