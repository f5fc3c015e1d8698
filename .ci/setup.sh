#!/usr/bin/env bash
# Installs what is missing for one of the jobs listed at the end, and builds what that job needs in
# build/. With CROSS_WRAP_WERROR=ON in the environment, compiler warnings are errors.
set -euo pipefail
cd "$(dirname "$0")/.."

packages_in() {
  awk -v wanted=" $* " '
    /^\[/ { on = index(wanted, " " substr($1, 2, length($1) - 2) " "); next }
    on && NF && !/^#/ { print $1 }' .ci/packages.txt
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Stages of CI that run side by side take turns with apt.
install_sections() {
  {
    flock 9
    install_missing "$@" 9<&-
  } 9<.ci/packages.txt
}

install_missing() {
  local package missing=()
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian: assuming that you have the like of .ci/packages.txt." >&2
    return
  fi
  for package in $(packages_in "$@"); do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)) && ! command -v sudo >/dev/null; then
    echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
    exit 1
  fi
  echo "Installing ${missing[*]}" >&2
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" </dev/null
}

folder=build

# A build folder that exists keeps its generator and its settings, but for those given here.
configure() {
  local options=()
  if [[ ! -f $folder/CMakeCache.txt ]]; then
    options+=(-G Ninja -DCROSS_WRAP_TESTS=OFF)
    if command -v ccache >/dev/null; then options+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
  fi
  if [[ -v CROSS_WRAP_WERROR ]]; then options+=("-DCROSS_WRAP_WERROR=$CROSS_WRAP_WERROR"); fi
  cmake -S . -B "$folder" --log-level=WARNING "${options[@]}" "$@"
}

build() {
  cmake --build "$folder" --parallel "$(nproc)" --target "$@"
}

# Clang without optimisation compiles this in less than half the time of any other choice. GCC's
# warnings are the ones that the build answers to.
build_sanitized() {
  folder=build/$1
  install_sections build sanitizers
  CXX=clang++-22 configure -DCROSS_WRAP_TESTS=ON -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-w \
    -DCROSS_WRAP_SANITIZE="$2"
  build cross-wrap-tests
}

case ${1-} in
  demo)
    install_sections build demo
    configure
    build cross-wrap
    ;;
  mediation)
    install_sections build demo servers
    configure
    build cross-wrap
    ;;
  tests)
    install_sections build demo servers tests
    configure -DCROSS_WRAP_TESTS=ON
    build all
    ;;
  bench)
    install_sections build demo servers bench
    configure
    build cross-wrap
    ;;
  package)
    install_sections build demo package
    configure
    build cross-wrap reference
    ;;
  address) build_sanitized address address,undefined ;;
  thread) build_sanitized thread thread ;;
  lint)
    folder=build/lint
    install_sections build lint
    configure -DCROSS_WRAP_TESTS=ON
    ;;
  packages) install_sections "${@:2}" ;;
  *)
    echo "usage: $0 demo|mediation|tests|bench|package|address|thread|lint|packages SECTION..." >&2
    exit 2
    ;;
esac
