"""What ten times the input costs: the program's CPU time at N and at 10 N, less that at 1."""
import resource

from measure import discard_output, medians
from servers import PROGRAM, Sqlite
from start import many_tables

TURTLE = """@prefix : <http://e.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
            @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n%s"""
RDF_XML = """<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'
                      xmlns='http://e.org/'>%s</rdf:RDF>"""
OWL_XML = "<Ontology xmlns='http://www.w3.org/2002/07/owl#'>%s</Ontology>"
PEOPLE = """CREATE TABLE person (id integer PRIMARY KEY, name text, boss integer REFERENCES person);
            INSERT INTO person VALUES (1, 'n1', 1), (2, 'n2', 1), (3, NULL, 2);"""

# Each has its N, the text around the repeated part, and that part, in which {0} counts from 1, {1}
# is one less, and {2} is a tenth of that.
FILES = {
    "facts in Turtle": (3000, TURTLE, ":s{0} :name 'n{0}' ; :boss :s{2} ."),
    "facts in RDF/XML": (3000, RDF_XML, "<Person rdf:ID='s{0}'><name>n{0}</name></Person>"),
    "facts in OWL/XML": (4000, OWL_XML,
                         "<DataPropertyAssertion><DataProperty IRI='#p'/><NamedIndividual "
                         "IRI='#s{0}'/><Literal>n{0}</Literal></DataPropertyAssertion>"),
    "members of a list": (4000, TURTLE % ":s :p (%s) .", ":m{0}"),
    "classes in a tree": (3000, TURTLE, ":C{0} rdfs:subClassOf :C{2} ."),
    "classes in a chain": (50, TURTLE, ":C{0} rdfs:subClassOf :C{1} ."),
    "defined classes": (300, TURTLE, ":C{0} owl:equivalentClass [ owl:onProperty "
                        "<person#name> ; owl:hasValue 'n{0}' ] ."),
    "properties with a domain, an inverse and a parent": (
        800, TURTLE, ":p{0} rdfs:domain :C{0} ; owl:inverseOf :q{0} ; rdfs:subPropertyOf :r{2} ."),
}
QUERIES = {
    "triple patterns in a star": (600, "SELECT ?s { %s }", "?s person:name ?v{0} ."),
    "triple patterns in a chain": (200, "SELECT ?v0 { %s }", "?v{1} person:ref-boss ?v{0} ."),
    "UNIONs": (1000, "SELECT ?s { {} %s }", "UNION {{ ?s person:name 'n{0}' }}"),
    "OPTIONALs": (90, "SELECT * { ?s a <person> %s }", "OPTIONAL {{ ?s person:name ?v{0} }}"),
    "rows of VALUES": (20000, "SELECT ?s { VALUES ?v { %s } ?s person:name ?v }", "'n{0}'"),
    "members of IN": (1000, "SELECT ?s { ?s person:name ?v FILTER(?v IN ('' %s)) }", ", 'n{0}'"),
    "terms of a sum": (90, "SELECT ?s { ?s person:id ?v FILTER(?v %s = 0) }", "+ {0}"),
    "FILTERs": (1000, "SELECT ?s { ?s person:name ?v %s }", "FILTER(?v != 'x{0}')"),
}
TABLES = 100
# A chain of N classes entails N * N / 2 triples, and each of N left joins passes on N variables.
QUADRATIC = {"classes in a chain", "OPTIONALs"}


def cpu_time(words):
    """In milliseconds."""
    def so_far():
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return 1000 * (usage.ru_utime + usage.ru_stime)

    before = so_far()
    discard_output([PROGRAM, "--no-attached", *words])
    return so_far() - before


def compare(bench, title, size, arguments):
    """`arguments` makes the input of a size, and returns the words that run the program on it."""
    runs = {each: arguments(each) for each in (1, size, 10 * size)}
    times = medians(bench.rounds, {each: lambda words=words: cpu_time(words)
                                   for each, words in runs.items()})
    small, large = (max(times[each] - times[1], 0.1) for each in (size, 10 * size))
    goals = (None, None) if title in QUADRATIC else (20, 12)
    bench.report.ratio(f"{10 * size:,} {title}, against {size:,}", large, small, "ms", *goals)


def growth(bench):
    server = bench.server(Sqlite)
    server.create("growth", PEOPLE)
    people = [*server.source("growth"), "--view=direct"]

    def written(around, part, size):
        parts = (part.format(n + 1, n, n // 10) for n in range(size))
        return bench.write(f"growth{size}", [around % "\n".join(parts)])

    def tables(size):
        server.create(f"growth{size}", "\n".join(many_tables(size)))
        return server.source(f"growth{size}")

    for title, (size, around, part) in FILES.items():
        compare(bench, title, size, lambda n: [*people, "--ak", written(around, part, n), "dump"])
    compare(bench, "tables with foreign keys", TABLES, lambda n: [*tables(n), "dump"])
    for title, (size, around, part) in QUERIES.items():
        compare(bench, title, size, lambda n: [*people, "query", "-f", written(around, part, n)])
