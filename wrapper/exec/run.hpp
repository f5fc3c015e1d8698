// One run of a plan. Operators push solutions to their consumer, which can ask them to stop.
#pragma once

#include <chrono>

#include "wrapper/exec/budget.hpp"
#include "wrapper/exec/reader.hpp"
#include "wrapper/exec/seeds.hpp"
#include "wrapper/plan/plan.hpp"
#include "wrapper/scan/misfits.hpp"

namespace cw::exec {

using eval::Solution;
using eval::Value;
using plan::Node;
using sparql::Variable;

// Returns whether it wants more. It may set variables that the producer doesn't bind.
using Emit = std::function<bool(Solution&)>;

struct Measure {
  std::uint64_t solutions = 0;
  std::uint64_t statements = 0;
  std::uint64_t rows_read = 0;
  std::chrono::nanoseconds time{};  // with its inputs, without its consumer
};
using Measures = std::map<const Node*, Measure>;

class Sameness;

class Run {
 public:
  Run(plan::Planning& planning, Control& control, size_t memory);
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  ~Run();

  // Returns false if `emit` did.
  bool run(const Node& node, const Seeds& seeds, const Emit& emit);

  // These statements may number their keyless rows as they come.
  void let_count(std::set<const Node*> statements) { counting_ = std::move(statements); }
  // From now on it runs parts of this plan. Both must outlive that.
  void follow(const ReadyPlan& plan, const eval::Arguments& arguments);
  void measure_into(Measures& measures) { measures_ = &measures; }

  // The name that an individual goes by now.
  rdf::Term kept_name(const rdf::Term& name);

  // For the operators.
  const plan::RuleIndex& index() const { return planning_.index; }
  const LiveGraph& graph() const { return planning_.index.graph(); }
  Control& control() { return control_; }
  Reader& reader() { return reader_; }
  Value argument_for(const rdf::Term& constant) {
    return planning_.evaluator.argument_for(constant);
  }
  Budget& budget() { return budget_; }
  Sameness& sameness();
  scan::Misfits& misfits() { return misfits_; }
  Solution blank_solution() const {
    return Solution(std::max<size_t>(planning_.query.variables.size(), 1));
  }
  bool may_count(const Node& node) const { return counting_.contains(&node); }
  Measure& measure_of(const Node& node) {
    return measures_ != nullptr ? (*measures_)[nested_ ? nullptr : &node] : unmeasured_;
  }
  Value evaluate(const Node& node, const sparql::Expression& expression, const Solution& solution);
  bool holds(const Node& node, const sparql::Expression& expression, const Solution& solution);

 private:
  bool run_measured(const Node& node, const Seeds& seeds, const Emit& emit);
  std::set<rdf::Term> graphs_with_data(const sparql::Node& name);
  bool dispatch(const Node& node, const Seeds& seeds, const Emit& emit);
  rdf::Term look_up_kept_name(const rdf::Term& name);
  bool exists(const sparql::Expression& expression, const Solution& solution);

  plan::Planning& planning_;
  Control& control_;
  Reader reader_;
  Budget budget_;
  std::map<rdf::Term, rdf::Term> kept_names_;
  std::unique_ptr<Sameness> sameness_;
  scan::Misfits misfits_;
  std::set<const Node*> counting_;
  Measures* measures_ = nullptr;
  Measure unmeasured_;
  const Node* evaluating_ = nullptr;
  bool nested_ = false;  // within an EXISTS that is planned for one solution
};

// What an operator needs to run.
struct Call {
  Run& run;
  const Node& node;
  const Seeds& seeds;
  const Emit& emit;

  bool run_input(const Emit& consumer) const { return run.run(*node.inputs[0], seeds, consumer); }
};

bool execute(const plan::Fetch& fetch, const Call& call);
bool execute(const plan::Scan& scan, const Call& call);
bool execute(const plan::Facts& facts, const Call& call);
bool execute(const plan::Fixpoint& fixpoint, const Call& call);
bool execute(const plan::Unify& unify, const Call& call);
bool execute(const plan::Table& table, const Call& call);
bool execute(const plan::Union& branches, const Call& call);
bool execute(const plan::Join& join, const Call& call);
bool execute(const plan::Filter& filter, const Call& call);
bool execute(const plan::Extend& extend, const Call& call);
bool execute(const plan::Group& group, const Call& call);
bool execute(const plan::Order& order, const Call& call);
bool execute(const plan::Distinct& distinct, const Call& call);
bool execute(const plan::Slice& slice, const Call& call);
bool execute(const plan::Closure& closure, const Call& call);

}  // namespace cw::exec
