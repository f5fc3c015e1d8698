#include "tests/support/r2rml/datasets.hpp"

#include <algorithm>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/queries/answers.hpp"

namespace cw::test {

Graph dumped_dataset(Command command) {
  command.words = command.words + Words{"dump", "--format=nquads"};
  const std::string text = output_of(std::move(command));
  std::vector<std::string_view> lines = split(text, '\n');
  std::erase(lines, "");
  std::ranges::sort(lines);
  if (const auto twice = std::ranges::adjacent_find(lines); twice != lines.end())
    throw Error("the dump repeats " + std::string(*twice));
  return parse_graph(text, {}, rdf::InputSyntax::nquads);
}

Graph queried_dataset(Command command) {
  command.words =
      command.words +
      Words{"query", "--format=json", "SELECT * { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }"};
  Graph quads;
  for (const Bindings& row : parse_answer(output_of(std::move(command)), "json").rows) {
    rdf::Quad quad{row.at("s"), row.at("p"), row.at("o")};
    if (row.contains("g")) quad.graph = row.at("g");
    if (!quads.insert(quad).second) throw Error("the query repeats " + show(quad));
  }
  return quads;
}

}  // namespace cw::test
