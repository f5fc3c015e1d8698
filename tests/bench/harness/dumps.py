"""The speed and the memory of dumps of the shop."""
import functools
import subprocess
import zlib

from measure import medians, time_and_memory, wall_time
from servers import ENVIRONMENT, PROGRAM, Failure, Mariadb, Postgresql, Sqlite

TABLES = ["customer", "product", "orders", "order_line"]
TRIPLES = 5_800_000
BASE = ["--base=http://ex.org/", "--data-only"]
DIRECT = [*BASE, "--view=direct", "dump", "--format=ntriples"]
EVERYTHING = [*BASE, "--view=direct", "query", "SELECT * { ?s ?p ?o }", "--format=json"]
GOALS = {Sqlite: ("sqlite3 -csv", 2, 1), Postgresql: ("psql \\copy", 4, 2),
         Mariadb: ("mariadb --quick", 3, 1.5)}


def fingerprint(words):
    """The number of lines, and a sum over them that their order doesn't change."""
    count = total = 0
    with subprocess.Popen([str(word) for word in words], stdout=subprocess.PIPE,
                          env=ENVIRONMENT) as process:
        while lines := process.stdout.readlines(1 << 20):
            count += len(lines)
            total += sum(map(zlib.crc32, lines))
    return count, total


def check_answers(bench):
    found = set()
    for engine in GOALS:
        server, shop = bench.shop(engine)
        found.add(fingerprint([PROGRAM, *server.source(shop), *DIRECT]))
    found.add(fingerprint([PROGRAM, *server.source(shop), *DIRECT, "--jobs=1"]))
    if len(found) > 1 or min(found)[0] != TRIPLES:
        raise Failure(f"the engines' dumps are not the same {TRIPLES} triples: {found}")


def speed(bench):
    check_answers(bench)
    for engine, (baseline, must, aim) in GOALS.items():
        server, shop = bench.shop(engine)
        commands = {"baseline": server.printer(shop, TABLES),
                    "direct": [PROGRAM, *server.source(shop), *DIRECT],
                    "cross": [PROGRAM, *server.source(shop), *BASE, "dump"]}
        times = medians(2 * bench.rounds + 1, {name: functools.partial(wall_time, words)
                                               for name, words in commands.items()})
        bench.report.ratio(f"Direct N-Triples, {engine.title}, to `{baseline}`", times["direct"],
                           times["baseline"], "s", must, aim)
        bench.report.ratio(f"CROSS Turtle, {engine.title}, to our direct dump", times["cross"],
                           times["direct"], "s", 2, 1.3)


def memory(bench):
    for engine in GOALS:
        for work, options in (("dump", DIRECT), ("`SELECT *`", EVERYTHING)):
            runs = []
            for scale in (1, 10):
                server, shop = bench.shop(engine, scale)
                runs.append(time_and_memory([PROGRAM, *server.source(shop), *options]))
                bench.report.amount(f"Peak memory, {work} of {scale} x the shop, {engine.title}",
                                    runs[-1][1], "MB", 64, 32)
            bench.report.ratio(f"Time of that {work}, 10 x to 1 x", runs[1][0], runs[0][0], "s",
                               None, None)
