#!/usr/bin/env bash
# Runs the main job from a Debian package, unpacked away from the checkout, or from an installation.
#
#   .ci/check-installed.sh build/cross-wrap_*.deb
#   .ci/check-installed.sh /usr
set -Eeuo pipefail
subject=$(realpath "${1:?name a .deb file or the prefix of an installation}")

work=$(mktemp -d -t cross-wrap-installed.XXXXXX)
server=
trap '[[ -z $server ]] || kill "$server"; wait; rm -rf "$work"' EXIT
trap 'echo "$0:$LINENO: failed: $BASH_COMMAND" >&2' ERR
cd "$work"

# Runs the command, and fails unless it succeeds and prints the text.
prints() {
  local output
  if output=$("${@:2}") && [[ $output == *"$1"* ]]; then return; fi
  printf '%s\nexpected success and "%s" from: %s\n' "${output:0:2000}" "$1" "${*:2}" >&2
  exit 1
}

prefix=$subject
if [[ -f $subject ]]; then
  prints libodbc2 dpkg-deb --field "$subject" Depends
  prints libsqliteodbc dpkg-deb --field "$subject" Recommends
  dpkg-deb --extract "$subject" root
  prefix=$work/root/usr
  prints "cross-wrap $(dpkg-deb --field "$subject" Version)" "$prefix/bin/cross-wrap" --version
fi
PATH=$prefix/bin:$PATH
docs=$prefix/share/doc/cross-wrap

check_main_job() {
  sqlite3 library.db <"$docs/samples/library/library.sql"
  prints '5 readable tables' cross-wrap --db library.db doctor
  cross-wrap --db library.db dump --out rdf
  prints '"Okafor"' cat rdf/data/author.ttl
  cross-wrap --db library.db attach "$docs/samples/library/ak/vocabularies.ttl"
  prints 'author/id=2' cross-wrap --db library.db query \
    'SELECT * { ?who a <http://xmlns.com/foaf/0.1/Person> }'
  prints 'author/id=1' "$docs/samples/demo.sh"
}

get() {
  curl --disable --silent --show-error --fail --noproxy '*' "$@"
}

check_server() {
  local address='' asset assets
  : >server.log
  cross-wrap --db library.db serve --port 0 2>>server.log &
  server=$!
  until [[ -n $address ]]; do
    kill -0 "$server" || { cat server.log >&2 && exit 1; }
    sleep 0.1
    address=$(sed -n 's/^cross-wrap: serving \(http[^ ]*\).*/\1/p' server.log)
  done
  prints '"Okafor"' get "${address}library/author/id=2"
  prints true get "${address}sparql" --data-urlencode 'query=ASK { ?book a :book }'
  prints author get --header 'Accept: text/html' "$address"
  assets=$(get --header 'Accept: text/html' "$address" "${address}sparql" |
    grep -oP "(src|href)='\K[^':]*\.(js|css)[^']*" | sort -u)
  prints dagre echo "$assets"
  prints codemirror echo "$assets"
  for asset in $assets; do prints '{' get "$address$asset"; done
}

# What bash would offer for the last of these words.
completions() (
  # shellcheck source=/dev/null
  source "$prefix/share/bash-completion/completions/cross-wrap"
  COMP_WORDS=(cross-wrap "$@") COMP_CWORD=$#
  set +e
  trap - ERR
  _cross_wrap
  echo "<${COMPREPLY[*]}>"
)

check_reference() {
  local verb option
  MANWIDTH=200 man --warnings --manpath "$prefix/share/man" cross-wrap >page 2>complaints
  prints '<>' echo "<$(cat complaints)>"
  for verb in $(completions '' | tr -d '<>'); do
    prints "$(cross-wrap "$verb" --help | tail -n 1)" cat page
    for option in $(cross-wrap "$verb" --help | grep -oP '^  (-\w, )?\K--[a-z-]+'); do
      prints " $option" cat page
      prints "$option" completions "$verb" "$option"
    done
  done
  prints '<dump detach doctor>' completions --db library.db d
  prints '<ntriples nquads>' completions dump --format n
  prints '<text turtle>' completions check --format = t
  prints '<library.db>' completions --db library.d
  prints '<>' completions dump --por
  echo '[legacy]' >sources.ini
  ODBCINI=sources.ini ODBCSYSINI=. prints '<legacy>' completions --dsn le
}

check_main_job
check_server
check_reference
prints ExecStart=/usr/bin/cross-wrap cat "$docs/samples/operating/cross-wrap.service"
prints 'Marijn Haverbeke' cat "$docs/notices/libjs-codemirror"
prints 'Chris Pettitt' cat "$docs/notices/python3-xstatic-dagre"
echo "The installed program does its job."
