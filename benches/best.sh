# best RUNS COMMAND...: the shortest wall time, in seconds. Faulty grammars are timed too.
best() {
  local runs=$1 start
  shift
  for _ in $(seq "$runs"); do
    start=$EPOCHREALTIME
    "$@" >/dev/null 2>&1 || true
    echo "$start $EPOCHREALTIME"
  done | awk '{ time = $2 - $1; if (NR == 1 || time < least) least = time } END { printf "%.3f", least }'
}
