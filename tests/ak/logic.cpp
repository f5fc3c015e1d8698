// Reading axioms, classifying them, translating them to rules, and running those in memory.
#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <pugixml.hpp>
#include <random>

#include "ak/logic/entail.hpp"
#include "ak/logic/translate.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/system/process.hpp"

namespace cw::test {
namespace {

using Catch::Contains;
using Lines = std::vector<std::string>;
using Pairs = std::set<std::pair<std::string, std::string>>;

const std::string space = "http://example.org/";
const std::string library = "http://localhost:2020/library/";

Graph turtle(const std::string& text) {
  return parse_graph(
      fmt::format("@prefix : <{}> . @prefix owl: <{}> . @prefix rdfs: <{}> . @prefix rdf: <{}> . "
                  "@prefix xsd: <{}> . {}",
                  space, owl::ns, rdfs::ns, rdf::ns, xsd::ns, text));
}

rdf::Graph indexed(const Graph& quads) {
  rdf::Graph graph;
  for (const rdf::Quad& quad : quads) graph.add(quad);
  return graph;
}

Graph quads_of(const rdf::Graph& graph) {
  Graph quads;
  for (const auto& entry : graph.entries()) quads.insert(graph.quad(entry));
  return quads;
}

std::string on(const std::string& role, const std::string& word, const std::string& value) {
  return fmt::format("[ owl:onProperty {} ; owl:{} {} ]", role, word, value);
}

std::string some(const std::string& role, const std::string& filler) {
  return on(role, "someValuesFrom", filler);
}

std::string integers(const std::string& facet) {
  return "[ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:" + facet + " ] ) ]";
}

std::string below(const std::string& left, const std::string& right) {
  return left + " rdfs:subClassOf " + right + " . ";
}

// Enough of a data range for these tests: integers by value, and a least one.
bool is_in_range(const ak::DataRange& range, const rdf::Term& value) {
  if (value.datatype != xsd::integer) return false;
  const int number = std::stoi(value.text);
  if (!range.values.empty()) return number == std::stoi(range.values.front().text);
  return range.facets.empty() || number >= std::stoi(range.facets.front().value.text);
}

struct Knowledge {
  Lines warnings;
  ak::Translation translation;

  explicit Knowledge(const std::string& text) : Knowledge(turtle(text), {}) {}
  Knowledge(Graph file, const Graph& schema) {
    file.insert(schema.begin(), schema.end());
    translation = ak::translate(
        indexed(file),
        [&](const rdf::Quad& quad) { return schema.contains(quad) ? "" : "a.ttl:1"; },
        [&](const std::string& line) { warnings.push_back(line); });
  }

  ak::Entailment entail(const Graph& facts) const {
    return ak::entail(translation.program, indexed(facts),
                      {.is_in_range = is_in_range, .key_base = space});
  }

  Pairs subclasses() const {
    Pairs pairs;
    for (const rdf::Quad& quad : quads_of(translation.hierarchy)) {
      if (quad.predicate.is(rdfs::sub_class_of)) pairs.emplace(quad.subject.text, quad.object.text);
    }
    return pairs;
  }
};

void check_closure(const std::string& axioms, const std::string& facts, const std::string& whole) {
  INFO(axioms);
  const Graph closure = quads_of(Knowledge(axioms).entail(turtle(facts)).graph);
  CHECK(graph_difference(turtle(whole), closure) == "");
}

void check_adds(const std::string& axioms, const std::string& facts, const std::string& added) {
  check_closure(axioms, facts, facts + added);
}

bool puts_a_below_b(const std::string& axioms) {
  return Knowledge(axioms).subclasses().contains({space + "A", space + "B"});
}

Lines described(const std::string& text) {
  const owl::Ontology ontology = owl::read_axioms(indexed(turtle(text)));
  Lines lines;
  for (const owl::Axiom& axiom : ontology.axioms) lines.push_back(describe(axiom));
  for (const owl::Fault& fault : ontology.faults) lines.push_back("fault: " + fault.reason);
  return lines;
}

// Konclude would fetch an import, and it passes over a definition that sits on the class's own
// node.
std::string for_konclude(const Graph& graph) {
  std::string text;
  for (const auto& [subject, predicate, object, name] : graph) {
    if (predicate.is(owl::imports) || predicate.is(rdfs::comment)) continue;
    std::string said = show(predicate) + " " + show(object);
    if (subject.is_iri() &&
        is_one_of(owl::local_name(predicate.text), {"intersectionOf", "unionOf", "oneOf"}))
      said = fmt::format("<{}equivalentClass> [ a <{}> ; {} ]", owl::ns, owl::class_type, said);
    text += show(subject) + " " + said + " .\n";
  }
  return text;
}

// Konclude's hierarchy, in which the unsatisfiable classes are below owl:Nothing.
Pairs subclasses_by_konclude(const Graph& graph) {
  const TempDir dir;
  const std::string text = for_konclude(graph);
  output_of({{"Konclude", "classification", "-w", "2", "-i", dir.write("in.ttl", text), "-o",
              dir / "out.xml"}});
  pugi::xml_document answer;
  REQUIRE(answer.load_file((dir / "out.xml").c_str()));
  std::map<std::string, std::set<std::string>> above;
  for (const pugi::xml_node axiom : answer.child("Ontology")) {
    const bool is_equivalence = axiom.name() == std::string("EquivalentClasses");
    for (const pugi::xml_node a : axiom.children("Class")) {
      for (const pugi::xml_node b : axiom.children("Class")) {
        if (is_equivalence || (axiom.name() == std::string("SubClassOf") && b == a.next_sibling()))
          above[a.attribute("IRI").value()].insert(b.attribute("IRI").value());
      }
    }
  }
  Pairs pairs;
  for (const auto& [start, steps] : above) {
    for (Lines pending(steps.begin(), steps.end()); !pending.empty();) {
      const std::string next = pending.back();
      pending.pop_back();
      if (start == owl::nothing || next == start || next == owl::thing) continue;
      if (pairs.emplace(start, next).second && above.contains(next))
        pending.insert(pending.end(), above.at(next).begin(), above.at(next).end());
    }
  }
  return pairs;
}

TEST_CASE("axioms are read without declarations") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {below(":A", some("[ owl:inverseOf :p ]", ":B")), "A subClassOf (inverse p some B)"},
      {":A owl:unionOf ( :B [ owl:complementOf :C ] ) .", "A equivalentClass (B or (not C))"},
      {below(":A", on(":p", "qualifiedCardinality 2 ; owl:onClass", ":B")),
       "A subClassOf (p exactly 2 B)"},
      {":p rdfs:range :T . :T a rdfs:Datatype ; owl:equivalentClass " + integers("minInclusive 3") +
           " .",
       "p range integer[minInclusive 3]"},
      {":p rdfs:range [ a owl:DataRange ; owl:oneOf ( 1 'a' ) ] .", "p range {1, \"a\"}"},
      {"[] a owl:AllDifferent ; owl:distinctMembers ( :a :b ) .", "a differentFrom b"},
      {"[] a owl:AllDisjointClasses ; owl:members ( :A :B ) .", "A disjointWith B"},
      {"[] owl:sourceIndividual :a ; owl:assertionProperty :p ; owl:targetValue 1 .",
       "not (a p 1)"},
      {":A rdfs:subClassOf _:x . _:x owl:complementOf _:x .",
       "fault: an expression is cyclic or nested too deeply"},
      {":A owl:unionOf _:x . _:x rdf:first :B ; rdf:rest _:x .", "fault: a list is cyclic"},
      {":A owl:hasKey :p .", "fault: a list is expected"},
  }));
  CHECK(described(text) == Lines{expected});
}

TEST_CASE("an expression's depth is bounded, and a list's length is not") {
  std::string deep = ":A rdfs:subClassOf _:n0 . _:n5000 owl:complementOf :B .";
  std::string members;
  for (int i = 0; i < 5000; ++i) {
    deep += fmt::format(" _:n{} owl:complementOf _:n{} .", i, i + 1);
    members += fmt::format(" :C{}", i);
  }
  CHECK(described(deep) == Lines{"fault: an expression is cyclic or nested too deeply"});
  CHECK(described(":A owl:unionOf (" + members + ") .").at(0).starts_with("A equivalentClass"));
}

TEST_CASE("shared blank nodes can't make an expression explode") {
  std::string text = ":A rdfs:subClassOf _:n0 . _:n40 owl:complementOf :B .";
  for (int i = 0; i < 40; ++i)
    text += fmt::format(" _:n{0} owl:unionOf ( _:n{1} _:n{1} ) .", i, i + 1);
  CHECK(described(text) == Lines{"fault: an expression is too large when written out"});
}

TEST_CASE("property axioms give facts") {
  check_adds(
      ":p rdfs:domain :A ; rdfs:range :B ; owl:inverseOf :q . :B rdfs:subClassOf owl:Thing .",
      ":a :p :b, 1 .", ":a a :A . :b a :B ; :q :a .");
  check_adds(":r owl:propertyChainAxiom ( [ owl:inverseOf :p ] :q ) .", ":a :p :b ; :q 'x' .",
             ":b :r 'x' .");
  check_adds(":p owl:propertyChainAxiom ( :p :q ) .", ":a :p :b . :b :q :c . :c :q :d .",
             ":a :p :c, :d .");
  check_adds(":p a owl:SymmetricProperty ; owl:propertyChainAxiom ( :p :p ) .", ":a :p :b .",
             ":a :p :a . :b :p :a, :b .");
}

TEST_CASE("class expressions give facts") {
  check_adds(below(some(":p", "[ owl:unionOf ( :B [ owl:oneOf ( :c ) ] ) ]"), ":A"),
             ":x :p :b . :b a :B . :y :p :c . :z :p :d .", ":x a :A . :y a :A .");
  check_adds(below(some(":p", integers("minInclusive 100")), ":A"), ":x :p 100 . :y :p 99, :z .",
             ":x a :A .");
  check_adds(below(on(":p", "hasValue", "7"), on(":q", "hasValue", ":v")), ":x :p 007 . :y :p 8 .",
             ":x :q :v .");
  check_adds(below(on(":p", "hasSelf", "true"), on(":q", "allValuesFrom", ":A")),
             ":x :p :x ; :q :a . :y :p :x ; :q :b .", ":a a :A .");
  check_adds(":x a " + on(":p", "allValuesFrom", ":A") + " . :B owl:oneOf ( :b ) .", ":x :p :a .",
             ":a a :A . :b a :B .");
  check_adds(below(on(":p", "minCardinality", "2"), ":A"), ":x :p :a, :b .", "");
}

TEST_CASE("rules are flat, and plain subsumption is not among them") {
  const Knowledge knowledge(":A owl:intersectionOf ( :B " +
                            some(":p", on(":q", "hasValue", "'x'")) + " ) .");
  const ak::Program& program = knowledge.translation.program;
  REQUIRE(program.clauses.size() == 1);
  CHECK(program.clauses[0].body == std::vector<ak::Goal>{{space + "B", {0U}},
                                                         {space + "p", {0U, 1U}},
                                                         {space + "q", {1U, rdf::literal("x")}}});
  REQUIRE(program.superclasses.at(space + "A").size() == 1);
  CHECK(program.superclasses.at(space + "A")[0].origin.place == "a.ttl:1");
}

TEST_CASE("equal individuals appear once") {
  check_closure(":p a owl:FunctionalProperty .",
                ":x :p :a, :b, 1, 2 . :a :p :c . :b :p :d ; :q 3 .",
                ":x :p :a, 1, 2 . :a :p :c ; :q 3 . :b owl:sameAs :a . :d owl:sameAs :c .");
  check_closure(below(":A", on(":p", "maxQualifiedCardinality 1 ; owl:onClass", ":B")),
                ":x a :A ; :p :a, :b, :c . :a a :B . :b a :B . :y :p :a, :c .",
                ":x a :A ; :p :a, :c . :a a :B . :y :p :a, :c . :b owl:sameAs :a .");
  check_closure(":p a owl:DatatypeProperty, owl:InverseFunctionalProperty .", ":a :p 1 . :b :p 1 .",
                ":a :p 1 . :b owl:sameAs :a .");
  check_closure(below(on(":p", "hasValue", ":b"), ":A") + below(on(":p", "hasValue", ":c"), ":B"),
                ":x :p :b . :y :p :c . :b owl:sameAs :c .",
                ":x :p :b ; a :A, :B . :y :p :b ; a :A, :B . :c owl:sameAs :b .");
  check_closure(":A owl:hasKey ( :p :q ) .",
                "[] a :A ; :p 'a b' ; :q 1 . [] a :A ; :p 'a b' ; :q 1 .",
                "<http://example.org/@A/a%20b;1> a :A ; :p 'a b' ; :q 1 .");
}

TEST_CASE("transitivity agrees with reachability, whatever is merged on the way") {
  const Knowledge knowledge(
      ":p a owl:TransitiveProperty ; owl:inverseOf :q . :q a owl:TransitiveProperty ."
      ":r a owl:TransitiveProperty ; rdfs:subPropertyOf :p . :f a owl:FunctionalProperty .");
  std::mt19937 random(GENERATE(range(0U, 40U)));
  std::string facts;
  for (const char* verb :
       {":p", ":p", ":q", ":q", ":r", ":r", ":r", ":r", ":f", ":f", "owl:sameAs"})
    facts += fmt::format(":n{} {} :n{} . ", random() % 9, verb, random() % 9);
  const Graph closure = quads_of(knowledge.entail(turtle(facts)).graph);
  Lines gaps;
  for (const rdf::Quad& a : closure) {
    for (const rdf::Quad& b : closure) {
      if (a.object != b.subject || a.predicate != b.predicate || a.predicate.is(space + "f"))
        continue;
      if (!closure.contains({a.subject, a.predicate, b.object})) gaps.push_back(show(a) + show(b));
    }
  }
  INFO(facts);
  CHECK(gaps == Lines{});
}

TEST_CASE("a budget can end the fixpoint") {
  const Knowledge knowledge(":p a owl:TransitiveProperty .");
  std::string facts;
  for (int i = 0; i < 300; ++i) facts += fmt::format(":n{} :p :n{} . ", i, i + 1);
  size_t taken = 0;
  const auto grow = [&](size_t bytes) {
    taken += bytes;
    if (taken > 500'000) throw Error("too much");
  };
  CHECK_THROWS_WITH(
      ak::entail(knowledge.translation.program, indexed(turtle(facts)), {.grow = grow}),
      "too much");
  CHECK(knowledge.entail(turtle(facts)).graph.entries().size() == 300 * 301 / 2);
}

TEST_CASE("classification finds what follows through existentials and cases") {
  // Without its first part, none of these puts A below B.
  const auto [needed, rest] = GENERATE(table<std::string, std::string>({
      {":p rdfs:subPropertyOf :q .", below(":A", some(":p", ":C")) + ":q rdfs:domain :B ."},
      {":p a owl:TransitiveProperty .",
       below(":A", some(":p", some(":p", ":C"))) + below(some(":p", ":C"), ":B")},
      {":p owl:propertyChainAxiom ( :p :q ) .",
       below(":A", some(":p", some(":q", some(":q", ":C")))) + below(some(":p", ":C"), ":B")},
      {":p a owl:FunctionalProperty .",
       below(":A", some(":p", ":C") + ", " + some(":p", ":D")) +
           below(some(":p", "[ owl:intersectionOf ( :C :D ) ]"), ":B")},
      {":p a owl:InverseFunctionalProperty .",
       below(":A", some(":p", some("[ owl:inverseOf :p ]", ":B")))},
      {below(":D", ":B"), below(":A", "[ owl:unionOf ( :C :D ) ]") + below(":C", ":B")},
      {":v a :C .", below(":A", on(":p", "hasValue", ":v")) + below(some(":p", ":C"), ":B")},
      {below(some(":p", integers("minInclusive 100")), ":B"),
       below(":A", some(":p", integers("minExclusive 99"))) +
           below(some(":p", integers("minInclusive 101")), ":B")},
      {":C owl:disjointWith :D .",
       below(":A", on(":p", "allValuesFrom", ":C")) +
           below("[ owl:complementOf " + some(":p", ":D") + " ]", ":B")},
  }));
  INFO(needed + rest);
  CHECK(puts_a_below_b(needed + rest));
  CHECK_FALSE(puts_a_below_b(rest));
  const Graph closure = quads_of(Knowledge(needed + rest).entail(turtle(":x a :A .")).graph);
  CHECK(missing_from(closure, turtle(":x a :B .")) == "");
}

TEST_CASE("what gets less than its full effect is named") {
  const std::string definition = ":A owl:equivalentClass " + some(":p", ":B") + " . ";
  CHECK(Knowledge(definition).warnings.empty());
  const auto [text, expected] = GENERATE_COPY(table<std::string, std::string>({
      {definition + ":x a :A .", "A equivalentClass (p some B): an existential"},
      {definition + below(":C", ":A"), "A equivalentClass (p some B): an existential"},
      {":p rdfs:range [ owl:unionOf ( :A :B ) ] .", "p range (A or B): a union"},
      {":p a owl:ReflexiveProperty .", "p is reflexive: "},
      {":p rdfs:subPropertyOf rdf:type .", "p subPropertyOf type: it has no effect"},
      {below(":A", "[ owl:someValuesFrom :B ]"), "A subClassOf []: it has no effect"},
      {":A owl:disjointWith :B, :C, :D, :E, :F, :G, :H .", "6 more axioms"},
  }));
  const Lines warnings = Knowledge(text).warnings;
  REQUIRE(warnings.size() == 1);
  CHECK_THAT(warnings[0], Catch::StartsWith("a.ttl:1: ") && Contains(expected));
}

TEST_CASE("an unsatisfiable class is not below everything") {
  const Knowledge knowledge(":A rdfs:subClassOf :B, :C . :B owl:disjointWith :C, :D .");
  CHECK(knowledge.subclasses() == Pairs{{space + "A", space + "B"}, {space + "A", space + "C"}});
  CHECK_THAT(knowledge.warnings.back(), Contains("A is unsatisfiable"));
}

TEST_CASE("LUBM's classes have their members") {
  const auto folder = shared_path("data/lubm");
  if (!folder) return;
  const Knowledge knowledge(read_graph(*folder / "univ-bench.owl"), {});
  Graph facts;
  for (int i = 0; i < 15; ++i)
    facts.merge(read_graph(*folder / fmt::format("University0_{}.owl", i)));
  const rdf::Graph closure = knowledge.entail(facts).graph;
  std::map<std::string_view, size_t> counts;
  for (const auto& [subject, predicate, object, graph] : closure.entries()) {
    if (closure.term(predicate).is(rdf::type)) ++counts[owl::local_name(closure.term(object).text)];
  }
  CHECK(counts["Student"] == 7790);
  CHECK(counts["UndergraduateStudent"] == 5916);
  CHECK(counts["Chair"] == 15);
  CHECK(std::ranges::any_of(knowledge.subclasses(), [](const auto& pair) {
    return pair.first.ends_with("#GraduateStudent") && pair.second.ends_with("#Student");
  }));
}

TEST_CASE("the library's samples take full effect, but for a cardinality") {
  const auto folder = shared_path("library");
  if (!folder) return;
  const Graph schema = read_graph(*folder / "schema.ttl");
  for (const auto& file : std::filesystem::directory_iterator(*folder / "ak")) {
    INFO(file.path());
    const Knowledge knowledge(read_graph(file.path(), library), schema);
    CHECK(knowledge.warnings.size() == (file.path().stem() == "cardinality" ? 1 : 0));
  }
}

TEST_CASE("Konclude agrees on the library with each sample") {
  const auto folder = shared_path("library");
  if (!folder) return;
  const std::string sample =
      GENERATE("cardinality", "compound-attribute", "instances-from-data", "named-instance",
               "subclass-from-data", "subclass-from-table");
  INFO(sample);
  const Graph schema = read_graph(*folder / "schema.ttl");
  Graph graph = read_graph(*folder / "ak" / (sample + ".ttl"), library);
  const Knowledge knowledge(graph, schema);
  graph.insert(schema.begin(), schema.end());
  // Were it inconsistent, every class would be below owl:Nothing.
  graph.merge(turtle(":A a owl:Class ; rdfs:subClassOf :B . :B a owl:Class ."));
  Pairs expected = subclasses_by_konclude(graph);
  CHECK(expected.erase({space + "A", space + "B"}) == 1);
  CHECK(knowledge.subclasses() == expected);
  CHECK(expected.contains({library + "schema#famous-author", library + "schema#author"}) ==
        (sample == "subclass-from-table"));
}

TEST_CASE("Konclude confirms the hierarchies of published ontologies") {
  const auto folder = shared_path("data/ontologies");
  if (!folder) return;
  const auto [files, least_percent] =
      GENERATE(table<Lines, size_t>({{Lines{"wine.rdf", "food.rdf"}, 100},
                                     {Lines{"pizza.owl"}, 96},
                                     {Lines{"univ-bench.owl"}, 100}}));
  Graph graph;
  for (const std::string& file : files) graph.merge(read_graph(*folder / file));
  Pairs found = Knowledge(graph, {}).subclasses();
  Pairs expected = subclasses_by_konclude(graph);
  const Pairs all = expected;
  const auto is_unsatisfiable = [&](const auto& pair) {
    return all.contains({pair.first, std::string(owl::nothing)});
  };
  std::erase_if(found, is_unsatisfiable);
  std::erase_if(expected, is_unsatisfiable);
  INFO(files.front() << ": " << found.size() << " of " << expected.size());
  CHECK(found.size() * 100 >= expected.size() * least_percent);
  Lines unconfirmed;
  for (const auto& [lower, upper] : found) {
    if (!expected.contains({lower, upper}))
      unconfirmed.push_back(fmt::format("{} {}", lower, upper));
  }
  CHECK(unconfirmed == Lines{});
}

}  // namespace
}  // namespace cw::test
