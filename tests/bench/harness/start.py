"""The time from the start of `serve` to its first answer."""
import time

from measure import medians
from queries import solutions
from servers import Failure, Mariadb, Postgresql, Sqlite, serving

TABLES = 1000


def many_tables(count=TABLES):
    """Each has ten columns, one row, and a foreign key to the one before it."""
    columns = ", ".join(f"c{number} varchar(20)" for number in range(8))
    for number in range(count):
        name, before = (f"t{each}" if each > 0 else "customer" for each in (number, number - 1))
        yield (f"CREATE TABLE {name} (id integer PRIMARY KEY, parent integer, {columns},"
               f" FOREIGN KEY (parent) REFERENCES {before} (id));"
               f"INSERT INTO {name} (id) VALUES (1);")


def first_answer(bench, source):
    start = time.perf_counter()
    with serving(bench.folder, [*source, "--base=http://ex.org/"]) as origin:
        if not solutions(origin, "SELECT * { <http://ex.org/customer/id=1> ?p ?o }"):
            raise Failure("the first answer is empty")
        return time.perf_counter() - start


def speed(bench):
    for engine in (Sqlite, Postgresql, Mariadb):
        server, shop = bench.shop(engine)
        server.create("many", "\n".join(many_tables()))
        times = medians(bench.rounds, {"shop": lambda: first_answer(bench, server.source(shop)),
                                       "many": lambda: first_answer(bench, server.source("many"))})
        bench.report.amount(f"First answer, the shop, {engine.title}", times["shop"], "s",
                            0.2, 0.05)
        bench.report.amount(f"First answer, {TABLES:,} tables, {engine.title}", times["many"], "s",
                            2, 1)
