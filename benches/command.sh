#!/usr/bin/env bash
# Times the `grammar` command beside Bison: `command.sh check` or `command.sh explain`.
source "$(dirname "$0")/timing.sh"

case ${1:?check or explain} in
check)
  echo '| grammar | check, s | Bison, s |'
  echo '|---|--:|--:|'
  for file in "$languages"/*.y; do
    echo "| $(basename "$file" .y) | $(best 5 "$grammar" check "$file") | $(best 5 bison -o "$scratch/out.c" "$file") |"
  done
  ;;
explain)
  echo '| grammar | explain, s | proven ambiguous | `bison -Wcex`, s | proven ambiguous |'
  echo '|---|--:|---|--:|---|'
  proves() { grep -q "$1" "$scratch/log" && echo yes || echo no; }
  logged() { "$@" >"$scratch/log" 2>&1; }
  for name in bc lua-5.3 c11-ansi-c c18-ansi go-amanda promql ocaml5-parser lfortran cfront3; do
    ours="$(best 1 logged "$grammar" explain "$languages/$name.y") | $(proves 'is ambiguous')"
    theirs="$(best 1 logged bison -Wcex -o "$scratch/out.c" "$languages/$name.y") | $(proves '^ *Example:')"
    echo "| $name | $ours | $theirs |"
  done
  ;;
esac
