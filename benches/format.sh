#!/usr/bin/env bash
# Formats Penlight with the Lua example and with StyLua, which npm installs under `target`.
# It prints how many of our lines are StyLua's too, and both times.
set -euo pipefail
source "$(dirname "$0")/best.sh"
root=$(cd "$(dirname "$0")/.." && pwd)
folder=$root/target/stylua
mkdir -p "$folder"
npm install --silent --prefix "$folder" --save-exact @johnnymorganz/stylua-bin@2.5.2
cargo build --quiet --release --manifest-path "$root/Cargo.toml" --example lua
ours=("$root/target/release/examples/lua" --format)
# The program itself, so that Node's start is not timed.
stylua=("$(find "$folder/node_modules" -type f -name stylua -size +1M | head -n 1)" --syntax Lua54
  --indent-type Spaces --indent-width 4 --column-width 100 --call-parentheses Input
  --quote-style AutoPreferSingle --preserve-block-newline-gaps Preserve)
chmod +x "${stylua[0]}"
with_stylua() { "${stylua[@]}" - <"$1"; }

cd "$folder"
rm -f ours.txt theirs.txt once.lua
for file in /usr/share/lua/5.1/pl/*.lua; do
  "${ours[@]}" "$file" >>ours.txt
  with_stylua "$file" >>theirs.txt
  printf 'do\n%s\nend\n' "$(cat "$file")" >>once.lua
done
for _ in {1..10}; do cat once.lua; done >tenfold.lua

# share LABEL PATTERN: the share of equal lines among those that do not match the pattern.
share() {
  local all differing
  all=$(grep -Evc "$2" ours.txt)
  differing=$(diff <(grep -Ev "$2" ours.txt) <(grep -Ev "$2" theirs.txt) | grep -c '^<' || true)
  awk "BEGIN { printf \"$1: %d of %d equal, %.1f%%\n\", $all - $differing, $all, 100 - 100 * $differing / $all }"
}
share 'all lines' '$.'
share 'without comments and blank lines' '^\s*(--|$)'

echo '| bytes | ours, s | StyLua, s |'
echo '|--:|--:|--:|'
for file in once.lua tenfold.lua; do
  echo "| $(wc -c <$file) | $(best 5 "${ours[@]}" $file) | $(best 5 with_stylua $file) |"
done
