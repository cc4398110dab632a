#!/usr/bin/env bash
# Runs a census on Slurm: a job array with one task for each shard, then a job that merges them.
#
#   cluster/submit.sh [--order] ORDERS SHARDS DIR RESULT [SBATCH OPTION…]
#   cluster/submit.sh [--all] --size SIZES SHARDS DIR RESULT [SBATCH OPTION…]
#   cluster/submit.sh 256 400 /scratch/me/256 256.csv --time=12:00:00 --cpus-per-task=8 --mem=8G
#
# DIR must be on a file system that all nodes share; it gets the checkpoint and the logs. A task
# that is killed and requeued goes on where it stopped, and so does the whole if submitted again.
# P3SOLS names the program (default: p3sols). VERB is count (the default) or list.
#
# The jobs get all that they need as arguments, since a site or a user may export no variables.
set -euo pipefail

fail() {
  echo "$0: $*" >&2
  exit 2
}

source_option=--order all=
if [ "${1:-}" = --all ]; then all=--all && shift; fi
case ${1:-} in
  --order | --size) source_option=$1 && shift ;;
  --order=* | --size=*) source_option=${1%%=*} && set -- "${1#*=}" "${@:2}" ;;
esac
if [ "${2:-}" = --all ]; then all=--all && set -- "$1" "${@:3}"; fi
if [ $# -lt 4 ] || [[ $1 = -* || $all && $source_option != --size ]]; then
  echo "usage: $0 [--order] ORDERS SHARDS DIR RESULT [SBATCH OPTION…]" >&2
  echo "       $0 [--all] --size SIZES SHARDS DIR RESULT [SBATCH OPTION…]" >&2
  exit 2
fi
work=$1 shards=$2 verb=${VERB:-count}
dir=$(realpath -m "$3")
result=$(realpath -m "$4")
shift 4
program=$(command -v "${P3SOLS:-p3sols}") || fail "cannot find p3sols; set P3SOLS"
program=$(realpath "$program")
[[ $verb = count || $verb = list ]] || fail "VERB is count or list, not $verb"
[[ $shards =~ ^[1-9][0-9]*$ ]] || fail "SHARDS is a number from 1, not $shards"

# Slurm's own refusal names neither the limit nor its value.
limit=$(scontrol show config 2> /dev/null | awk '$1 == "MaxArraySize" { print $3 }') || true
if [ -n "$limit" ] && [ "$shards" -ge "$limit" ]; then
  fail "MaxArraySize is $limit here, which allows at most $((limit - 1)) shards, not $shards"
fi

# The merge is one job that waits for the shards alone, so it gets neither --array nor --dependency,
# in any spelling.
merge_options=() is_value=
for option in "$@"; do
  if [ "$is_value" ]; then
    is_value=
  elif [[ $option =~ ^(-[ad]|--(ar[ray]*|dep[endcy]*))$ ]]; then
    is_value=yes
  elif ! [[ $option =~ ^(-[ad]|--(ar[ray]*|dep[endcy]*)=) ]]; then
    merge_options+=("$option")
  fi
done

here=$(dirname "$(realpath "$0")")
mkdir -p "$dir/logs"
logs=${dir//%/%%}/logs
unset SBATCH_ARRAY_INX

array=$(sbatch --parsable --array="1-$shards" --output="$logs/shard-%a.log" "$@" \
  "$here/shard.sbatch" "$shards" "$program" "$verb" "$source_option" "$work" ${all:+"$all"} --checkpoint "$dir/checkpoint")
array=${array%%;*}
merge=$(sbatch --parsable --output="$logs/merge.log" ${merge_options[@]+"${merge_options[@]}"} \
  --dependency="afterok:$array" "$here/merge.sbatch" "$program" merge "$dir/checkpoint" -o "$result") ||
  fail "the shards are job $array, but the merge was refused; when they end, run: p3sols merge $dir/checkpoint -o $result"
echo "shards: job $array; merge: job ${merge%%;*}"
