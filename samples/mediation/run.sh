#!/usr/bin/env bash
# Joins PostgreSQL, MariaDB and SQLite in one query. The two servers are started for the purpose, on
# sockets in a temporary folder, and go when the script ends. Arguments are passed to `query`.
# It installs and builds what is missing, unless CROSS_WRAP names a program that is already built.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)

if [[ -v CROSS_WRAP ]]; then
  program=$(realpath "$CROSS_WRAP")
elif [[ ! -d $here/../../.ci ]]; then
  program=cross-wrap # this copy was installed with it
else
  "$here/../../.ci/setup.sh" mediation
  program=$here/../../build/cross-wrap
fi

work=$(mktemp -d -t cross-wrap-mediation.XXXXXX)
servers=()
clean_up() {
  for server in "${servers[@]}"; do
    if kill "$server" 2>/dev/null; then wait "$server" || true; fi
  done
  rm -rf "$work"
}
trap clean_up EXIT
trap 'exit 130' INT
trap 'exit 143' TERM
cd "$work"

# Starts a server and waits until `ready` succeeds.
start() {
  local ready=$1
  shift
  "$@" >server.log 2>&1 &
  servers+=("$!")
  until "$ready" </dev/null >/dev/null 2>&1; do
    kill -0 "${servers[-1]}" 2>/dev/null || {
      cat server.log >&2
      exit 1
    }
    sleep 0.1
  done
}

# Debian keeps PostgreSQL's programs off the PATH, and they refuse to run as root.
versions=(/usr/lib/postgresql/*/bin)
PATH=${versions[-1]}:$PATH:/usr/sbin
unprivileged=()
if ((EUID == 0)); then
  chown nobody "$work"
  unprivileged=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
fi

postgresql_shell() {
  psql -Xq --set=ON_ERROR_STOP=1 --host="$work" --port=5432 --username=sample --dbname=postgres
}
mariadb_shell() {
  mariadb --no-defaults --socket="$work/mariadb.sock"
}

echo 'Starting PostgreSQL and MariaDB' >&2
"${unprivileged[@]}" initdb --no-sync --no-locale --encoding=UTF8 --username=sample --auth=trust \
  postgresql >/dev/null
start postgresql_shell "${unprivileged[@]}" postgres -D postgresql -k "$work" --port=5432 \
  --listen_addresses= --fsync=off
mkdir mariadb
start mariadb_shell mariadbd --no-defaults --user="$(id -un)" --datadir="$work/mariadb" \
  --socket="$work/mariadb.sock" --skip-networking --skip-grant-tables \
  --character-set-server=utf8mb4 --innodb-log-file-size=8M

{ printf '%s\n' 'CREATE DATABASE crm;' '\connect crm' && cat "$here/crm.sql"; } | postgresql_shell
{ echo 'CREATE DATABASE billing; USE billing;' && cat "$here/billing.sql"; } | mariadb_shell
sqlite3 archive.db <"$here/archive.sql"

cat >odbc.ini <<INI
[crm]
Driver = PostgreSQL Unicode
Servername = $work
Port = 5432
Username = sample
Database = crm

[billing]
Driver = MariaDB Unicode
Socket = $work/mariadb.sock
Database = billing
INI
cp "$here/people.ttl" "$here/people.rq" .

call=(--dsn crm --dsn billing --db archive.db --view direct --ak people.ttl query -f people.rq "$@")
echo "\$ cross-wrap ${call[*]}" >&2
ODBCINI=$work/odbc.ini "$program" "${call[@]}"
