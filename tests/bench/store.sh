#!/bin/sh
# Times `store` of LUBM(1) into SQLite, and of ten renamed copies of it.
# Usage: tests/bench/store.sh LUBM_FOLDER
set -eu
lubm=$1
program=$(dirname "$0")/../../build/cross-wrap
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for copy in 0 1 2 3 4 5 6 7 8 9; do
  for file in "$lubm"/University0_*.owl; do
    sed "s/University\([0-9]\)/Copy${copy}University\1/g" "$file" >"$work/$copy-$(basename "$file")"
  done
done

measure() {
  label=$1
  shift
  rm -f "$work/lubm.db"
  env time -f "$label: %e s, %U s user, %S s system, %M kB" \
    "$program" --db "$work/lubm.db" store "$lubm/univ-bench.owl" "$@"
}

for _ in 1 2 3; do
  measure "one" "$work"/0-*.owl
  measure "ten" "$work"/*.owl
done
