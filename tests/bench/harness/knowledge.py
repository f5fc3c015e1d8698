"""Questions put through attached knowledge, against the same ones in the view's own terms."""
import functools

from measure import http_rate, medians
from queries import OPTIONS, solutions, write_requests
from servers import BENCH, Failure, Postgresql, serving

MEMBERS = """
CREATE TABLE member (id integer PRIMARY KEY REFERENCES customer (id), points integer NOT NULL);
INSERT INTO member SELECT id, id * 31 % 1000 FROM customer;
VACUUM ANALYZE member"""
PREFIX = "PREFIX ex: <http://example.org/shop#> "
CUSTOMER = "<http://ex.org/customer/id=%ID%>"
QUESTIONS = {
    "a subclass table": (
        f"SELECT ?name ?points {{ {CUSTOMER} a :member ; :customer.name/:customer.name-value ?name"
        " ; :member.points/:member.points-value ?points }",
        f"SELECT ?name ?points {{ {CUSTOMER} :customer.name/:customer.name-value ?name ."
        f" ?m :member.id-ref {CUSTOMER} ; :member.points/:member.points-value ?points }}"),
    "a chain": (
        f"SELECT ?product {{ {CUSTOMER} ex:bought ?product }}",
        f"SELECT DISTINCT ?product {{ ?order :orders.customer_id-ref {CUSTOMER} ."
        " ?line :order_line.order_id-ref ?order ; :order_line.product_id-ref ?product }"),
    "a value class": (
        f"SELECT ?order {{ ?order :orders.customer_id-ref {CUSTOMER} ; a ex:PaidOrder }}",
        f"SELECT ?order {{ ?order :orders.customer_id-ref {CUSTOMER} ;"
        ' :orders.status/:orders.status-value "paid" }'),
}


def check_answers(origins, templates):
    count = 0
    for number in range(1, 30):
        through, plain = (sorted(solutions(origin, PREFIX + template.replace("%ID%", str(number))))
                          for origin, template in zip(origins, templates))
        if through != plain:
            raise Failure(f"{templates[0]} gives {through}, and not {plain}")
        count += len(plain)
    if count == 0:
        raise Failure(f"{templates[0]} has no answers")


def speed(bench):
    server, shop = bench.shop(Postgresql)
    server.ask(shop, MEMBERS)
    options = [*server.source(shop), *OPTIONS]
    with serving(bench.folder, [*options, "--ak", BENCH / "shop.ttl"]) as knowing, \
            serving(bench.folder, options) as plain:
        for name, templates in QUESTIONS.items():
            check_answers((knowing, plain), templates)
            rates = medians(bench.rounds, {
                origin: functools.partial(http_rate, bench, origin,
                                          write_requests(bench, f"side{side}", PREFIX + template))
                for side, (origin, template) in enumerate(zip((knowing, plain), templates))})
            bench.report.ratio(f"Through {name}, to the same without", rates[knowing],
                               rates[plain], "/s", 0.8, 1)
    server.ask(shop, "DROP TABLE member")
