#include "wrapper/plan/translate/unfold.hpp"

#include "wrapper/plan/passes/passes.hpp"
#include "wrapper/plan/translate/equality.hpp"

namespace cw::plan {
namespace {

// Leaves room in a statement for what is joined to it.
constexpr size_t most_links = 24;

// The blocks for the rules of one relation: one, with a fan of them all and a left join for each
// link, except for links that are better off alone.
class Unfolding {
 public:
  Unfolding(Planning& planning, const sparql::Triple& triple, size_t relation)
      : planning_(planning), triple_(triple), home_(planning.fresh_atom(relation)) {
    for (size_t i = 0; i < 3; ++i) {
      if (const auto* term = std::get_if<rdf::Term>(places_of(triple)[i]))
        constants_[i] = constant_symbol(eval::make_value(*term), planning.index);
    }
  }

  void add(const IndexedRule& indexed) {
    const mapping::Rule& rule = *indexed.rule;
    Block& block = block_for(rule);
    Alternative alternative;
    std::vector<Condition> conditions;
    const Atom linked = rule.link ? join_link(block, *rule.link) : Atom();
    if (rule.link) conditions.push_back(matched(linked));
    for (const size_t column : rule.required) require(column, conditions);
    for (size_t i = 0; i < 3; ++i) {
      const IndexedRule::Place& place = indexed.places[i];
      const Atom& row = place.linked ? linked : home_;
const Symbol symbol{place.shape, place.constant, place.node, place.constant ? Atom() : row, place.column};
      if (symbol.is_value()) require(place.column, conditions);
      conditions.push_back(bind(i, symbol, alternative.bindings));
    }
    alternative.guard = all_of(std::move(conditions));
    block.fans[0].push_back(std::move(alternative));
  }

  Plan finish() {
    Plan plan;
    for (Block& block : blocks_) {
      optimise(block);
      plan.add(std::move(block));
    }
    return plan;
  }

 private:
  void require(size_t column, std::vector<Condition>& conditions) const {
    if (home_.table().columns[column].nullable) conditions.push_back(not_null(home_, column));
  }

  // A look-up of the link's target can use an index only if it has the statement to itself.
  Block& block_for(const mapping::Rule& rule) {
    const std::optional<mapping::Link>& link = rule.link;
    const auto has_link = [&](const Block& block) {
      return std::ranges::any_of(block.outer_joins,
                                 [&](const OuterJoin& join) { return *join.on.link == link; });
    };
    if (blocks_.empty()) add_block();
    if (!link) return blocks_[0];
    if (const auto found = std::ranges::find_if(blocks_, has_link); found != blocks_.end())
      return *found;
    const bool shares =
        !constants_[2] && is_to_one(*link) && blocks_[0].outer_joins.size() < most_links;
    return shares ? blocks_[0] : add_block();
  }

  Block& add_block() {
    return blocks_.emplace_back(
        Block{.source = home_.relation->source, .atoms = {home_}, .fans = {Fan()}});
  }

  bool is_to_one(const mapping::Link& link) const {
    return planning_.index.graph().view.relations[link.target].table.is_unique(link.target_columns);
  }

  Atom join_link(Block& block, const mapping::Link& link) {
    for (const OuterJoin& join : block.outer_joins) {
      if (*join.on.link == link) return join.atom;
    }
    const Atom target = planning_.fresh_atom(link.target);
    // The relation's own copy, so that two conditions over one link compare equal.
    const mapping::Link* own = &*std::ranges::find(home_.relation->links, link);
    block.outer_joins.push_back(
        {target,
         {.kind = Condition::Kind::refers, .atom = home_, .other = target, .link = own},
         is_to_one(link)});
    return target;
  }

  // A rule has one literal at most, so SQL can always help with these comparisons.
  Condition bind(size_t place, const Symbol& symbol, Bindings& bindings) {
    const auto same = [&](const Symbol& other) {
      return same_term(symbol, other, planning_.index).value_or(truth(false));
    };
    if (const std::optional<Symbol>& constant = constants_[place]) {
      auto& [last, condition] = last_test_[place];
      if (!last || *last != symbol) last_test_[place] = {symbol, same(*constant)};
      return condition;
    }
    const auto [binding, added] =
        bindings.try_emplace(std::get<Variable>(*places_of(triple_)[place]), Binding{{{}, symbol}});
    return added ? Condition() : same(binding->second[0].symbol);
  }

  Planning& planning_;
  const sparql::Triple& triple_;
  Atom home_;
  std::array<std::optional<Symbol>, 3> constants_;
  std::array<std::pair<std::optional<Symbol>, Condition>, 3> last_test_;
  std::vector<Block> blocks_;
};

NodePtr make_scan(const Planning& planning, const sparql::Triple& triple, Rules rules) {
  const db::Table& table = planning.index.graph().view.relations[rules[0]->rule->relation].table;
  Node node{.why = planning.pushdown ? "this source gets only plain scans" : "push-down is off",
            .rows = static_cast<double>(table.estimated_rows.value_or(10000) * rules.size())};
  for (size_t i = 0; i < 3; ++i) {
    const auto* variable = std::get_if<Variable>(places_of(triple)[i]);
    if (variable == nullptr) {
      if (i != 1) node.rows /= 10;
      continue;
    }
    node.variables.insert(*variable);
    for (const IndexedRule* rule : rules) node.shapes[*variable].insert(rule->places[i].shape);
  }
  node.certain = node.variables;
  node.op = Scan{triple, std::move(rules)};
  return make_node(std::move(node));
}

Plan unfold_relation(Planning& planning, const sparql::Triple& triple, const Rules& rules) {
  const size_t relation = rules[0]->rule->relation;
  Plan plan;
  if (planning.pushdown &&
      planning.index.graph().source_of(relation).grammar().comparisons() != nullptr) {
    Unfolding unfolding(planning, triple, relation);
    for (const IndexedRule* rule : rules) unfolding.add(*rule);
    plan = unfolding.finish();
  } else {
    plan = Plan::of(make_scan(planning, triple, rules));
  }
  if (plan.is_empty() || std::ranges::none_of(rules, &IndexedRule::overlaps)) return plan;
  const Variables variables = variables_in(triple);
  return Plan::of(planning.node(Distinct{{variables.begin(), variables.end()}},
                                {to_node(planning, std::move(plan))},
                                "two foreign keys can give the same link"));
}

}  // namespace

Plan unfold_rules(Planning& planning, const sparql::Triple& triple, const Rules& rules) {
  Plan plan;
  for (auto first = rules.begin(); first != rules.end();) {
    const size_t relation = (*first)->rule->relation;
    const auto end = std::find_if(first, rules.end(), [&](const IndexedRule* rule) {
      return rule->rule->relation != relation;
    });
    plan.add(unfold_relation(planning, triple, {first, end}));
    first = end;
  }
  return plan;
}

}  // namespace cw::plan
