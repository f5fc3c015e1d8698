"""The shop's five queries over HTTP, against the same questions in SQL."""
import contextlib
import functools
import json
import random
import re

import virtuoso
from measure import http_rate, medians, query_path, sql_rate
from servers import BENCH, Failure, Postgresql, fetch, serving

# Each query's SQL, its number of rows, and the shares of the SQL's rate to reach.
QUERIES = {"point": ("point", 6, 1 / 4, 1 / 2), "star": ("point", 1, 1 / 4, 1 / 2),
           "join": ("join", 12, 1 / 2, 1), "group": ("group", 5, 0.85, 1),
           "first": ("first", 100, 1 / 8, 1 / 4)}
VIEWS = {"direct": "direct view", "cross": "CROSS view"}
OPTIONS = ["--base=http://ex.org/", "--data-only"]
REQUESTS = 50_000


def filled(template, dice):
    return (template.replace("%ID%", str(dice.randint(1, 50_000)))
            .replace("%SMALL%", str(dice.randint(1, 5_000))))


def write_requests(bench, name, template, as_path=query_path):
    dice = random.Random(1)
    marked = as_path(template).replace("%25ID%25", "%ID%").replace("%25SMALL%25", "%SMALL%")
    return bench.write(f"{name}.paths", (filled(marked, dice) for _ in range(REQUESTS)))


def template_of(name, view):
    if view == "virtuoso":  # whose default graph also has its own settings
        return template_of(name, "direct").replace("WHERE", "FROM <http://ex.org/> WHERE")
    own = BENCH / f"queries/{name}.{view}.rq"
    return (own if own.exists() else BENCH / f"queries/{name}.rq").read_text()


def solutions(origin, query):
    answer = json.loads(fetch(origin + query_path(query)))
    return [[row.get(name, {}).get("value") for name in answer["head"]["vars"]]
            for row in answer["results"]["bindings"]]


def as_text(rows):
    """An order's IRI stands for its key."""
    return sorted([str(value).rsplit("id=", 1)[-1] for value in row] for row in rows)


def check_answer(server, shop, origin, name, view):
    script, count = QUERIES[name][:2]
    for number in (7, 4321):
        select = (BENCH / f"queries/{script}.sql").read_text().splitlines()[-1]
        expected = server.rows(shop, re.sub(r":(id|small)\b", str(number), select))
        rows = solutions(origin, re.sub("%(ID|SMALL)%", str(number), template_of(name, view)))
        if name == "first":
            right = len(set(map(tuple, rows))) == count
        elif name == "point" and view == "cross":  # a type, an identity and five cells
            right = sum(f"customer/id={number}#" in cell for _, cell in rows) == len(rows) - 2 == 5
        elif name == "point":
            right = len(rows) == count and set(map(str, expected[0])) < {row[1] for row in rows}
        else:
            right = len(rows) == count and as_text(rows) == as_text(
                row[name == "star":] for row in expected)
        if not right:
            raise Failure(f"the answer to {name} ({view}) is wrong: {rows}")


def race(bench, server, shop, origins, name):
    script, _, must, aim = QUERIES[name]
    contestants = {"sql": functools.partial(sql_rate, bench, server, shop,
                                            [BENCH / f"queries/{script}.sql"])}
    for view, origin in origins.items():
        check_answer(server, shop, origin, name, view)
        paths = write_requests(bench, f"{name}-{view}", template_of(name, view))
        contestants[view] = functools.partial(http_rate, bench, origin, paths)
    rates = medians(bench.rounds, contestants)
    for view, title in VIEWS.items():
        bench.report.ratio(f"`{name}`, {title}, to pgbench", rates[view], rates["sql"], "/s",
                           must, aim)
    if "virtuoso" in rates:
        bench.report.ratio(f"`{name}`, direct view, to Virtuoso", rates["direct"],
                           rates["virtuoso"], "/s", None if name == "group" else 1, None)


def race_row(bench, origin, view):
    described = fetch(origin + "/customer/id=7", "text/turtle")
    if '"customer7@example.org"' not in described or described.count("<orders/id=") != 4:
        raise Failure(f"a row's description is wrong: {described}")
    rows = write_requests(bench, "rows", "/customer/id=%ID%", as_path=str)
    points = write_requests(bench, "points", template_of("point", view))
    rates = medians(bench.rounds, {"row": lambda: http_rate(bench, origin, rows, "text/turtle"),
                                   "point": lambda: http_rate(bench, origin, points)})
    bench.report.ratio(f"A row's IRI, {VIEWS[view]}, to our `point`", rates["row"], rates["point"],
                       "/s", 1 / 2, 1)


def speed(bench):
    server, shop = bench.shop(Postgresql)
    with contextlib.ExitStack() as stack:
        origins = {view: stack.enter_context(
            serving(bench.folder, [*server.source(shop), *OPTIONS, f"--view={view}"]))
            for view in VIEWS}
        if virtuoso.is_installed():
            origins["virtuoso"] = stack.enter_context(virtuoso.serving_shop(bench.folder))
        for name in QUERIES:
            race(bench, server, shop, origins, name)
        for view in VIEWS:
            race_row(bench, origins[view], view)
