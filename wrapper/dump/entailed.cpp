#include "wrapper/dump/entailed.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/dump/rows/groups.hpp"
#include "wrapper/plan/patterns/patterns.hpp"

namespace cw::dump {
namespace {

constexpr sparql::Variable subject = 0;
constexpr sparql::Variable predicate = 1;
constexpr sparql::Variable object = 2;

// All that the variable can stand for in the block.
std::vector<plan::Symbol> symbols_of(const plan::Block& block, sparql::Variable variable) {
  std::vector<plan::Symbol> symbols;
  const auto add = [&](const plan::Bindings& bindings) {
    const auto binding = bindings.find(variable);
    if (binding == bindings.end()) return;
    for (const plan::Case& each : binding->second) symbols.push_back(each.symbol);
  };
  add(block.bindings);
  for (const plan::Fan& fan : block.fans) {
    for (const plan::Alternative& alternative : fan) add(alternative.bindings);
  }
  return symbols;
}

bool always_lasts(const plan::Symbol& symbol) {
  if (symbol.constant) return !symbol.constant->is_blank();
  return symbol.node == nullptr ||
         std::ranges::all_of(symbol.node->choices, [&](const mapping::Template& name) {
           return is_lasting(name, symbol.atom.table());
         });
}

// Has the database leave out rows that are all another shard's. A name made of values may come from
// columns of several types, so only the finished term tells its shard.
void narrow(plan::Block& block, const Shard& shard) {
  if (!block.is_open() ||
      (shard.is_first() && !std::ranges::all_of(symbols_of(block, object), always_lasts)))
    return;
  std::vector<sql::Expr> ways;
  for (const plan::Symbol& symbol : symbols_of(block, subject)) {
    if (symbol.node == nullptr || symbol.node->by_value ||
        !is_lasting(symbol.node->choices[0], symbol.atom.table()))
      return;
    std::vector<sql::Operand> key;
    for (const size_t column : plan::value_columns(symbol))
      key.push_back(symbol.atom.operand(column));
    sql::Expr wanted = shard.may_have(key, *symbol.atom.grammar);
    if (wanted.is_true()) return;
    if (!contains(ways, wanted)) ways.push_back(std::move(wanted));
  }
  block.where = plan::both(std::move(block.where), plan::from_sql(sql::any_of(std::move(ways))));
}

}  // namespace

Entailed::Entailed(const query::Engine& engine, exec::Control& control, const Shard& shard)
    : engine_(engine),
      shard_(shard),
      planning_(engine.index(), query::Engine::any_triple_query(), engine.options().pushdown),
      run_(planning_, control, engine.options().memory) {
  const ak::Reasoning& reasoning = engine.graph().reasoning;
  plan_ = plan::unfold_live(
      planning_, {subject, predicate, object},
      [&](const plan::IndexedRule& rule) { return !reasoning.leaves_alone(*rule.rule); });
}

void Entailed::announce(rdf::Syntax& syntax) const {
  const auto mention = [&](std::string_view iri) {
    try {
      syntax.statement(rdf::iri(iri), rdf::literal("", xsd::date));
    } catch (const rdf::Inexpressible&) {  // NOLINT(bugprone-empty-catch): it fails when it is used
    }
  };
  const LiveGraph& graph = engine_.graph();
  for (const auto& [defined, definition] : graph.reasoning.definitions) mention(defined.iri);
  for (const mapping::Rule& rule : graph.view.rules) {
    const std::optional<ak::Predicate> fixed = ak::fixed_predicate(rule);
    if (fixed && !graph.reasoning.leaves_alone(rule)) mention(fixed->iri);
  }
  if (!graph.reasoning.renamings.empty() || !graph.reasoning.ties.empty()) mention(owl::same_as);
}

void Entailed::write_table(size_t relation, rdf::Syntax& syntax, const Sink& sink,
                           const Warn& warn) {
  const mapping::NodeKinds& kinds = engine_.index().kinds();
  plan::Shapes shapes;
  for (plan::Shape shape = plan::other_shape + 1; shape < kinds.shape_count(); ++shape) {
    if (kinds.with_shape(shape).relation == relation) shapes.insert(shape);
  }
  plan::Plan part = plan_.part_for({{subject, shapes}});
  Wanted wanted;
  if (!shard_.is_whole()) {
    for (plan::Block& block : part.blocks) narrow(block, shard_);
    wanted = [&, &view = engine_.graph().view](const eval::Solution& triple) {
      return shard_.has_triple(*triple[subject], *triple[object], kinds, view);
    };
  }
  write(std::move(part), shapes, syntax, sink, wanted);
  run_.misfits().report(warn);
  run_.misfits().clear();
}

void Entailed::write_rest(rdf::Syntax& syntax, const Sink& sink,
                          const std::function<bool(const rdf::Quad&)>& wanted) {
  const plan::Shapes shapes{plan::other_shape};
  write(plan_.part_for({{subject, shapes}}), shapes, syntax, sink,
        [&](const eval::Solution& triple) {
          return !wanted || wanted({*triple[subject], *triple[predicate], *triple[object]});
        });
}

void Entailed::write(plan::Plan part, const plan::Shapes& subjects, rdf::Syntax& syntax,
                     const Sink& sink, const Wanted& wanted) {
  const plan::NodePtr node = plan::to_node(planning_, std::move(part));
  const bool only_these =
      node->shapes.contains(subject) && plan::is_within(node->shapes.at(subject), subjects);
  GroupWriter writer(syntax);
  const auto flush = [&](std::string_view ending) {
    std::string chunk;
    writer.move_to(chunk);
    sink(chunk.append(ending));
  };
  run_.run(*node, {}, [&](eval::Solution& triple) {
    if (!only_these && !subjects.contains(engine_.index().shape_of(*triple[subject]))) return true;
    if (!wanted || wanted(triple))
      writer.add(*triple[subject], *triple[predicate], *triple[object]);
    if (writer.size() >= chunk_size) flush("");
    return true;
  });
  flush(syntax.layout().after_row);
}

}  // namespace cw::dump
