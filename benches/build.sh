#!/usr/bin/env bash
# Times debug builds of a user's crate beside LALRPOP and Bison. Downloads are not timed.
# It depends on the last commit by git, since a path dependency would be built incrementally.
source "$(dirname "$0")/timing.sh"
cd "$scratch"

ours() {
  cargo new --quiet --vcs none "$1"
  echo "grammar-runtime.git = 'file://$root'" >>"$1/Cargo.toml"
}
theirs() {
  cargo new --quiet --vcs none "$1"
  printf 'lalrpop-util = { version = "0.23", features = ["lexer", "unicode"] }\n[build-dependencies]\nlalrpop = "0.23"\n' >>"$1/Cargo.toml"
  echo 'fn main() { lalrpop::process_root().unwrap() }' >"$1/build.rs"
}
# build CRATE: seconds and peak megabytes. Unlike `best`, it stops the script if the build fails.
build() {
  cargo fetch --quiet --manifest-path "$1/Cargo.toml"
  RUSTFLAGS=-Awarnings command time -o measured -f '%e %M' cargo build --quiet --offline --manifest-path "$1/Cargo.toml"
  awk '{ printf "%s s, %d MB\n", $1, $2 / 1024 }' measured
}
shopt -s inherit_errexit
row() { echo "| $1 | $2 | $3 |"; }
row case grammar peer
echo '|---|--:|--:|'

json=$root/benches/src/json
types=$(sed -n '/^#\[derive/,/^}/p; /^fn first/,/^}/p' "$json/mod.rs")
ours ours
cp "$json/ours.rs" ours/src/parser.rs
echo "mod parser; $types fn main() { parser::Lalr::parse(\"1\").unwrap(); }" >ours/src/main.rs
theirs theirs
cat "$json/own_lexer.lalrpop" "$json/rules.lalrpop" >theirs/src/parser.lalrpop
echo "lalrpop_util::lalrpop_mod!(parser); $types fn main() { parser::JsonParser::new().parse(\"1\").unwrap(); }" >theirs/src/main.rs
for _ in 1 2 3 4 5; do
  rm -rf ours/target theirs/target
  for crate in ours theirs; do build $crate >>$crate.times; done
done
median() { sort -n "$1" | sed -n 3p; }
row 'clean build, JSON' "$(median ours.times)" "LALRPOP $(median theirs.times)"

# The edit adds an alternative, so that the tables change.
rebuild() {
  "$grammar" import "$languages/$1.y" >ours/src/parser.rs
  echo 'mod parser; fn main() { parser::Parser::parse("").ok(); }' >ours/src/main.rs
  build ours >/dev/null
  sed -i '0,/^        ;$/s//        | "edited" ;/' ours/src/parser.rs
  build ours
}
left=$(rebuild c3lang)
"$grammar" transform "$languages/c3lang.y" | awk -f "$root/benches/to_lalrpop.awk" >theirs/src/parser.lalrpop
echo 'lalrpop_util::lalrpop_mod!(parser); fn main() { parser::StartParser::new().parse("").ok(); }' >theirs/src/main.rs
build theirs >/dev/null
sed -i '0,/^};$/s//"edited" => (), };/' theirs/src/parser.lalrpop
right=$(build theirs)
row 'rebuild, `c3lang.y`' "$left" "LALRPOP $right"

left=$(rebuild postgres16)
row 'rebuild, `postgres16.y`' "$left" "Bison $(best 3 bison -o out.c "$languages/postgres16.y") s"
