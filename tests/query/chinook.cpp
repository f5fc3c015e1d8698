// Queries on Chinook get the answers that rdflib gives over our dump of it.
#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/server/endpoint.hpp"

namespace cw::test {
namespace {

// Prints one line of JSON for each query.
constexpr const char* rdflib_answers = R"(
import rdflib, sys
rdflib.NORMALIZE_LITERALS = False
graph = rdflib.Graph().parse(data=sys.stdin.read(), format="nt")
for query in sys.argv[1:]:
    print(graph.query(query).serialize(format="json").decode().replace("\n", " "))
)";

// Its two largest tables would double rdflib's time.
const Words chinook_options{"--view=direct", "--data-only", "--exclude=playlist*",
                            "--exclude=invoice*line"};

Words read_queries(const std::string& base) {
  const std::string text = read_file(source_path("tests/query/chinook.rq"));
  Words queries;
  for (const auto line : split(text, '\n')) {
    if (line.starts_with("SELECT") || line.starts_with("ASK"))
      queries.push_back("BASE <" + base + ">");
    if (!queries.empty()) queries.back().append("\n").append(line);
  }
  return queries;
}

// PostgreSQL's port has media_type where the others have MediaType. Only IRIs change.
std::string with_snake_case_iris(const std::string& text) {
  std::string result;
  bool in_iri = false;
  for (const char c : text) {
    in_iri = c == '<' || (in_iri && c != '>' && c != ' ');
    if (!in_iri || c < 'A' || c > 'Z') {
      result += c;
    } else {
      result += (is_letter(result.back()) ? "_" : "") + lower({&c, 1});
    }
  }
  return result;
}

// rdflib spells computed decimals its own way, so those are compared by their first digits.
Words lines_of(const Answer& answer, bool is_ordered) {
  if (answer.boolean) return {*answer.boolean ? "true" : "false"};
  Words lines;
  for (const Bindings& row : answer.rows) {
    std::string& line = lines.emplace_back();
    for (const auto& [name, term] : row) {
      const bool is_decimal = term.datatype == xsd::decimal;
      line += name + "=" + (is_decimal ? std::to_string(std::stod(term.text)) : show(term)) + " ";
    }
    line = with_snake_case_iris(line);
  }
  if (!is_ordered) std::ranges::sort(lines);
  return lines;
}

std::vector<Answer> answers_of_rdflib(const Database& database, const Words& queries) {
  const auto output =
      output_of({.words = Words{"/usr/bin/python3", "-c", rdflib_answers} + queries,
                 .environment = {{"PYTHONUTF8", "1"}},
                 .input = database.output_of(chinook_options + Words{"dump", "--format=ntriples"}),
                 .timeout = std::chrono::seconds(600)});
  std::vector<Answer> answers;
  for (const auto line : split(trim(output), '\n')) {
    answers.push_back(parse_answer(std::string(line), "json"));
  }
  return answers;
}

}  // namespace

TEST_CASE("queries on Chinook agree with rdflib over the dump") {
  const auto folder = shared_path("data/chinook");
  if (!folder) return;
  std::vector<Answer> expected;
  for (const Engine engine : all_engines) {
    const Database chinook(engine);
    chinook.execute(chinook_sql(*folder, chinook.engine()));
    const Words queries = read_queries(chinook.base());
    // The ports hold the same data, so one slow run of rdflib serves all three.
    if (expected.empty()) expected = answers_of_rdflib(chinook, queries);
    const WebServer server(chinook, chinook_options);
    for (size_t n = 0; n < queries.size(); ++n) {
      const auto query =
          engine == Engine::postgresql ? with_snake_case_iris(queries[n]) : queries[n];
      INFO(query);
      const bool is_ordered = has_text(query, "ORDER BY");
      const Words wanted = lines_of(expected.at(n), is_ordered);
      CHECK_FALSE(wanted.empty());
      CHECK(lines_of(answer_to(server, query), is_ordered) == wanted);
    }
  }
}

}  // namespace cw::test
