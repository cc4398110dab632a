#!/usr/bin/env bash
# Joins the shards once all have finished, by the command that submit.sh gives as arguments.
#SBATCH --job-name=p3sols-merge
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --kill-on-invalid-dep=yes
exec "$@" --threads "${SLURM_CPUS_ON_NODE:-1}"
