"""The databases and the program, each on loopback for as long as one run lasts."""
import contextlib
import glob
import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import time
import urllib.request
from pathlib import Path

BENCH = Path(__file__).resolve().parents[1]
PROGRAM = os.environ.get("CROSS_WRAP", str(BENCH.parents[1] / "build/cross-wrap"))
PASSWORD = secrets.token_hex(8)
ENVIRONMENT = {**os.environ, "CROSS_WRAP_PASSWORD": PASSWORD, "PGPASSWORD": PASSWORD,
               "MYSQL_PWD": PASSWORD}
WEB = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Failure(Exception):
    """Ends the run with its message."""


def run(words, text=None, **options):
    result = subprocess.run([str(word) for word in words], input=text, text=True,
                            capture_output=True, env=ENVIRONMENT, **options)
    if result.returncode != 0:
        raise Failure(f"{words[0]} failed: {result.stderr.strip()[-2000:]}")
    return result.stdout


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_for(attempt, process, pause=0.1):
    deadline = time.monotonic() + 120
    while process.poll() is None and time.monotonic() < deadline:
        with contextlib.suppress(Failure, OSError):
            if result := attempt():
                return result
        time.sleep(pause)
    raise Failure(f"{process.args[0]} did not start")


@contextlib.contextmanager
def running(words, log, **options):
    with open(log, "w") as output:
        process = subprocess.Popen([str(word) for word in words], stdin=subprocess.DEVNULL,
                                   stdout=output, stderr=output, env=ENVIRONMENT, **options)
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


class Sqlite:
    name, title = "sqlite", "SQLite"

    def __init__(self, folder, _stack):
        self.folder = folder

    def create(self, database, script):
        run(["sqlite3", "-bail", self.folder / f"{database}.db"], f"BEGIN;\n{script}\nCOMMIT;")

    def source(self, database):
        return ["--db", self.folder / f"{database}.db"]

    def printer(self, database, tables):
        return ["sqlite3", "-csv", self.folder / f"{database}.db",
                *(f"SELECT * FROM {table}" for table in tables)]


class Postgresql:
    name, title = "postgresql", "PostgreSQL"

    def __init__(self, folder, stack):
        self.port = free_port()
        home = folder / "postgresql"
        home.mkdir()
        (home / "password").write_text(PASSWORD)
        owner = {"user": "nobody", "cwd": home} if os.geteuid() == 0 else {}
        if owner:
            shutil.chown(home, "nobody")
        run([self.program("initdb"), "--no-sync", "--no-locale", "--encoding=UTF8", "--auth=md5",
             "--username=bench", "--pwfile", home / "password", home / "data"], **owner)
        process = stack.enter_context(running(
            [self.program("postgres"), "-D", home / "data", "-k", home, "-p", self.port,
             "--listen_addresses=127.0.0.1", "--fsync=off", "--autovacuum=off"],
            folder / "postgresql.log", **owner))
        wait_for(lambda: self.ask("postgres", "SELECT 1"), process)

    @staticmethod
    def program(name):
        return max(glob.glob(f"/usr/lib/postgresql/*/bin/{name}"), default=name)

    def address(self, database):
        return f"host=127.0.0.1 port={self.port} user=bench dbname={database}"

    def shell(self, database):
        return [self.program("psql"), "-XqAt", "--set=ON_ERROR_STOP=1", self.address(database)]

    def ask(self, database, script):
        return run(self.shell(database), script)

    def rows(self, database, select):
        lines = self.ask(database, f"SELECT to_json(q) FROM ({select.rstrip().rstrip(';')}) q")
        return [[value for _, value in json.loads(line, object_pairs_hook=list)]
                for line in lines.splitlines()]

    def create(self, database, script):
        self.ask("postgres", f"CREATE DATABASE {database}")
        self.ask(database, script + ";CHECKPOINT;")

    def source(self, database):
        return ["--user=bench", "--dsn", "Driver=PostgreSQL Unicode;Server=127.0.0.1;"
                f"Port={self.port};Database={database}"]

    def printer(self, database, tables):
        return self.shell(database) + [f"--command=\\copy {table} TO STDOUT" for table in tables]


class Mariadb:
    name, title = "mariadb", "MariaDB"

    def __init__(self, folder, stack):
        self.port = free_port()
        self.socket = folder / "mariadb.socket"
        shared = ["--no-defaults", f"--datadir={folder / 'mariadb'}", "--skip-name-resolve"]
        run(["mariadb-install-db", *shared, "--skip-test-db",
             "--auth-root-authentication-method=normal"])
        process = stack.enter_context(running(
            ["/usr/sbin/mariadbd", *shared, "--user=root", f"--port={self.port}",
             f"--socket={self.socket}", "--bind-address=127.0.0.1",
             "--character-set-server=utf8mb4", "--innodb-flush-log-at-trx-commit=0",
             "--innodb-buffer-pool-size=1G"], folder / "mariadb.log"))
        wait_for(lambda: self.ask("SELECT 1"), process)
        self.ask("DELETE FROM mysql.global_priv WHERE host <> 'localhost'; FLUSH PRIVILEGES;"
                 f"GRANT SELECT ON *.* TO bench IDENTIFIED BY '{PASSWORD}'")

    def ask(self, script):
        return run(["mariadb", "--no-defaults", "--user=root", "--password=",
                    f"--socket={self.socket}"], script)

    def create(self, database, script):
        self.ask(f"CREATE DATABASE {database}; USE {database};\n{script}")

    def source(self, database):
        return ["--user=bench", "--dsn", "Driver=MariaDB Unicode;Server=127.0.0.1;"
                f"Port={self.port};Database={database}"]

    def printer(self, database, tables):
        return ["mariadb", "--no-defaults", "--quick", "--batch", "--user=bench",
                "--host=127.0.0.1", f"--port={self.port}", database,
                "--execute=" + "".join(f"SELECT * FROM {table};" for table in tables)]


def fetch(url, accept="application/sparql-results+json, application/n-triples;q=0.9"):
    with WEB.open(urllib.request.Request(url, headers={"Accept": accept})) as response:
        return response.read().decode()


@contextlib.contextmanager
def serving(folder, options):
    """Runs `serve`, with its access log going to a file, and yields its origin."""
    log = folder / f"serve-{secrets.token_hex(4)}.log"
    with running([PROGRAM, *options, "serve", "--port=0"], log, cwd=folder) as process:
        try:
            found = wait_for(lambda: re.search(r"serving (http://[^/]+)", log.read_text()),
                             process, pause=0.001)
        except Failure as failure:
            raise Failure(f"{failure}: {log.read_text()}") from None
        yield found[1]
    log.unlink()
