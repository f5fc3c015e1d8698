#include "wrapper/plan/patterns/unfold.hpp"

#include "wrapper/plan/conditions/equality.hpp"
#include "wrapper/plan/passes/passes.hpp"

namespace cw::plan {
namespace {

// Leaves room in a statement for what is joined to it.
constexpr size_t most_links = 24;

using Places = std::array<const sparql::Node*, 4>;  // a triple's, and its graph

// The blocks for the rules of one relation: one, with a fan of them all and a left join for each
// link, except for links that are better off alone.
class Unfolding {
 public:
  Unfolding(Planning& planning, const Places& places, size_t relation)
      : planning_(planning),
        places_(places),
        relation_(relation),
        home_(planning.fresh_atom(relation)) {
    for (size_t i = 0; i < places.size(); ++i) {
      if (const auto* term = std::get_if<rdf::Term>(places[i]))
        constants_[i] = constant_symbol(eval::make_value(*term), planning.index);
    }
  }

  void add(const IndexedRule& indexed) {
    const mapping::Rule& rule = *indexed.rule;
    Block& block = block_for(rule);
    Alternative alternative;
    std::vector<Condition> conditions;
    std::vector<Atom> atoms{home_};
    for (const mapping::Link& link : rule.links) atoms.push_back(join_link(block, link));
    std::ranges::transform(std::span(atoms).subspan(1), std::back_inserter(conditions), &matched);
    for (const auto [atom, column] : rule.required) require(atoms[atom], column, conditions);
    for (size_t i = 0; i < (rule.graph ? 4U : 3U); ++i) {
      const IndexedRule::Place& place = indexed.places[i];
      const Atom& row = atoms[place.atom];
      const Symbol symbol{place.shape, place.constant, place.node, place.constant ? Atom() : row,
                          place.column};
      if (symbol.is_value() || (symbol.node != nullptr && symbol.node->by_value)) {
        for (const size_t column : value_columns(symbol)) require(row, column, conditions);
      }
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
  static void require(const Atom& atom, size_t column, std::vector<Condition>& conditions) {
    if (atom.table().columns[column].nullable) conditions.push_back(not_null(atom, column));
  }

  // A look-up of the link's target can use an index only if it has the statement to itself.
  Block& block_for(const mapping::Rule& rule) {
    const auto has_links = [&](const Block& block) {
      return std::ranges::all_of(
          rule.links, [&](const mapping::Link& link) { return join_for(block, link) != nullptr; });
    };
    if (blocks_.empty()) add_block();
    if (const auto found = std::ranges::find_if(blocks_, has_links); found != blocks_.end())
      return *found;
    const bool sought = constants_[2] && mapping::atom_of(rule.object) > 0;
    const bool shares =
        !sought && is_to_one(rule.links[0]) && blocks_[0].outer_joins.size() < most_links;
    return shares ? blocks_[0] : add_block();
  }

  static const OuterJoin* join_for(const Block& block, const mapping::Link& link) {
    const auto found = std::ranges::find_if(
        block.outer_joins, [&](const OuterJoin& join) { return *join.on.link == link; });
    return found == block.outer_joins.end() ? nullptr : &*found;
  }

  Block& add_block() {
    return blocks_.emplace_back(
        Block{.source = home_.relation->source, .atoms = {home_}, .fans = {Fan()}});
  }

  bool is_to_one(const mapping::Link& link) const {
    return planning_.index.graph().view.relations[link.target].table.is_unique(link.target_columns);
  }

  Atom join_link(Block& block, const mapping::Link& link) {
    if (const OuterJoin* join = join_for(block, link)) return join->atom;
    const Atom target = planning_.fresh_atom(link.target);
    const mapping::Link* own = &planning_.index.own_link(relation_, link);
    block.outer_joins.push_back(
        {target,
         {.kind = Condition::Kind::refers, .atom = home_, .other = target, .link = own},
         is_to_one(link)});
    return target;
  }

  Condition bind(size_t place, const Symbol& symbol, Bindings& bindings) {
    const auto same = [&](const Symbol& other) {
      if (std::optional<Condition> known = same_term(symbol, other, planning_.index))
        return std::move(*known);
      return checked({call(sparql::Op::same_term, {variable_expression(0), variable_expression(1)}),
                      {{0, {{{}, symbol}}}, {1, {{{}, other}}}},
                      "two of its terms are the same",
                      "SQL can't compare what these templates make"});
    };
    if (const std::optional<Symbol>& constant = constants_[place]) {
      auto& [last, condition] = last_test_[place];
      if (!last || *last != symbol) last_test_[place] = {symbol, same(*constant)};
      return condition;
    }
    const auto [binding, added] =
        bindings.try_emplace(std::get<Variable>(*places_[place]), Binding{{{}, symbol}});
    return added ? Condition() : same(binding->second[0].symbol);
  }

  Planning& planning_;
  Places places_;
  size_t relation_;
  Atom home_;
  std::array<std::optional<Symbol>, 4> constants_;
  std::array<std::pair<std::optional<Symbol>, Condition>, 4> last_test_;
  std::vector<Block> blocks_;
};

NodePtr make_scan(const Planning& planning, const Places& places, Rules rules) {
  const db::Table& table = planning.index.graph().view.relations[rules[0]->rule->relation].table;
  Node node{.why = planning.pushdown ? "this source gets only plain scans" : "push-down is off",
            .rows = static_cast<double>(table.estimated_rows.value_or(10000) * rules.size())};
  for (size_t i = 0; i < places.size(); ++i) {
    const auto* variable = std::get_if<Variable>(places[i]);
    if (variable == nullptr) {
      if (i % 2 == 0) node.rows /= 10;
      continue;
    }
    node.variables.insert(*variable);
    for (const IndexedRule* rule : rules) node.shapes[*variable] |= rule->places[i].shapes();
  }
  node.certain = node.variables;
  node.op = Scan{{*places[0], *places[1], *places[2]}, std::move(rules), *places[3]};
  return make_node(std::move(node));
}

Plan unfold_relation(Planning& planning, const sparql::Triple& triple, const sparql::Node& graph,
                     const Rules& rules) {
  const Places places{&triple.subject, &triple.predicate, &triple.object, &graph};
  const size_t relation = rules[0]->rule->relation;
  Plan plan;
  if (planning.pushdown && planning.grammar_for(relation).comparisons() != nullptr) {
    Unfolding unfolding(planning, places, relation);
    for (const IndexedRule* rule : rules) unfolding.add(*rule);
    plan = unfolding.finish();
  } else {
    plan = Plan::of(make_scan(planning, places, rules));
  }
  if (plan.is_empty() || std::ranges::none_of(rules, &IndexedRule::overlaps)) return plan;
  const Variables variables = variables_in(triple);
  return Plan::of(planning.node(Distinct{{variables.begin(), variables.end()}},
                                {to_node(planning, std::move(plan))},
                                "two foreign keys can give the same link"));
}

}  // namespace

Plan unfold_rules(Planning& planning, const sparql::Triple& triple, const Rules& rules,
                  const sparql::Node& graph) {
  Plan plan;
  for (auto first = rules.begin(); first != rules.end();) {
    const size_t relation = (*first)->rule->relation;
    const auto end = std::find_if(first, rules.end(), [&](const IndexedRule* rule) {
      return rule->rule->relation != relation;
    });
    plan.add(unfold_relation(planning, triple, graph, {first, end}));
    first = end;
  }
  return plan;
}

}  // namespace cw::plan
