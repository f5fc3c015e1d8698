// Runs the knowledge's program in memory over the triples of its input, once for each snapshot.
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/exec/run.hpp"
#include "wrapper/graph/entailing.hpp"

namespace cw::exec {
namespace {

using rdf::Graph;

constexpr size_t bytes_of_a_triple = 160;

// With --data-only, what the files say stays out, and so does what follows from them alone and is
// not about the data.
bool is_shown(const LiveGraph& live, const ak::Entailment& all, const std::set<rdf::Term>& of_view,
              const Graph::Entry& entry) {
  const rdf::Quad quad = all.graph.quad(entry);
  if (ak::is_auxiliary(quad.predicate, quad.object)) return false;
  const auto is_data = [&](const rdf::Term& term) {
    return live.reasoning.is_view_node(term) || of_view.contains(term);
  };
  if (!live.data_only) return true;
  if (live.knowledge.find(quad)) return false;
  return is_data(quad.subject) || is_data(quad.object) || !live.reasoning.premises.find(quad);
}

// Merged cells go by the first column's name even where that is NULL. If such a name gives way in
// its turn, nothing ever had it.
bool drops_unused_name(const LiveGraph& live, const Graph& input, const rdf::Quad& quad) {
  if (!quad.predicate.is(owl::same_as) || live.reasoning.premises.find(quad.subject)) return false;
  const std::optional<Graph::Id> id = input.find(quad.subject);
  const std::optional<mapping::NodeMatch> match = live.reasoning.kinds.match(quad.subject);
  return id && match && match->kind->cell_of && input.uses(*id, Graph::subject).empty();
}

Graph shown_part(const LiveGraph& live, const Graph& input, const ak::Entailment& all) {
  std::set<rdf::Term> of_view;
  for (const auto& [name, kept] : all.kept) {
    if (live.reasoning.is_view_node(name)) of_view.insert(kept);
  }
  Graph shown;
  for (const Graph::Entry& entry : all.graph.entries()) {
    const rdf::Quad quad = all.graph.quad(entry);
    if (is_shown(live, all, of_view, entry) && !drops_unused_name(live, input, quad))
      shown.add(quad);
  }
  return shown;
}

Graph work_out(const plan::Fixpoint& fixpoint, const Call& call, Budget::Share& memory) {
  const auto grow = [&](size_t bytes) {
    call.run.control().check();
    memory.add(bytes);
  };
  Graph input;
  call.run.run(*call.node.inputs[0], {}, [&](Solution& triple) {
    const Graph::Id known = input.term_count();
    input.add({*triple[fixpoint.input[0]], *triple[fixpoint.input[1]], *triple[fixpoint.input[2]]});
    grow(2 * (bytes_of_a_triple +
              (input.term_count() - known) * (sizeof(rdf::Term) + bytes_of_a_triple +
                                              triple[fixpoint.input[2]]->text.size())));
    return true;
  });
  const LiveGraph& live = call.run.graph();
  ak::EntailOptions options = entail_options(live);
  options.grow = grow;
  if (fixpoint.definition == nullptr) {
    return shown_part(live, input, ak::entail(*live.reasoning.program, input, options));
  }
  // The names in the input are the kept ones already, and the program's constants must be too.
  ak::Program program = *live.reasoning.program;
  program.functionalities.clear();
  program.keys.clear();
  const auto rename = [&](ak::Goal& goal) {
    for (ak::Argument& argument : goal.arguments) {
      if (auto* term = std::get_if<rdf::Term>(&argument)) *term = call.run.kept_name(*term);
    }
  };
  for (ak::Clause& clause : program.clauses) {
    rename(clause.head);
    std::ranges::for_each(clause.body, rename);
  }
  return ak::entail(program, input, options).graph;
}

}  // namespace

bool execute(const plan::Fixpoint& fixpoint, const Call& call) {
  WorkedOut& known = call.run.control().worked_out(call.run.budget().limit());
  if (!known.graphs.contains(fixpoint.definition))
    known.graphs.emplace(fixpoint.definition, work_out(fixpoint, call, known.memory));
  const plan::IndexedGraph facts{&known.graphs.at(fixpoint.definition)};
  return execute(plan::Facts{fixpoint.triple, &facts, {Graph::default_graph}}, call);
}

}  // namespace cw::exec
