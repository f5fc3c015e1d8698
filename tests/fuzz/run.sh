#!/usr/bin/env bash
# tests/fuzz/run.sh [TARGET] [SECONDS]: builds the fuzzers, and runs one or "all" of them for 600
# seconds each; for 0 it only builds. The corpus and any finding stay in build/fuzz.
set -euo pipefail
cd "$(dirname "$0")/../.."

target=${1:-all}
seconds=${2:-600}
out=build/fuzz
compiler=${CXX:-clang++-22}

if [[ $target != all && ! -d tests/fuzz/seeds/$target || ! $seconds =~ ^[0-9]+$ ]]; then
  echo "usage: $0 [all|sparql|rdf_xml|owl_xml|iris|keys] [SECONDS]" >&2
  exit 2
fi
if ! command -v "$compiler" >/dev/null; then
  echo "$0: there is no $compiler. Install clang-22 and libclang-rt-22-dev, or set CXX." >&2
  exit 1
fi

# Writes each line of the input to a file of its own in a folder.
a_file_a_line() {
  sort -u | awk -v to="$1" '{ file = to "/line" NR; printf "%s", $0 > file; close(file) }'
}

# Adds to a folder what the samples and the text cases have for a target.
gather() {
  local to=$2 sample
  case $1 in
    sparql)
      cp tests/bench/queries/*.rq samples/*/*.rq "$to"
      awk -v to="$to" '/^(---|===)/ { close(file); file = /^--- query/ ? to "/case" NR : ""; next }
                       file { print > file }' tests/cases/*.test
      ;;
    rdf_xml)
      for sample in samples/library/ak/*.ttl samples/people/*.ttl; do
        rapper -q -i turtle -o rdfxml-abbrev "$sample" http://e.org/ >"$to/${sample##*/}.rdf"
      done
      ;;
    iris)
      grep -ohE '<[^<> ]+=[^<> ]*>' samples/library/data.ttl tests/cases/*.test |
        sed 's|^<|http://localhost:2020/library/|; s|>$||' | a_file_a_line "$to"
      ;;
    keys)
      grep -rohP 'cw:\w+Key +"\K([^"\\]|\\.)*' samples tests/cases | sed 's/\\"/"/g' |
        a_file_a_line "$to"
      ;;
  esac
}

fuzz() {
  local corpus=$out/corpus/$1 longest=8192
  [[ $1 != iris && $1 != keys ]] || longest=512
  mkdir -p "$corpus" "$out/findings"
  gather "$1" "$corpus"
  ln -f "$out/fuzz" "$out/fuzz_$1"
  time "$out/fuzz_$1" -max_total_time="$seconds" -max_len=$longest -timeout=60 -print_final_stats=1 \
    -artifact_prefix="$out/findings/$1-" "$corpus" "tests/fuzz/seeds/$1"
}

[[ -f $out/build.ninja ]] || cmake -S tests/fuzz -B "$out" -G Ninja -DCMAKE_CXX_COMPILER="$compiler"
cmake --build "$out" --parallel "$(nproc)"
((seconds > 0)) || exit 0

for seeds in tests/fuzz/seeds/*; do
  if [[ $target == all || $target == "${seeds##*/}" ]]; then fuzz "${seeds##*/}"; fi
done
