#!/usr/bin/env bash
# Runs a census on Slurm: a job array with one task for each shard, then a job that merges them.
#
#   cluster/submit.sh ORDERS SHARDS DIR RESULT [SBATCH OPTION…]
#   cluster/submit.sh 256 400 /scratch/me/256 256.csv --time=12:00:00 --cpus-per-task=8 --mem=8G
#
# DIR must be on a file system that all nodes share; it gets the checkpoint and the logs. A task
# that is killed and requeued goes on where it stopped, and so does the whole if submitted again.
# P3SOLS names the program (default: p3sols). VERB is count (the default) or list.
set -euo pipefail

if [ $# -lt 4 ]; then
  echo "usage: $0 ORDERS SHARDS DIR RESULT [SBATCH OPTION…]" >&2
  exit 2
fi
export ORDERS=$1 SHARDS=$2 VERB=${VERB:-count}
DIR=$(realpath -m "$3")
RESULT=$(realpath -m "$4")
P3SOLS=$(command -v "${P3SOLS:-p3sols}") || { echo "$0: cannot find p3sols; set P3SOLS" >&2; exit 2; }
P3SOLS=$(realpath "$P3SOLS")
export DIR RESULT P3SOLS
shift 4
here=$(dirname "$0")
mkdir -p "$DIR/logs"

array=$(sbatch --parsable --array="1-$SHARDS" --output="$DIR/logs/shard-%a.log" "$@" "$here/shard.sbatch")
merge=$(sbatch --parsable --dependency="afterok:${array%%;*}" --output="$DIR/logs/merge.log" "$@" "$here/merge.sbatch")
echo "shards: job ${array%%;*}; merge: job ${merge%%;*}"
