// From text to algebra: the W3C syntax tests, the shapes of trees, messages, and limits.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/queries/sparql_manifest.hpp"
#include "wrapper/sparql/inspect.hpp"
#include "wrapper/sparql/parser.hpp"
#include "wrapper/sparql/print.hpp"

namespace cw::sparql {
namespace {

using Catch::Contains;
using Cases = std::vector<std::pair<std::string, std::string>>;

Query parse(const std::string& text) {
  return parse_query(text, "http://base/dir/", {{"", "http://ex/"}, {"foaf", "http://foaf/"}});
}

std::string repeated(const std::string& text, size_t times) {
  std::string result;
  for (size_t i = 0; i < times; ++i) result += replace_all(text, "#", std::to_string(i));
  return result;
}

// What a node holds besides its children.
struct Details {
  const Query& query;
  std::vector<std::string>& parts;

  void operator()(const Bgp& bgp) const {
    for (const auto& [s, p, o] : bgp.triples) add(s, p, o);
  }
  void operator()(const PathPattern& path) const { add(path.subject, path.path, path.object); }
  void operator()(const InGraph& graph) const { add(graph.name); }
  void operator()(const Extend& extend) const { add(Node(extend.variable)); }
  void operator()(const Values& values) const { add_all(values.variables); }
  void operator()(const Project& project) const { add_all(project.variables); }
  void operator()(const Group& group) const {
    add_all(group.keys);
    for (const Aggregate& aggregate : group.aggregates) add(aggregate);
  }
  void operator()(const Slice& slice) const {
    parts.push_back(fmt::format("{} {}", slice.offset, slice.limit.value_or(0)));
  }
  void operator()(const auto& /*nothing*/) const {}

  void add(const auto&... things) const { parts.push_back(join({print(things, query)...}, " ")); }
  void add_all(const std::vector<Variable>& variables) const {
    for (const Variable variable : variables) add(Node(variable));
  }
};

std::string shape(const Pattern& pattern, const Query& query) {
  constexpr std::array names{"bgp",   "path",   "join",    "optional", "union",
                             "minus", "filter", "graph",   "extend",   "values",
                             "group", "order",  "project", "distinct", "slice"};
  std::vector<std::string> parts;
  std::visit(Details{query, parts}, pattern.node);
  const Children children = children_of(pattern);
  if (!std::holds_alternative<Group>(pattern.node)) {
    for (const Expression* child : children.expressions) parts.push_back(print(*child, query));
  }
  for (const Pattern* child : children.patterns) parts.push_back(shape(*child, query));
  return fmt::format("{}({})", names.at(pattern.node.index()), join(parts, ", "));
}

// With each variable's index in place of its name.
std::string numbered_shape(const std::string& text) {
  Query query = parse(text);
  for (size_t i = 0; i < query.variables.size(); ++i) query.variables[i].name = std::to_string(i);
  return shape(*query.pattern, query);
}

const Expression& condition_of(const Query& query) {
  return std::get<Filter>(query.pattern->node).condition;
}

}  // namespace

TEST_CASE("The W3C SPARQL syntax tests pass") {
  const auto suite = test::shared_path("suites/sparql");
  if (!suite) return;
  size_t count = 0;
  for (const test::SparqlTest& entry : test::read_sparql_tests(*suite)) {
    if (!has_text(entry.type, "Syntax")) continue;
    ++count;
    INFO(entry.name);
    const auto read = [&] { parse_query(read_file(entry.query), rdf::file_iri(entry.query), {}); };
    if (has_text(entry.name, "syntax-fed")) {
      CHECK_THROWS_AS(read(), Unsupported);
    } else if (entry.type.starts_with("Positive")) {
      CHECK_NOTHROW(read());
    } else {
      CHECK_THROWS_AS(read(), SyntaxError);
    }
  }
  CHECK(count == 305);
}

TEST_CASE("Queries become the standard algebra") {
  for (const auto& [text, expected] : Cases{
           {"ASK {}", "bgp()"},
           {"ASK { ?a :p 1 FILTER(?a) ?a :q <r> FILTER(?b && ?c) }",
            "filter(?a && ?b && ?c, bgp(?a :p 1, ?a :q <http://base/dir/r>))"},
           {"ASK { ?a :p ?b OPTIONAL { ?b :q ?c FILTER(?a) } }",
            "optional(?a, bgp(?a :p ?b), bgp(?b :q ?c))"},
           {"ASK { OPTIONAL { { ?b :q ?c FILTER(?a) } } }",
            "optional(bgp(), filter(?a, bgp(?b :q ?c)))"},
           {"ASK { { {} UNION {} } UNION {} {} }", "union(bgp(), bgp(), bgp())"},
           {"ASK { ?a :p 1 MINUS { ?b :q 2 } BIND(3 AS ?b) GRAPH ?g {} }",
            "join(extend(?b, 3, minus(bgp(?a :p 1), bgp(?b :q 2))), graph(?g, bgp()))"},
           {"ASK { ?a ^(:p/:q+) ?b }", "join(bgp(?b :p ?_step2), path(?_step2 :q+ ?a))"},
           {"ASK { ?a !(:p|^:q) ?b ; (^:p/(:q|:r))* 1 }",
            "join(path(?a !(:p)|^!(:q) ?b), path(?a (^:p/(:q|:r))* 1))"},
           {"SELECT DISTINCT * { [] :p ?b } ORDER BY ?b OFFSET 2 LIMIT 3 VALUES ?c { 1 }",
            "slice(2 3, distinct(project(?b, ?c, order(?b, join(bgp(?_blank0 :p ?b), "
            "values(?c))))))"},
           {"SELECT (SUM(?b) AS ?n) { ?a :p ?b } GROUP BY STR(?a) HAVING (?b) ORDER BY ?n",
            "project(?n, order(?n, extend(?n, ?_sum1, filter(?_sample5, group(?_key4, SUM(?b), "
            "SAMPLE(?b), extend(?_key4, STR(?a), bgp(?a :p ?b)))))))"},
           {"\xEF\xBB\xBF"
            R"(\u0041SK { ?\u0061 :a\.b '\u0027\\u0041\U0001F600' })",
            R"(bgp(?a :a.b "'\\u0041😀"))"},
       }) {
    const Query query = parse(text);
    CHECK(shape(*query.pattern, query) == expected);
  }
}

TEST_CASE("One index never means two things") {
  CHECK(numbered_shape("ASK { ?a :p ?b { SELECT (?b + ?a AS ?c) ?a { ?a :q ?b } } }") ==
        "join(bgp(?0 :p ?1), project(?3, ?0, extend(?3, ?2 + ?0, bgp(?0 :q ?2))))");
  CHECK(numbered_shape("ASK { ?a :p ?b { SELECT * { { SELECT * { ?a :q 1 FILTER(?b) } } } } }") ==
        "join(bgp(?0 :p ?1), project(?0, project(?0, filter(?2, bgp(?0 :q 1)))))");
  CHECK(numbered_shape("SELECT (SUM(?n) AS ?n) { :a :p ?n } ORDER BY ?n") ==
        "project(?2, order(?2, extend(?2, ?1, group(SUM(?0), bgp(:a :p ?0)))))");
}

TEST_CASE("The short CONSTRUCT has blank nodes in its template and variables in its pattern") {
  const Query query = parse("CONSTRUCT WHERE { _:a :p ?b }");
  CHECK(print(query.construct.at(0).subject, query) == "_:t0");
  CHECK(shape(*query.pattern, query) == "bgp(?_blank1 :p ?b)");
}

TEST_CASE("Expressions print with the brackets that they need") {
  for (const auto& [text, expected] : Cases{
           {"((?a || ?b) || (?c && !?d))", "?a || ?b || ?c && !?d"},
           {"(?a || ?b) && (1 < 2) = true", "(?a || ?b) && (1 < 2) = true"},
           {"?a -1 * 2 - (?b - -3) / -(?c + .5)", "?a - 1 * 2 - (?b - -3) / -(?c + .5)"},
           {"?a not in (1e0, 'x'@EN, '1'^^:t)", R"(!(?a IN (1e0, "x"@en, "1"^^:t)))"},
           {"isuri(:f(<http://ex/a/b>))", "isIRI(:f(<http://ex/a/b>))"},
       }) {
    const Query query = parse("ASK { FILTER(" + text + ") }");
    CHECK(print(condition_of(query), query) == expected);
  }
}

TEST_CASE("Questions about an expression reach into EXISTS") {
  const Query query =
      parse("ASK { ?a :p ?b FILTER(?b && EXISTS { ?c :p 1 FILTER(RAND() < ?d) }) }");
  CHECK(variables_in_scope(*query.pattern) == std::vector<Variable>{0, 1});
  CHECK(variables_of(condition_of(query)) == std::vector<Variable>{1, 2, 3});
  CHECK_FALSE(is_deterministic(condition_of(query)));
  CHECK(is_deterministic(condition_of(parse("ASK { FILTER(NOW() > ?a) }"))));
}

TEST_CASE("A syntax error shows its place") {
  CHECK_THROWS_WITH(parse("ASK {\r\n\t?\\u0061 :p '日本' ?b }"),
                    "line 2, column 18: expected \".\" or \";\" or \",\", but found \"?b\"\n"
                    "   ?\\u0061 :p '日本' ?b }\n"
                    "                     ^");
  const std::string filler = repeated("?a :p 1 . ", 50);
  CHECK_THROWS_WITH(
      parse("ASK { " + filler + "% " + filler + "}"),
      Catch::Matches(R"(line 1, column 507: .*\n  \.\.\..{60}%.{59}\.\.\.\n {65}\^)"));
}

TEST_CASE("A syntax error names its cause") {
  for (const auto& [text, cause] : Cases{
           {"", "expected SELECT, CONSTRUCT, DESCRIBE or ASK, but the query ends"},
           {"ASK { ?a foaff:b 1 }", "Did you mean \"foaf:\"?"},
           {"ASK { ?a :p 'b }", "no closing quote"},
           {"ASK { ?a :p '\\d' }", "column 14: SPARQL has no such escape"},
           {"ASK { ?a :p 'caf\xE9' }", "column 17: the byte 0xE9 is not UTF-8"},
           {"ASK { ?a :p <b c> }", "holds no space"},
           {"ASK { FILTER(STRLENN(?a)) }", "Did you mean STRLEN?"},
           {"ASK { FILTER(SUBSTR(?a)) }", "SUBSTR takes 2 or 3 arguments, not 1"},
           {"ASK { FILTER(SUM(?a)) }", "an aggregate may stand only"},
           {"SELECT (SUM(MIN(?a)) AS ?b) {}", "an aggregate may stand only"},
           {"SELECT ?a (COUNT(*) AS ?n) { ?a :p 1 }", "?a has no single value"},
           {"SELECT ?a (1 AS ?a) {}", "?a is already in use"},
           {"ASK { { SELECT ?a {} } BIND(1 AS ?a) }", "?a is already in use"},
           {"ASK { OPTIONAL { ?a :p 1 } BIND(1 AS ?a) }", "?a is already in use"},
           {"ASK { _:a :p 1 FILTER EXISTS { _:a :q 1 } }", "another basic graph pattern"},
           {"ASK { VALUES (?a ?a) {} }", "lists ?a twice"},
           {"CONSTRUCT WHERE { ?a :p+ ?b }", "found \"+\""},
           {"ASK {} LIMIT -1", "a whole number"},
       }) {
    CHECK_THROWS_WITH(parse(text), Contains(cause));
  }
  CHECK_THROWS_WITH(parse_query("ASK { <a> <b> <c> }", "", {}), Contains("there is no base"));
}

TEST_CASE("Updates and SERVICE are refused as such") {
  for (const auto& [text, cause] : Cases{
           {"PREFIX a: <b> insert data { a:b a:c 1 }", "INSERT starts an update"},
           {"WITH :g DELETE { ?s ?p ?o } WHERE { ?s ?p ?o }", "read-only"},
           {"DROP ALL", "DROP starts an update"},
           {"ASK { SERVICE :elsewhere {} }", "SERVICE is not supported"},
       }) {
    CHECK_THROWS_AS(parse(text), Unsupported);
    CHECK_THROWS_WITH(parse(text), Contains(cause));
  }
}

TEST_CASE("Depth and expansion are bounded, and length is not") {
  constexpr size_t many = 20'000;
  for (const std::string& inside :
       {repeated("{", many), "FILTER" + repeated("(", many), "?a :p " + repeated("[ :p ", many),
        "?a :p " + repeated("(", many), "?a " + repeated("(", many),
        repeated("FILTER EXISTS {", many), repeated("SELECT * {", many)}) {
    CHECK_THROWS_WITH(parse("ASK {" + inside), Contains("brackets nest more than 256 deep"));
  }
  for (const std::string& inside :
       {repeated("OPTIONAL {}", many), repeated("BIND(1 AS ?v#)", many),
        "FILTER(1" + repeated("+1", many),
        repeated("OPTIONAL {", 200) +
            repeated("} MINUS {} MINUS {} MINUS {} MINUS {} MINUS {}", 200)}) {
    CHECK_THROWS_WITH(parse("ASK {" + inside), Contains("more than 1000 levels deep"));
  }
  CHECK_THROWS_WITH(parse("ASK { :" + repeated("s", many) + " :p 1" + repeated(",1", many) + "}"),
                    Contains("too large"));

  const auto width = [](const std::string& inside) {
    return children_of(*parse("ASK {" + inside + "}").pattern).patterns.size();
  };
  CHECK(width(repeated("{ ?a :p # }", many)) == many);
  CHECK(width("{}" + repeated("UNION { ?a :p # }", many)) == many + 1);
  const Query wide = parse("ASK { FILTER(1" + repeated("|| ?v#", many) + ") }");
  CHECK(condition_of(wide).arguments.size() == many + 1);
}

}  // namespace cw::sparql
