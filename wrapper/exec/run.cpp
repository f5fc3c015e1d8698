#include "wrapper/exec/run.hpp"

#include <utility>

#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/exec/sameness.hpp"
#include "wrapper/plan/patterns/patterns.hpp"
#include "wrapper/plan/planner.hpp"
#include "wrapper/plan/translate/modifiers.hpp"

namespace cw::exec {
namespace {

// Computed values may outlive the run, in its plan, so they have a budget of their own.
auto reserver_within(size_t memory) {
  struct Held {
    explicit Held(std::shared_ptr<Budget> from) : budget(std::move(from)) {}
    std::shared_ptr<Budget> budget;
    Budget::Share share{*budget, "for the strings that it computes"};
  };
  return [memory, budget = std::shared_ptr<Budget>()](size_t bytes) mutable {
    if (!budget) budget = std::make_shared<Budget>(memory);
    auto held = std::make_shared<Held>(budget);
    held->share.add(bytes);
    return eval::Meter::Receipt(std::move(held));
  };
}

}  // namespace

Run::Run(plan::Planning& planning, Control& control, size_t memory)
    : planning_(planning),
      control_(control),
      reader_(planning.index.graph(), control),
      budget_(memory),
      misfits_(planning.index.graph()) {
  planning_.on_exists = [this](const sparql::Expression& e, const Solution& solution) {
    return exists(e, solution);
  };
  planning_.evaluator.meter().reserve = reserver_within(memory);
  planning_.kept_name = [this](const rdf::Term& name) { return kept_name(name); };
  planning_.graphs_with_data = [this](const sparql::Node& name) { return graphs_with_data(name); };
}

Run::~Run() = default;

void Run::follow(const ReadyPlan& plan, const eval::Arguments& arguments) {
  plan.make_room_in(planning_);
  planning_.evaluator.take(arguments);
  counting_ = plan.draft().counting;
  reader_.follow(plan, arguments);
}

Sameness& Run::sameness() {
  if (!sameness_) sameness_ = std::make_unique<Sameness>(*this, planning_.pushdown, measures_);
  return *sameness_;
}

// An operator whose terms have the wrong shapes is not run at all.
bool Run::run(const Node& node, const Seeds& seeds, const Emit& emit) {
  control_.check();
  Seeds usable;
  for (const Seed* seed : seeds) {
    if (!seed->may_be_bound_by(node)) return true;
    if (node.variables.contains(seed->variable)) usable.push_back(seed);
  }
  return measures_ != nullptr && !nested_ ? run_measured(node, usable, emit)
                                          : dispatch(node, usable, emit);
}

bool Run::dispatch(const Node& node, const Seeds& seeds, const Emit& emit) {
  return std::visit(
      [&](const auto& op) {
        return execute(op, {*this, node, seeds, emit});
      },
      node.op);
}

bool Run::run_measured(const Node& node, const Seeds& seeds, const Emit& emit) {
  using Clock = std::chrono::steady_clock;
  Measure& measure = measure_of(node);
  Clock::time_point start = Clock::now();
  const bool more = dispatch(node, seeds, [&](Solution& solution) {
    ++measure.solutions;
    measure.time += Clock::now() - start;
    const bool wanted = emit(solution);
    start = Clock::now();
    return wanted;
  });
  measure.time += Clock::now() - start;
  return more;
}

rdf::Term Run::kept_name(const rdf::Term& name) {
  const ak::Reasoning& reasoning = graph().reasoning;
  if (!name.is_iri() || !reasoning.affects_data()) return name;
  const auto by_files = reasoning.kept.find(name);
  const rdf::Term& start = by_files == reasoning.kept.end() ? name : by_files->second;
  const plan::Shape shape = index().shape_of(start);
  rdf::Term renamed = reasoning.dynamic_equality != nullptr || reasoning.renamings.contains(shape)
                          ? look_up_kept_name(start)
                          : start;
  if (!reasoning.tied.contains(shape) || planning_.before_ties) return renamed;
  const IndividualPtr individual = sameness().find(std::array{eval::make_value(renamed)})[0];
  return individual ? *individual->names[0] : renamed;
}

rdf::Term Run::look_up_kept_name(const rdf::Term& name) {
  const auto [known, added] = kept_names_.try_emplace(name, name);
  if (!added) return known->second;
  const Variable kept = planning_.fresh_variable();
  const plan::Room::Apart apart(planning_.room, planning_.index);
  const bool nested = std::exchange(nested_, true);
  run(*plan::to_node(planning_, plan::unfold_live(planning_, {name, rdf::iri(owl::same_as), kept})),
      {}, [&, &found = known->second](Solution& solution) {
        found = *solution[kept];
        return false;
      });
  nested_ = nested;
  return known->second;
}

std::set<rdf::Term> Run::graphs_with_data(const sparql::Node& name) {
  const Variable graph = planning_.fresh_variable();
  const auto* constant = std::get_if<rdf::Term>(&name);
  plan::Plan any = plan::unfold_named(
      planning_,
      {planning_.fresh_variable(), planning_.fresh_variable(), planning_.fresh_variable()},
      constant != nullptr ? name : sparql::Node(graph));
  std::set<rdf::Term> names;
  const bool nested = std::exchange(nested_, true);
  run(*plan::to_node(planning_, plan::distinct(planning_, std::move(any), {graph})), {},
      [&](Solution& solution) {
        names.insert(constant != nullptr ? *constant : *solution[graph]);
        return constant == nullptr;
      });
  nested_ = nested;
  return names;
}

Value Run::evaluate(const Node& node, const sparql::Expression& expression,
                    const Solution& solution) {
  evaluating_ = &node;
  return planning_.evaluator.evaluate(expression, solution);
}

bool Run::holds(const Node& node, const sparql::Expression& expression, const Solution& solution) {
  evaluating_ = &node;
  return planning_.evaluator.holds(expression, solution);
}

// The slow way, as the standard defines it: the solution's values go into the pattern.
bool Run::exists(const sparql::Expression& expression, const Solution& solution) {
  const Node* const evaluating = evaluating_;
  const size_t variables = planning_.query.variables.size();
  Solution outer = planning_.outer;
  outer.resize(variables);
  for (const Variable variable : plan::mentioned(expression)) {
    if (solution[variable]) outer[variable] = solution[variable];
  }
  std::swap(planning_.outer, outer);
  std::optional<rdf::Term> graph = std::exchange(planning_.graph, evaluating->graph);
  const bool nested = std::exchange(nested_, true);

  const bool found = !run(*plan::plan_any_solution(planning_, *expression.pattern), {},
                          [](Solution&) { return false; });

  nested_ = nested;
  planning_.graph = std::move(graph);
  planning_.outer = std::move(outer);
  planning_.query.variables.resize(variables);
  evaluating_ = evaluating;
  return found;
}

}  // namespace cw::exec
