#!/usr/bin/env bash
# Installs what is missing, builds, and runs the benchmark. `--help` lists its parts and options.
set -euo pipefail
cd "$(dirname "$0")/../.."

.ci/setup.sh bench
exec python3 -B tests/bench/harness "$@"
