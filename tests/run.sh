#!/usr/bin/env bash
# Installs what is missing, builds, and runs the tests. Arguments go to CTest: `-R serve` runs the
# areas with "serve" in their names.
set -euo pipefail
cd "$(dirname "$0")/.."

.ci/setup.sh tests

# A test that is interrupted takes its servers with it, but leaves their files.
TMPDIR=$(mktemp -d -t cross-wrap.XXXXXX)
export TMPDIR
trap 'rm -rf "$TMPDIR"' EXIT
chmod 711 "$TMPDIR" # under root, PostgreSQL runs as another user

ctest --test-dir build --parallel "$(nproc)" --output-on-failure --no-tests=error "$@"
# CTest shows only that an area was skipped; the reasons are in its log.
grep '^Skipped "' build/Testing/Temporary/LastTest.log || true
