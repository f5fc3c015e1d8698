#include "tests/support/random/trial.hpp"

#include <fmt/core.h>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/reasoning/judge.hpp"

namespace cw::test {
namespace {

constexpr size_t queries_a_trial = 12;

Graph take_named_graphs(Graph& dataset) {
  const auto is_named = [](const rdf::Quad& quad) { return quad.graph.has_value(); };
  Graph named;
  std::ranges::copy_if(dataset, std::inserter(named, named.end()), is_named);
  std::erase_if(dataset, is_named);
  return named;
}

// Where the rows decide the graph, the program lets one blank node stand in several.
Graph with_blank_nodes_apart(const Graph& dataset) {
  Graph apart;
  for (rdf::Quad quad : dataset) {
    for (rdf::Term* term : {&quad.subject, &quad.object}) {
      if (term->is_blank() && quad.graph) term->text += " in " + quad.graph->text;
    }
    apart.insert(std::move(quad));
  }
  return apart;
}

void require_no(const std::string& fault, const std::string& place) {
  if (!fault.empty()) throw Error(place + ":\n" + fault);
}

}  // namespace

std::vector<Engine> Trial::several_engines() {
  return dice.some(std::vector(all_engines.begin(), all_engines.end()), dice.between(2, 3));
}

const Database& Trial::add_source(Engine engine, const std::string& sql) {
  record_ += fmt::format("--- sql {} {}\n{}", name_of(engine), next_name(), sql);
  const Database& database = databases_.emplace_back(engine, next_name());
  database.execute(sql);
  arguments_ = arguments_ + database.source();
  return database;
}

void Trial::add_options(const Words& options) {
  arguments_ = arguments_ + options;
  record_ += "--- options\n" + join(options, "\n") + "\n";
}

std::string Trial::write(const std::string& name, const std::string& text) {
  record_ += fmt::format("--- file {}\n{}\n", name, text);
  return folder_.write(name, text);
}

Graph Trial::dump(const Words& options) const {
  return dumped_dataset(program(folder_, arguments_ + options));
}

void Trial::check_data() const {
  require_no(graph_difference(expected, with_blank_nodes_apart(dump({"--data-only"}))), "The dump");
}

// Reasoning reads the default graph alone.
void Trial::check_entailments(const std::string& axioms) {
  add_options({"--ak", write("knowledge.ttl", with_prefixes("\n" + axioms))});
  Graph stated = dump({"--no-infer"});
  Graph entailed = dump({});
  require_no(graph_difference(take_named_graphs(stated), take_named_graphs(entailed)),
             "The named graphs, with knowledge");
  require_no(judge_dump(stated, entailed, "http://localhost:2020/").difference,
             "The dump, with knowledge");
}

void Trial::check_printed_mapping() const {
  const Outcome printed = run(program(folder_, arguments_ + Words{"mapping"}));
  require_no(printed.status == 0 ? "" : printed.err, "The verb mapping");
  if (has_text(printed.err, "leaves out")) return;
  Words back{"--data-only", "--mapping", folder_.write("printed.ttl", printed.out)};
  for (const Database& database : databases_) back = back + database.source();
  require_no(graph_difference(dump({"--data-only"}), dumped_dataset(program(folder_, back))),
             "The printed mapping");
}

bool Trial::passes(QueryTally& tally, const std::function<void()>& set_up) {
  try {
    set_up();
    const Graph all = dump({});
    require_no(graph_difference(all, queried_dataset(program(folder_, arguments_))),
               "The query for every quad");
    if (std::ranges::all_of(all, [](const rdf::Quad& quad) { return quad.graph.has_value(); }))
      return true;
    require_no(join(complaints_about(folder_, arguments_, seed_, queries_a_trial, tally), "\n"),
               "Random queries");
    return true;
  } catch (const Error& error) {
    fmt::print("=== Trial {}\n{}=== {}\n", seed_, record_, error.what());
    return false;
  }
}

}  // namespace cw::test
