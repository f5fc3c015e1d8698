#!/usr/bin/env bash
# Installs what is missing, builds, and runs the tests. Arguments go to CTest: `-R serve` runs the
# areas with "serve" in their names. Before them, `--sanitize address` (with UBSan) or
# `--sanitize thread` makes a build of that kind in a folder of its own, and tests that.
set -euo pipefail
cd "$(dirname "$0")/.."

folder=build
if [[ ${1-} == --sanitize ]]; then
  if [[ ! ${2-} =~ ^(address|thread)$ ]]; then
    echo "usage: $0 [--sanitize address|thread] [CTEST-OPTION...]" >&2
    exit 2
  fi
  folder=build/$2
  .ci/setup.sh packages demo servers tests
  .ci/setup.sh "$2"
  shift 2
  # Such a program is many times slower.
  export ASAN_OPTIONS=${ASAN_OPTIONS-detect_stack_use_after_return=0:quarantine_size_mb=32:malloc_context_size=12}
  export TSAN_OPTIONS=${TSAN_OPTIONS-"suppressions='$PWD/tests/support/thread_races.supp'"}
  export CROSS_WRAP_ONE_ENGINE=${CROSS_WRAP_ONE_ENGINE:-1}
  export CROSS_WRAP_DATABASES=${CROSS_WRAP_DATABASES:-1}
  export CROSS_WRAP_FAULT_STEP=${CROSS_WRAP_FAULT_STEP:-7}
  export CROSS_WRAP_REQUESTS=${CROSS_WRAP_REQUESTS:-10000}
else
  .ci/setup.sh tests
fi

# A test that is interrupted takes its servers with it, but leaves their files.
TMPDIR=$(mktemp -d -t cross-wrap.XXXXXX)
export TMPDIR
trap 'rm -rf "$TMPDIR"' EXIT
chmod 711 "$TMPDIR" # under root, PostgreSQL runs as another user

ctest --test-dir "$folder" --parallel "$(nproc)" --output-on-failure --no-tests=error "$@"
# CTest shows only that an area was skipped; the reasons are in its log.
grep '^Skipped "' "$folder/Testing/Temporary/LastTest.log" || true
