#include "wrapper/exec/ready_plan.hpp"

#include "drivers/base/text.hpp"
#include "drivers/sql/printer.hpp"

namespace cw::exec {
namespace {

constexpr size_t most_steps = 5000;
constexpr size_t most_together = 32;

void fill(sql::Expr& literal, const eval::Arguments& arguments) {
  literal.text = arguments.filled(std::move(literal.text));
}

// The operators that hold terms of their own. Those of statements and expressions get arguments.
struct InsistOnRealValues {
  void operator()(const sparql::Node& node) const {
    if (const auto* term = std::get_if<rdf::Term>(&node)) eval::insist_on_real_value(*term);
  }
  void in(const sparql::Triple& triple) const {
    for (const sparql::Node* place : plan::places_of(triple)) (*this)(*place);
  }

  void operator()(const plan::Scan& scan) const { in(scan.triple); }
  void operator()(const plan::Facts& facts) const { in(facts.triple); }
  void operator()(const plan::Fixpoint& fixpoint) const { in(fixpoint.triple); }
  void operator()(const plan::Closure& path) const { in({path.subject, 0U, path.object}); }
  void operator()(const plan::Unify& unify) const {
    for (const plan::Unify::End& end : unify.ends) (*this)(end.kept);
  }
  void operator()(const plan::Table& table) const {
    for (const std::vector<eval::Value>& row : table.rows) {
      for (const eval::Value& value : row) {
        if (value) eval::insist_on_real_value(*value);
      }
    }
  }
  void operator()(const auto& /*holds_none*/) const {}
};

template <typename... Operators>
bool is_any_of(const plan::Node& node) {
  return (std::holds_alternative<Operators>(node.op) || ...);
}

}  // namespace

sql::Filling ReadyStatement::filling(const eval::Arguments& arguments) const {
  if (!stencil) throw std::logic_error("a statement has no stencil");
  sql::Filling result{&*stencil, stencil->literals};
  for (sql::Expr& value : result.values) fill(value, arguments);
  return result;
}

sql::Select filled(sql::Select select, const eval::Arguments& arguments) {
  sql::change_literals(select, [&](sql::Expr& literal) { fill(literal, arguments); });
  return select;
}

ReadyPlan::ReadyPlan(Draft draft, const plan::Planning& planning, const eval::Arguments& arguments)
    : graph_(planning.index.graph()),
      draft_(std::move(draft)),
      variables_(planning.query.variables),
      atoms_made_(planning.atoms_made) {
  for (const plan::NodePtr& root : draft_.roots) add(*root, !arguments.empty());
  const auto goes_along = [&](const ReadyStatement* each) {
    return each->stencil && each->source == together_[0]->source;
  };
  const bool is_all =
      (draft_.roots.size() == 1 && gather_first_branch(*draft_.roots[0])) ||
      std::ranges::all_of(draft_.roots, [&](const auto& root) { return gather(*root, false); });
  if (!is_all || together_.size() > most_together || !std::ranges::all_of(together_, goes_along))
    together_.clear();
}

// An EXISTS that we run ourselves is planned anew for each solution, from the query's own terms.
void ReadyPlan::add(const plan::Node& node, bool has_arguments) {
  if (steps_.size() == most_steps || (node.has_subqueries && has_arguments))
    throw eval::NotReusable();
  steps_.push_back(&node);
  std::visit(InsistOnRealValues(), node.op);
  for (const plan::NodePtr& input : node.inputs) add(*input, has_arguments);
  const auto* fetch = std::get_if<plan::Fetch>(&node.op);
  if (fetch == nullptr || !fetch->block.source || statements_.contains(&node)) return;
  ReadyStatement& ready = statements_[&node];
  ready.source = *fetch->block.source;
  ready.statement = plan::make_statement(fetch->block, draft_.counting.contains(&node));
  sql::Select select = ready.statement.select;
  if (!ready.statement.small) select.limit = ReadyStatement::few_rows + 1;
  ready.stencil = sql::make_stencil(std::move(select), graph_.sources[ready.source]->grammar(),
                                    &eval::has_stand_in);
}

// For "the first 100 of all triples", which the first table most often has.
bool ReadyPlan::gather_first_branch(const plan::Node& node) {
  const auto* slice = std::get_if<plan::Slice>(&node.op);
  if (slice == nullptr || !slice->limit || !is_any_of<plan::Union>(*node.inputs[0]) ||
      node.inputs[0]->inputs.empty())
    return false;
  const plan::Node& first = *node.inputs[0]->inputs[0];
  const auto ready = statements_.find(&first);
  if (ready == statements_.end()) return false;
  const plan::Block& block = std::get<plan::Fetch>(first.op).block;
  const std::uint64_t rows = block.limit.value_or(0);
  if (!ready->second.statement.small || !block.is_exact() || block.grouping ||
      std::max(slice->offset, *slice->limit) > INT32_MAX || rows > INT32_MAX ||
      rows * block.fewest_solutions_a_row() < slice->offset + *slice->limit)
    return false;
  ready->second.enough_rows = rows;
  together_ = {&ready->second};
  return true;
}

// Returns whether that is all that the operator reads. A branch that may never run is not worth
// sending ahead.
bool ReadyPlan::gather(const plan::Node& node, bool may_stop_early) {
  if (const ReadyStatement* ready = statement_of(node)) {
    if (contains(together_, ready)) return false;
    together_.push_back(ready);
  }
  if (node.has_subqueries || (may_stop_early && node.inputs.size() > 1) ||
      is_any_of<plan::Scan, plan::Fixpoint, plan::Unify, plan::Join, plan::Closure>(node))
    return false;
  const bool inputs_may_stop = is_any_of<plan::Slice>(node) ||
                               (may_stop_early && !is_any_of<plan::Order, plan::Group>(node));
  return std::ranges::all_of(node.inputs,
                             [&](const auto& input) { return gather(*input, inputs_may_stop); });
}

void ReadyPlan::make_room_in(plan::Planning& planning) const {
  std::vector<sparql::VariableInfo>& own = planning.query.variables;
  for (size_t next = own.size(); next < variables_.size(); ++next) own.push_back(variables_[next]);
  planning.atoms_made = std::max(planning.atoms_made, atoms_made_);
}

const ReadyStatement* ReadyPlan::statement_of(const plan::Node& node) const {
  const auto found = statements_.find(&node);
  return found == statements_.end() ? nullptr : &found->second;
}

bool ReadyPlan::is_like(const ReadyPlan& actual, const eval::Arguments& arguments) const {
  return std::ranges::equal(steps_, actual.steps_, [&](const auto* mine, const auto* theirs) {
    return mine->op.index() == theirs->op.index() &&
           text_of(*mine, arguments) == actual.text_of(*theirs, {});
  });
}

std::string ReadyPlan::text_of(const plan::Node& node, const eval::Arguments& arguments) const {
  const ReadyStatement* ready = statement_of(node);
  if (ready == nullptr) return {};
  return sql::print(filled(ready->statement.select, arguments),
                    graph_.sources[ready->source]->grammar());
}

}  // namespace cw::exec
