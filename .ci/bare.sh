#!/usr/bin/env bash
# Proves that packages.txt is complete: runs the README's two commands in a fresh clone of HEAD, in a
# bare Debian 12 tree. It needs root, and the Debian mirror in $MIRROR or else Debian's own.
#
#   .ci/bare.sh [TREE [COMMAND]]
#
# A TREE that doesn't exist is made with debootstrap; with none, a temporary one is. The run installs
# packages into it, so it is bare only once. COMMAND takes the place of the two commands.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
mirror=${MIRROR:-http://deb.debian.org/debian}
command=${2:-'samples/demo.sh | cat && tests/run.sh'}

if ((EUID != 0)); then
  echo "Run this as root: it uses debootstrap and chroot." >&2
  exit 1
fi

if [[ -n ${1-} ]]; then
  tree=$(realpath -m "$1")
else
  tree=$(mktemp -d -t cross-wrap-bare.XXXXXX)
  trap 'rm -rf --one-file-system "$tree"' EXIT
  chmod 755 "$tree"
fi

if [[ -z $(ls -A "$tree" 2>/dev/null) ]]; then
  "$root/.ci/setup.sh" packages bare
  debootstrap --variant=minbase bookworm "$tree" "$mirror"
elif [[ $tree == / || ! -f $tree/etc/debian_version ]]; then
  echo "$tree is neither empty nor a Debian tree of its own." >&2
  exit 1
fi

# As Debian's installer and images have them. Clang 22 is in the last alone.
printf 'deb %s %s main\n' "$mirror" bookworm "$mirror" bookworm-updates \
  "${mirror%/}-security" bookworm-security >"$tree/etc/apt/sources.list"
cp --dereference --remove-destination /etc/resolv.conf /etc/hosts "$tree/etc/"
# The tree shares this machine's network, so its packages must start no service.
printf '#!/bin/sh\nexit 101\n' >"$tree/usr/sbin/policy-rc.d"
chmod 755 "$tree/usr/sbin/policy-rc.d"
echo force-unsafe-io >"$tree/etc/dpkg/dpkg.cfg.d/throwaway" # no waiting for the disk

rm -rf --one-file-system "$tree/src/cross-wrap"
mkdir -p "$tree/src"
git clone --quiet --no-local "$root" "$tree/src/cross-wrap"

# The mounts and the processes end with their namespaces. pivot_root, unlike chroot, leaves the
# tests free to make namespaces and mounts of their own.
enter() {
  local tree=$1 shared=$2 command=$3
  mount --bind "$tree" "$tree"
  mount -t proc proc "$tree/proc"
  mount --rbind /sys "$tree/sys"
  mount --rbind /dev "$tree/dev"
  mount -t tmpfs -o mode=1777 tmpfs "$tree/dev/shm"
  if [[ -d $shared ]]; then mount --mkdir --bind -o ro "$shared" "$tree/src/shared"; fi
  cd "$tree"
  pivot_root . mnt
  cd /src/cross-wrap
  env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin CI="${CI-}" \
    bash -o pipefail -c "umount --lazy /mnt && $command"
}
export -f enter
unshare --mount --propagation private --pid --kill-child \
  bash -ec 'enter "$@"' enter "$tree" "${SHARED:-$root/../shared}" "$command"
