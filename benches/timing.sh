# Shared by the scripts in this folder.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/best.sh"
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
languages=$(cd "$root" && cd "${GRAMMAR_CORPUS:?must name the corpus folder}/languages" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cargo build --quiet --release --manifest-path "$root/Cargo.toml" --bin grammar
grammar=$root/target/release/grammar
