#include "wrapper/plan/translate/joins.hpp"

#include <list>

#include "wrapper/plan/translate/filters.hpp"
#include "wrapper/sparql/inspect.hpp"

namespace cw::plan {
namespace {

std::string why_not_in_sql(const Node& a, const Node& b) {
  const auto* first = std::get_if<Fetch>(&a.op);
  const auto* second = std::get_if<Fetch>(&b.op);
  if (first == nullptr || second == nullptr) return "its sides are not each one SQL statement";
  if (first->block.source != second->block.source) return "its sides are in different sources";
  if (!first->block.is_open() || !second->block.is_open())
    return "one side is grouped, ordered or limited";
  return "SQL can't pair these values exactly";
}

// The smaller side comes first, and sends its keys to the other.
NodePtr join_nodes(const Planning& planning, NodePtr a, NodePtr b) {
  if (b->rows < a->rows) std::swap(a, b);
  std::string why = why_not_in_sql(*a, *b);
  return planning.node(Join{}, {std::move(a), std::move(b)}, std::move(why));
}

// Whether at most one step leads on from each value of `end`, as along a foreign key.
bool leads_to_one(const Node& steps, Variable end) {
  const auto* fetch = std::get_if<Fetch>(&steps.op);
  if (fetch == nullptr) return false;
  const auto binding = fetch->block.bindings.find(end);
  if (binding == fetch->block.bindings.end() || !is_certain(binding->second)) return false;
  const Symbol& row = binding->second[0].symbol;
  return row.names_a_row() && has_one_row_for(fetch->block, {row.atom.id});
}

// The end of a repeated path from which its search would branch, if from the other it would not.
std::optional<Variable> branching_end(const Node& node) {
  const auto* path = std::get_if<Closure>(&node.op);
  if (path == nullptr) return std::nullopt;
  const bool forwards = leads_to_one(*node.inputs[0], path->from);
  if (forwards == leads_to_one(*node.inputs[0], path->to)) return std::nullopt;
  const auto* end = std::get_if<Variable>(forwards ? &path->object : &path->subject);
  return end != nullptr ? std::optional(*end) : std::nullopt;
}

// Takes the open blocks out of `plan`.
Plan take_open_blocks(Plan& plan) {
  Plan open;
  std::vector<Block> closed;
  for (Block& block : plan.blocks)
    (block.is_open() ? open.blocks : closed).push_back(std::move(block));
  plan.blocks = std::move(closed);
  return open;
}

class Joiner {
 public:
  Joiner(Planning& planning, std::vector<Plan> plans, Expressions conditions,
         const Variables& needed, Lead lead)
      : planning_(planning), conditions_(std::move(conditions)), needed_(needed) {
    for (Plan& plan : plans) parts_.push_back(make_part(std::move(plan)));
    parts_.back().leads = lead == Lead::last;
  }

  Plan join() {
    lift_assignments();
    prune();
    apply_conditions(false);
    while (!is_empty() && (merge_a_pair(true) || merge_a_pair(false))) apply_conditions(false);
    apply_conditions(true);
    while (!is_empty() && parts_.size() > 1) {
      join_smallest();
      apply_conditions(true);
    }
    if (is_empty()) return {};
    Plan result = std::move(parts_.front().plan);
    result.assignments.insert(result.assignments.end(), assignments_.begin(), assignments_.end());
    for (const sparql::Expression& condition : conditions_)
      result = filter(planning_, std::move(result), condition);
    return result;
  }

 private:
  struct Part {
    Plan plan;
    Variables variables;
    size_t id = 0;
    bool leads = false;
  };
  using Place = std::list<Part>::iterator;

  Part make_part(Plan plan) {
    Variables variables = plan.variables();
    return {std::move(plan), std::move(variables), ++parts_made_};
  }

  bool is_empty() const {
    return std::ranges::any_of(parts_, [](const Part& part) { return part.plan.is_empty(); });
  }

  Variables variables_outside(const Part& part) const {
    Variables all;
    for (const Part& other : parts_) {
      if (&other != &part) all |= other.variables;
    }
    return all;
  }

  Variables used_outside(const Part& part, Variables some) const {
    std::erase_if(some, [&](Variable variable) {
      return std::ranges::none_of(parts_, [&](const Part& other) {
        return &other != &part && other.variables.contains(variable);
      });
    });
    return some;
  }

  // Computed variables that nothing joins on are computed after the join, which can then be SQL.
  void lift_assignments() {
    for (Part& part : parts_) {
      if (part.plan.assignments.empty()) continue;
      if (!can_assign_later(part.plan, variables_outside(part) |
                                           Plan{.assignments = assignments_}.assignment_inputs())) {
        part.plan = settled(planning_, std::move(part.plan));
        continue;
      }
      std::ranges::move(part.plan.assignments, std::back_inserter(assignments_));
      part.plan.assignments.clear();
    }
  }

  // Templates that can't meet prune each other before any union is multiplied out.
  void prune() {
    for (int round = 0; round < 2 && parts_.size() > 1; ++round) {
      std::map<Variable, std::vector<Part*>> users;
      for (Part& part : parts_) {
        for (const Variable variable : part.variables) users[variable].push_back(&part);
      }
      for (const auto& [variable, parts] : users) {
        if (parts.size() > 1) keep_common_shapes(variable, parts);
      }
    }
  }

  static void keep_common_shapes(Variable variable, const std::vector<Part*>& parts) {
    std::optional<Shapes> common;
    for (const Part* part : parts) {
      if (const std::optional<Shapes> own = part->plan.shapes_of(variable))
        common = common ? *common & *own : *own;
    }
    if (!common) return;
    for (Part* part : parts) part->plan.restrict_to(variable, *common);
  }

  // An EXISTS waits for the merging to end, since it may turn a block into an operator.
  void apply_conditions(bool with_exists) {
    const Variables assigned = Plan{.assignments = assignments_}.assigned();
    std::erase_if(conditions_, [&](const sparql::Expression& condition) {
      planning_.check();
      const Variables used = mentioned(condition);
      if (!sparql::is_deterministic(condition) || (!with_exists && has_exists(condition)) ||
          !(used & assigned).empty())
        return false;
      for (Part& part : parts_) {
        if ((used & part.variables).empty() ||
            !is_within(used_outside(part, used), part.plan.certain()))
          continue;
        part.plan = filter(planning_, std::move(part.plan), condition);
        return true;
      }
      return false;
    });
  }

  // Parts with no variable in common are merged only if that can leave one statement.
  bool merge_a_pair(bool connected) {
    if (!connected && !std::ranges::all_of(parts_, [](const Part& part) {
          return part.plan.has_only_open_blocks();
        }))
      return false;
    planning_.check();
    std::multimap<size_t, std::pair<Place, Place>> pairs;
    for (auto a = parts_.begin(); a != parts_.end() && !pairs.contains(1); ++a) {
      for (auto b = std::next(a); b != parts_.end(); ++b) {
        const size_t product = a->plan.blocks.size() * b->plan.blocks.size();
        if (product == 0 || (a->variables & b->variables).empty() == connected ||
            failed_.contains({a->id, b->id}))
          continue;
        const bool pure = a->plan.nodes.empty() && b->plan.nodes.empty();
        pairs.emplace(pure ? product : product + (SIZE_MAX >> 1U), std::pair(a, b));
      }
    }
    if (pairs.empty()) return false;
    const auto [a, b] = pairs.begin()->second;
    if (std::optional<Plan> merged = merge(*a, *b)) {
      replace(a, b, std::move(*merged));
    } else {
      failed_.emplace(a->id, b->id);
    }
    return true;
  }

  std::optional<Plan> merge(const Part& first, const Part& second) {
    Plan a = first.plan;
    Plan b = second.plan;
    a.restrict_by(b);
    b.restrict_by(a);
    Plan open_a = take_open_blocks(a);
    Plan open_b = take_open_blocks(b);
    if (open_a.is_empty() || open_b.is_empty()) return std::nullopt;
    std::optional<std::vector<Block>> blocks = join_blocks(planning_, open_a.blocks, open_b.blocks);
    if (!blocks) return std::nullopt;
    Plan result{.blocks = std::move(*blocks)};
    add_join(result, std::move(open_a), b);
    b.add(std::move(open_b));
    add_join(result, std::move(a), std::move(b));
    return result;
  }

  void add_join(Plan& result, Plan a, Plan b) const {
    if (a.is_empty() || b.is_empty()) return;
    a.restrict_by(b);
    b.restrict_by(a);
    if (a.is_empty() || b.is_empty()) return;
    result.nodes.push_back(
        join_nodes(planning_, to_node(planning_, std::move(a)), to_node(planning_, std::move(b))));
  }

  void replace(Place a, Place b, Plan plan) {
    const bool leads = a->leads || b->leads;
    parts_.erase(b);
    *a = make_part(std::move(plan));
    a->leads = leads;
    keep_needed(*a);
  }

  void keep_needed(Part& part) {
    if (part.plan.blocks.empty()) return;
    const Variables own = part.plan.variables();
    part.plan.keep_only((own & needed_) | used_outside(part, own - needed_) |
                        mentioned(conditions_) |
                        Plan{.assignments = assignments_}.assignment_inputs());
  }

  // What is joined already stays first, so that the tree leans left and every other part is
  // narrowed.
  Place first_to_join() {
    constexpr double cost_of_branching = 100;
    Variables costly;
    for (const Part& part : parts_) {
      if (const std::optional<Variable> end = branching_end(*part.plan.nodes[0]))
        costly.insert(*end);
    }
    return std::ranges::min_element(parts_, {}, [&](const Part& part) {
      const double factor = (part.variables & costly).empty() ? 1 : cost_of_branching;
      return std::pair(!part.leads, factor * part.plan.nodes[0]->rows);
    });
  }

  void join_smallest() {
    for (Part& part : parts_) {
      keep_needed(part);
      part.plan = Plan::of(to_node(planning_, std::move(part.plan)));
    }
    const auto a = first_to_join();
    parts_.splice(parts_.begin(), parts_, a);
    const auto b = std::ranges::min_element(std::next(a), parts_.end(), {}, [&](const Part& part) {
      return std::pair((part.variables & a->variables).empty(), part.plan.nodes[0]->rows);
    });
    const NodePtr left = a->plan.nodes[0];
    const NodePtr right = b->plan.nodes[0];
    replace(a, b, Plan::of(planning_.node(Join{}, {left, right}, why_not_in_sql(*left, *right))));
    a->leads = true;
  }

  Planning& planning_;
  Expressions conditions_;
  const Variables& needed_;
  std::list<Part> parts_;
  std::vector<Assignment> assignments_;
  std::set<std::pair<size_t, size_t>> failed_;
  size_t parts_made_ = 0;
};

}  // namespace

Plan join_all(Planning& planning, std::vector<Plan> parts, Expressions conditions,
              const Variables& needed, Lead lead) {
  if (parts.size() > most_joined_at_once)
    return join_in_turns(planning, std::move(parts), std::move(conditions), needed);
  if (parts.empty()) parts.push_back(Plan::of(Block()));
  return Joiner(planning, std::move(parts), std::move(conditions), needed, lead).join();
}

}  // namespace cw::plan
