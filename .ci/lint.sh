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
find "${folders[@]}" -name '*.lua' -print0 | xargs -0 luacheck --quiet --no-color || status=1
# Debian's own Node looks there for modules, but one from elsewhere has to be told.
NODE_PATH=/usr/share/nodejs eslint --format unix wrapper/web/assets/scripts || status=1
tsc --project wrapper/web/assets/scripts || status=1
.ci/tidy.sh "$@" || status=1

if ((status == 0)); then echo "Lint found nothing."; fi
exit "$status"
