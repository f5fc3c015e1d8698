#!/usr/bin/env bash
# Puts a small library's database on the Semantic Web: dumps it, attaches knowledge and serves it.
# It installs and builds what is missing, unless CROSS_WRAP names a program that is already built.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

if [[ -v CROSS_WRAP ]]; then
  program=$(realpath "$CROSS_WRAP")
elif [[ ! -d $root/.ci ]]; then
  program=cross-wrap # this copy was installed with it
else
  "$root/.ci/setup.sh" demo
  program=$root/build/cross-wrap
fi

work=$(mktemp -d -t cross-wrap-demo.XXXXXX)
server=
clean_up() {
  if [[ -n $server ]] && kill "$server" 2>/dev/null; then wait "$server" || true; fi
  rm -rf "$work"
}
trap clean_up EXIT
trap 'exit 130' INT
trap 'exit 143' TERM
cd "$work"
cp "$root/samples/library/library.sql" "$root/samples/library/ak/vocabularies.ttl" .

announce() {
  printf '\n$ %s\n' "$*"
}

cross_wrap() {
  announce cross-wrap "$@"
  "$program" "$@"
}

# Sets `server` and `address`. Fails if the server ends without saying where it listens.
start_server() {
  : >server.log
  "$program" --db library.db serve --port "$1" 2>>server.log &
  server=$!
  while kill -0 "$server" 2>/dev/null; do
    address=$(sed -n 's/^cross-wrap: serving \(http[^ ]*\).*/\1/p' server.log)
    if [[ -n $address ]]; then return; fi
    sleep 0.1
  done
  server=
  return 1
}

announce 'sqlite3 library.db < library.sql'
sqlite3 library.db <library.sql

cross_wrap --db library.db dump --out rdf/
announce head -n 20 rdf/data/author.ttl
head -n 20 rdf/data/author.ttl

cross_wrap --db library.db attach vocabularies.ttl

announce cross-wrap --db library.db serve
# The IRIs name port 2020, so they can be followed only there; if it is taken, any port will do.
start_server 2020 || start_server 0 || {
  cat server.log >&2
  exit 1
}
cat server.log

announce curl "${address}library/author/id=1"
curl --silent --show-error --fail --noproxy '*' "${address}library/author/id=1"

if [[ -t 1 ]]; then
  printf '\nStill serving %s from %s. Ctrl-C stops it.\n' "$address" "$work/library.db"
  wait "$server"
fi
