#!/usr/bin/env bash
# Runs clang-tidy on the build's units that hold the given files or folders. lint.sh calls it.
#
# A unit of the build includes the files of a folder. But several checks look only at the main file,
# so clang-tidy gets those files joined into one, and its line numbers are traced back.
set -euo pipefail
cd "$(dirname "$0")/.."

# Prints the name of the joined file. The #undef makes readability-duplicate-include start afresh.
join_unit() {
  local joined=${1%.cxx}.joined.cpp source
  while read -r source; do
    printf '#undef CROSS_WRAP_NEXT_FILE\n#line 1 "%s"\n' "$source"
    cat "$source"
  done < <(sources_of "$1") >"$joined"
  echo "$joined"
}

sources_of() {
  sed -n 's/^#include "\(.*\)"$/\1/p' "$1"
}

# Rewrites each FILE:LINE: of standard input that is in the given joined file.
trace_back() {
  awk -F: -v OFS=: -v joined="$1" '
    FILENAME == joined {
      if (/^#line 1 "/) { source = substr($0, 10, length($0) - 10); start = FNR }
      sources[FNR] = source; lines[FNR] = FNR - start
      next
    }
    $1 == joined { $1 = sources[$2]; $2 = lines[$2] }
    { sub(/^ +[0-9]* [|]/, "    |") }
    !/^[0-9]+ warnings? (generated|treated)/' "$1" -
}

# The compile commands are GCC's, and its warnings are the ones that the build answers to.
tidy() {
  set -o pipefail
  clang-tidy-22 -p build/lint/joined --quiet --extra-arg=-w "$1" 2>&1 |
    if [[ $1 == *.joined.cpp ]]; then trace_back "$1"; else trace_back /dev/null; fi
}

# A header is checked with the sources beside it.
wanted_sources() {
  local path
  for path in "$@"; do
    path=$(realpath -se "$path")
    if [[ $path == *.hpp ]]; then
      find "${path%/*}" -maxdepth 1 -name '*.cpp'
    else
      find "$path" -name '*.cpp'
    fi
  done
}

mkdir -p build/lint/joined
cp tests/.clang-tidy build/lint/tests/ # it is looked for above the joined file
sed 's/_cxx\.cxx/_cxx.joined.cpp/g' build/lint/compile_commands.json \
  >build/lint/joined/compile_commands.json

declare -A unit_of chosen
while read -r unit; do
  while read -r source; do unit_of[$source]=$unit; done < <(sources_of "$unit")
done < <(sed -n 's/^ *"file": "\(.*_cxx\.cxx\)",\?$/\1/p' build/lint/compile_commands.json)

wanted=$(wanted_sources "$@")
[[ -n $wanted ]] || exit 0
while read -r source; do chosen[${unit_of[$source]-$source}]=1; done <<<"$wanted"

files=()
for file in "${!chosen[@]}"; do
  if [[ $file == *.cxx ]]; then files+=("$(join_unit "$file")"); else files+=("$file"); fi
done

# The largest go first, so that no core waits at the end.
export -f tidy trace_back
stat --printf '%s %n\0' "${files[@]}" | sort -zrn | cut -zd ' ' -f 2- |
  xargs -0 -n 1 -P "$(nproc)" bash -c 'tidy "$@"' tidy
