#!/usr/bin/env bash
# Installs what is missing, builds, and leaves the Debian package in build/.
set -euo pipefail
cd "$(dirname "$0")/.."

.ci/setup.sh package
umask 022
rm -f build/cross-wrap_*.deb
cpack --config build/CPackConfig.cmake -B build
