// The library sample, which fixes the CROSS view, and the demo that shows it.
#include <catch2/catch.hpp>
#include <map>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/system/streams.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

Graph sample(const std::string& name) {
  return read_graph(source_path("samples/library") / name);
}

using Types = std::map<rdf::Term, std::set<std::string>>;

Types types_in(const Graph& graph) {
  Types types;
  for (const auto& quad : graph) {
    if (quad.predicate.is(rdf::type)) types[quad.subject].insert(quad.object.text);
  }
  return types;
}

bool is_a(const Types& types, const rdf::Term& term, std::string_view type) {
  return types.contains(term) && contains(types.at(term), type);
}

bool is_datatype(const Types& types, const rdf::Term& term) {
  return is_a(types, term, rdfs::datatype) ||
         is_one_of(term.text, {xsd::string, xsd::integer, xsd::decimal, xsd::double_type,
                               xsd::boolean, xsd::date_time, xsd::hex_binary, rdfs::literal});
}

// The typing rules of OWL 2 DL that a schema of this shape could break.
bool is_well_typed(const rdf::Quad& quad, const Types& types) {
  const auto is_object = [&](const auto& term) { return is_a(types, term, owl::object_property); };
  const auto is_data = [&](const auto& term) { return is_a(types, term, owl::datatype_property); };
  const auto is_class = [&](const auto& term) {
    return is_a(types, term, owl::class_type) || is_a(types, term, owl::restriction);
  };
  const auto& [subject, predicate, object, graph] = quad;
  if (is_object(subject) && is_data(subject)) return false;
  if (object.is(owl::inverse_functional_property) || object.is(owl::symmetric_property)) {
    return is_object(subject);
  }
  if (predicate.is(rdfs::range)) {
    return is_data(subject) ? is_datatype(types, object) : is_object(subject) && is_class(object);
  }
  if (predicate.is(rdfs::domain) || predicate.is(rdfs::sub_class_of)) return is_class(object);
  if (predicate.is(owl::some_values_from)) return is_class(object) || is_datatype(types, object);
  if (predicate.is(owl::on_property) || predicate.is(rdf::first)) {
    return is_object(object) || is_data(object);
  }
  return predicate.text.starts_with("http://www.w3.org/") ||
         is_a(types, predicate, owl::annotation_property);
}

Command demo() {
  return {.words = {source_path("samples/demo.sh")},
          .environment = {{"CROSS_WRAP", program_path()}},
          .stop_signal = SIGTERM};
}

}  // namespace

TEST_CASE("the library's Data equals data.ttl and its Schema contains schema.ttl") {
  const Database library(each_engine(), "library");
  library.execute(library_sql());
  const auto data = printed_graph(library, {"dump", "--data-only"});
  auto schema = printed_graph(library, {"schema"});
  CHECK(data.size() == 98);
  CHECK(graph_difference(sample("data.ttl"), data) == "");
  CHECK(missing_from(schema, sample("schema.ttl")) == "");

  const auto whole = library.run({"dump", "--no-infer"});
  schema.insert(data.begin(), data.end());
  CHECK(graph_difference(schema, turtle(whole.out)) == "");
  CHECK(whole.err == "");
}

TEST_CASE("the Schema keeps to the typing rules of OWL 2 DL") {
  const Database database(Engine::sqlite);
  database.execute(library_sql() +
                   "CREATE TABLE loose (a DATE NOT NULL UNIQUE, b TIME, c YEAR, d NOT NULL, e BLOB,"
                   "  f REFERENCES author, FOREIGN KEY (f) REFERENCES book, UNIQUE (b, c));"
                   "CREATE VIEW total AS SELECT count(*) AS n FROM loose;");
  const auto views = GENERATE(Words{"--view=cross"}, Words{"--view=direct"},
                              Words{"--view=cross", "--view=direct"});
  const auto schema = printed_graph(database, views + Words{"schema"});
  const auto types = types_in(schema);
  REQUIRE(is_a(types, rdf::iri(xsd::date), rdfs::datatype));
  for (const auto& quad : schema) {
    INFO(show(quad));
    CHECK(is_well_typed(quad, types));
  }
}

TEST_CASE("each knowledge file of the sample loads without a warning") {
  const Database library(Engine::sqlite, "library");
  library.execute(library_sql());
  const auto folder = source_path("samples/library/ak");
  const auto file = folder / GENERATE_REF(from_range(files_in(folder)));
  const auto outcome = library.run({"dump", "--no-infer", "--ak", file});
  INFO(file << "\n" << outcome.err);
  CHECK(outcome.status == 0);
  CHECK(count_warnings(outcome.err) == 0);
  CHECK(missing_from(turtle(outcome.out), read_graph(file, library.base())) == "");
}

TEST_CASE("off a terminal the demo shows each step, stops, and leaves nothing behind") {
  const TempDir scratch;
  auto command = demo();
  command.environment["TMPDIR"] = scratch.path();
  const auto output = output_of(command);
  check_mentions(output, {"dump --out", "attach", "cross-wrap: serving"});
  check_mentions(output.substr(output.find("$ curl")), {"Lindqvist", "famous-author/id=1"});
  CHECK(is_empty(scratch.path()));
}

TEST_CASE("on a terminal the demo keeps serving") {
  Stream terminal(Stream::Kind::terminal);
  auto command = demo();
  command.out_to = terminal.path();
  Process process(command);
  const auto shown = terminal.read_until("Ctrl-C");
  const auto start = shown.find("http://127.0.0.1:");
  const auto origin = shown.substr(start, shown.find('/', start + 7) - start);
  const Command fetch{.words = curl() + Words{"--fail", origin + "/library/author/id=2"}};
  check_mentions(output_of(fetch), {"Okafor"});

  process.signal(SIGTERM);
  process.wait();
  CHECK(run(fetch).status != 0);
}

}  // namespace cw::test
