// The program against the evaluation and result-format tests of the W3C SPARQL suites.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/rdf/write/escape.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/queries/answers.hpp"
#include "tests/support/queries/sparql_manifest.hpp"
#include "tests/support/system/process.hpp"
#include "wrapper/sparql/parser.hpp"

namespace cw::test {
namespace {

using Form = sparql::Query::Form;

// Each with its reason. They are run all the same, and must fail.
const std::map<std::string, std::string> left_out{
    {"sparql10/sort/dawg-sort-11",
     "it sorts a plain literal apart from the same xsd:string, and since RDF 1.1 they are one "
     "term"},
};

std::string folder_of(const SparqlTest& test) {
  return test.query.parent_path().filename();
}

std::string spelled(const rdf::Term& term) {
  if (!term.is_literal()) return term.is_iri() ? '<' + term.text + '>' : "_:" + term.text;
  const std::string quoted = '"' + rdf::Escaper::quoted()(term.text) + '"';
  if (!term.language.empty()) return quoted + '@' + term.language;
  return term.datatype.empty() ? quoted : quoted + "^^<" + term.datatype + '>';
}

// FROM never fetches, so the files that it names are loaded as named graphs too.
std::string named_graphs(const SparqlTest& test, const sparql::Query& query) {
  std::set<std::filesystem::path> files(test.named_graphs.begin(), test.named_graphs.end());
  const sparql::Dataset dataset = query.dataset.value_or(sparql::Dataset());
  for (const auto& names : {dataset.default_graphs, dataset.named_graphs}) {
    for (const rdf::Term& name : names) files.insert(rdf::path_from_iri(name.text).value_or(""));
  }
  std::string quads;
  for (const std::filesystem::path& file : files) {
    for (const rdf::Quad& quad : read_graph(file)) {
      quads += fmt::format("{} {} {} <{}> .\n", spelled(quad.subject), spelled(quad.predicate),
                           spelled(quad.object), rdf::file_iri(file));
    }
  }
  return quads;
}

// A database for each set of data files that a test has asked for.
class StoredData {
 public:
  std::filesystem::path of(const std::vector<std::filesystem::path>& files) {
    const auto [found, is_new] =
        databases_.try_emplace(files, folder_ / fmt::format("{}.db", databases_.size()));
    if (is_new)
      output_of({.words = Words{program_path(), "--db", found->second, "store"} +
                          Words(files.begin(), files.end())});
    return found->second;
  }

 private:
  TempDir folder_;
  std::map<std::vector<std::filesystem::path>, std::filesystem::path> databases_;
};

// With a source, --base can't be a file's address, so the query says its own.
Outcome run_on_stored(const SparqlTest& test, StoredData& stored, const std::string& format) {
  const TempDir folder;
  return run(
      {.words = {program_path(), "--db", stored.of(test.data), "query", "--no-infer", "--format",
                 format},
       .directory = folder.path(),
       .input = fmt::format("BASE <{}> {}", rdf::file_iri(test.query), read_file(test.query))});
}

Outcome run_query(const SparqlTest& test, const sparql::Query& query, const std::string& format) {
  const TempDir folder;
  Words words{program_path(), "query", "--no-infer", "-f", test.query, "--format", format};
  words = words + Words{"--base", rdf::file_iri(test.query)};
  for (const std::filesystem::path& file : test.data) words = words + Words{"--ak", file};
  if (const std::string quads = named_graphs(test, query); !quads.empty()) {
    words = words + Words{"--ak", folder.write("named.nq", quads)};
  }
  return run({.words = words, .directory = folder.path()});
}

// The suites spell computed numbers in no one way: 3 / 3 is "1" in one test, and 4 / 2 is "2.0" in
// another. So in the folders that compute them, the datatype and the value must match.
void respell_numbers(Answer& answer) {
  for (Bindings& row : answer.rows) {
    for (auto& [name, term] : row) {
      if (is_one_of(term.datatype,
                    {xsd::decimal, xsd::double_type, "http://www.w3.org/2001/XMLSchema#float"})) {
        term.text = fmt::format("{}", std::stod(term.text));
      }
    }
  }
}

void drop_repeats(Answer& answer) {
  const std::set<Bindings> distinct(answer.rows.begin(), answer.rows.end());
  answer.rows.assign(distinct.begin(), distinct.end());
}

const sparql::Order* order_of(const sparql::Pattern& pattern) {
  const auto& node = pattern.node;
  if (const auto* slice = std::get_if<sparql::Slice>(&node)) return order_of(*slice->input);
  if (const auto* once = std::get_if<sparql::Distinct>(&node)) return order_of(*once->input);
  const auto* project = std::get_if<sparql::Project>(&node);
  return project == nullptr ? nullptr : std::get_if<sparql::Order>(&project->input->node);
}

// The columns whose sequence ORDER BY fixes: its keys if the answer shows them, so that ties may
// fall either way, and otherwise all.
Words ordered_columns(const sparql::Query& query, const Answer& answer) {
  const sparql::Order* order = order_of(*query.pattern);
  Words columns;
  if (order == nullptr) return columns;
  for (const auto& [key, descending] : order->keys) {
    if (key.op != sparql::Op::variable || !contains(query.selected, key.variable)) {
      return answer.variables;
    }
    columns.push_back(query.variables[key.variable].name);
  }
  return columns;
}

std::string sequence_of(const Answer& answer, const Words& columns) {
  std::string text;
  for (const Bindings& row : answer.rows) {
    for (const std::string& column : columns) {
      const auto found = row.find(column);
      if (found != row.end()) text += found->second.is_blank() ? "[]" : spelled(found->second);
      text += '\t';
    }
    text += '\n';
  }
  return text;
}

std::string difference(const SparqlTest& test, const sparql::Query& query, Answer expected,
                       Answer actual) {
  const bool computes = is_one_of(folder_of(test), {"aggregates", "cast", "expr-ops", "functions"});
  if (test.repeats_may_go && actual.rows.size() > expected.rows.size()) return "too many rows";
  for (Answer* answer : {&expected, &actual}) {
    // The one TSV file with a double has 1.0e6 where its data has 1.0E6.
    if (computes || test.result.extension() == ".tsv") respell_numbers(*answer);
    if (test.repeats_may_go) drop_repeats(*answer);
  }
  if (std::string rows = answer_difference(expected, actual); !rows.empty()) return rows;
  const Words columns = ordered_columns(query, expected);
  const std::string wanted = sequence_of(expected, columns);
  const std::string found = sequence_of(actual, columns);
  return wanted == found ? "" : fmt::format("expected the order\n{}but found\n{}", wanted, found);
}

sparql::Query query_of(const SparqlTest& test) {
  return sparql::parse_query(read_file(test.query), rdf::file_iri(test.query), {});
}

// Empty if the test passes. With `stored`, its data is in a database.
std::string failure_of(const SparqlTest& test, StoredData* stored) {
  const sparql::Query query = query_of(test);
  const std::map<std::string, std::string> formats{
      {".srx", "xml"}, {".srj", "json"}, {".csv", "csv"}, {".tsv", "tsv"}};
  const auto same_format = formats.find(test.result.extension());
  const bool is_graph = query.form == Form::construct || query.form == Form::describe;
  std::string format = is_graph ? "ntriples" : "json";
  if (same_format != formats.end()) format = same_format->second;

  const Outcome outcome =
      stored != nullptr ? run_on_stored(test, *stored, format) : run_query(test, query, format);
  if (outcome.status != 0) return fmt::format("status {}: {}", outcome.status, outcome.err);
  if (is_graph) return graph_difference(read_graph(test.result), parse_graph(outcome.out));
  return difference(test, query,
                    same_format != formats.end() ? parse_answer(read_file(test.result), format)
                                                 : answer_in(read_graph(test.result)),
                    parse_answer(outcome.out, format));
}

// Returns how many it ran.
size_t run_suite(const std::filesystem::path& suite, StoredData* stored) {
  size_t count = 0;
  size_t excused = 0;
  for (const SparqlTest& test : read_sparql_tests(suite)) {
    if (!is_one_of(test.type, {"QueryEvaluationTest", "CSVResultFormatTest"})) continue;
    if (is_one_of(folder_of(test), {"entailment", "service"})) continue;
    if (stored != nullptr &&
        (test.data.empty() || !test.named_graphs.empty() || query_of(test).dataset))
      continue;
    ++count;
    INFO(test.name);
    std::string failure;
    CHECK_NOTHROW(failure = failure_of(test, stored));
    if (const auto reason = left_out.find(test.name); reason != left_out.end()) {
      ++excused;
      INFO("It passes now, but is left out because " << reason->second);
      CHECK(failure != "");
    } else {
      CHECK(failure == "");
    }
  }
  CHECK(excused == left_out.size());
  return count;
}

}  // namespace

TEST_CASE("The W3C SPARQL evaluation and result-format tests pass") {
  if (const auto suite = shared_path("suites/sparql")) CHECK(run_suite(*suite, nullptr) == 461);
}

TEST_CASE("The W3C SPARQL tests of a default graph pass with their data stored") {
  StoredData stored;
  if (const auto suite = shared_path("suites/sparql")) CHECK(run_suite(*suite, &stored) == 414);
}

}  // namespace cw::test
