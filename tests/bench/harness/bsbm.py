"""The query mix of the Berlin SPARQL Benchmark through R2RML, against its SQL form."""
import random
import re
import sys

from measure import http_rate, medians, query_path, sql_rate
from queries import solutions
from servers import BENCH, Failure, Postgresql, fetch, serving

DATA = BENCH.parents[2] / "shared/data/bsbm"
INSTANCES = "http://www4.wiwiss.fu-berlin.de/bizer/bsbm/v01/instances/"
COPIES = 100  # of the 100 products, as bsbm.sql makes them
ACCEPT = "application/sparql-results+json, application/n-triples;q=0.9"
# A product, its most special type, and three of its features.
PRODUCTS = """
SELECT nr, producer, (SELECT max(productType) FROM producttypeproduct WHERE product = nr),
  (SELECT (array_agg(productFeature ORDER BY md5(productFeature::text)))[1:3]
   FROM productfeatureproduct WHERE product = nr)
FROM product WHERE nr <= 100 ORDER BY nr"""
# The columns that a query's two forms have in common: in SPARQL, and in SQL.
COMPARED = {1: (1, 1), 2: (0, 0), 3: (1, 1), 4: (1, 1), 5: (1, 1), 7: (0, 0), 8: (0, 0)}


def choices_for(product, dice):
    """For each parameter: its value in the first copy, what each copy and each ten copies add to
    it, and how its IRI is made."""
    number, producer, kind, features = product
    return {"ProductXYZ": (number, 100, 0, lambda n, copy: (
                f"dataFromProducer{producer + 3 * copy}/Product{n}")),
            "OfferXYZ": (dice.randint(1, 2000), 2000, 0, lambda n, copy: (
                f"dataFromVendor{1 + copy}/Offer{n}")),
            "ReviewXYZ": (dice.randint(1, 1000), 1000, 0, lambda n, copy: (
                f"dataFromRatingSite{1 + copy}/Review{n}")),
            "ProductType": (kind, 0, 100, lambda n, _: f"ProductType{n}"),
            **{f"ProductFeature{place}": (feature, 0, 1000, lambda n, _: f"ProductFeature{n}")
               for place, feature in enumerate(features, 1)},
            "x": (dice.randint(1, 500), 0, 0, None), "y": (dice.randint(1, 500), 0, 0, None)}


def value_in(choice, copy):
    first, for_each, for_ten, _ = choice
    return first + for_each * copy + for_ten * (copy // 10)


def sparql_form(template, choices, copy):
    def term(found):
        if found[1] == "currentDate":
            return '"2008-06-20T00:00:00"^^<http://www.w3.org/2001/XMLSchema#dateTime>'
        value, name = value_in(choices[found[1]], copy), choices[found[1]][3]
        return f"<{INSTANCES}{name(value, copy)}>" if name else str(value)
    return re.sub(r"%(\w+)%", term, template)


def sql_form(template, value_of):
    return re.sub(r"@(\w+)@", lambda found: str(value_of(found[1])),
                  template.replace("@currentDate@", "2008-06-20")).strip() + "\n"


def pgbench_script(mix, sql, choices):
    yield f"\\set copy random(0, {COPIES - 1})"
    for name, (first, for_each, for_ten, _) in choices.items():
        yield f"\\set {name} {first} + {for_each} * :copy + {for_ten} * (:copy / 10)"
    for number in mix:
        yield sql_form(sql[number], lambda name: f" :{name}")


def check_answers(server, origin, forms, all_choices):
    answered = set()
    for copy, choices in list(enumerate(all_choices))[::5]:
        for number, (sparql, sql) in forms.items():
            query = sparql_form(sparql, choices, copy)
            expected = server.rows("bsbm", sql_form(sql, lambda n: value_in(choices[n], copy)))
            if number in COMPARED:
                ours, theirs = COMPARED[number]
                right = (sorted(row[ours] for row in solutions(origin, query)) ==
                         sorted(row[theirs] for row in expected))
            elif number == 10:
                right = ([float(row[1]) for row in solutions(origin, query)] ==
                         [row[1] for row in expected])
            else:
                text = fetch(origin + query_path(query))
                right = str(expected[0][6 if number == 11 else 1]) in text
            if not right:
                raise Failure(f"the two forms of BSBM's query {number} disagree: {query}")
            answered |= {number} if expected else set()
    if answered != set(forms):
        raise Failure(f"BSBM's queries {set(forms) - answered} never have an answer")


def speed(bench):
    if not DATA.exists():
        print(f"BSBM is left out: its files are not in {DATA}", file=sys.stderr)
        return
    server = bench.server(Postgresql)
    server.create("bsbm", "\n".join(path.read_text() for path in (
        DATA / "schema.sql", DATA / "data-100.sql", BENCH / "bsbm.sql")))
    mix = [int(number) for number in (DATA / "querymix.txt").read_text().split()]
    sparql, sql = ({number: (DATA / f"{form}/query{number}.txt").read_text() for number in mix}
                   for form in ("sparql", "sql"))
    dice = random.Random(1)
    all_choices = [choices_for(product, dice) for product in server.rows("bsbm", PRODUCTS)]
    scripts = [bench.write(f"mix{place}.sql", pgbench_script(mix, sql, choices))
               for place, choices in enumerate(all_choices)]
    draws = [(dice.choice(all_choices), dice.randrange(COPIES)) for _ in range(1000)]
    paths = bench.write("bsbm.paths", (query_path(sparql_form(sparql[number], *draw))
                                       for draw in draws for number in mix))
    options = [*server.source("bsbm"), "--mapping", DATA / "mapping.ttl"]
    with serving(bench.folder, options) as origin:
        check_answers(server, origin, {n: (sparql[n], sql[n]) for n in mix}, all_choices)
        http_rate(bench, origin, paths, ACCEPT)  # the first runs of each statement are planned anew
        rates = medians(bench.rounds, {
            "sql": lambda: sql_rate(bench, server, "bsbm", scripts),
            "sparql": lambda: http_rate(bench, origin, paths, ACCEPT) / len(mix)})
    bench.report.ratio("BSBM's mixes, 10,000 products, to pgbench", rates["sparql"], rates["sql"],
                       "/s", 1 / 2, 1)
