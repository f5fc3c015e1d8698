#!/usr/bin/env bash
# Runs each language's linters, and fails if any of them has something to say.
# Arguments narrow the C++ checks to those files or folders.
set -euo pipefail
cd "$(dirname "$0")/.."

.ci/setup.sh lint
folders=(ak drivers mapping wrapper tests samples)
(($# > 0)) || set -- "${folders[@]}"

status=0
find "$@" -name '*.[ch]pp' -print0 | xargs -0 -r clang-format-16 --dry-run --Werror || status=1
find .ci "${folders[@]}" -name '*.sh' -print0 | xargs -0 shellcheck .ci/run || status=1
find "${folders[@]}" -name '*.py' -print0 | xargs -0 flake8 --max-line-length 100 || status=1
# Debian's own Node looks there for modules, but one from elsewhere has to be told.
NODE_PATH=/usr/share/nodejs eslint --format unix wrapper/web/assets/scripts || status=1
tsc --project wrapper/web/assets/scripts || status=1
# The compile commands are GCC's, and its warnings are the ones that the build answers to.
find "$@" -name '*.cpp' -print0 |
  xargs -0 -r -n 1 -P "$(nproc)" clang-tidy-22 -p build --quiet --extra-arg=-w || status=1

if ((status == 0)); then echo "Lint found nothing."; fi
exit "$status"
