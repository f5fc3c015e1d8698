// A plan that many requests run, with its statements already spelled. It keeps no rows.
#pragma once

#include <atomic>
#include <unordered_map>

#include "drivers/sql/stencil.hpp"
#include "wrapper/eval/arguments.hpp"
#include "wrapper/plan/plan.hpp"
#include "wrapper/plan/sql/statement.hpp"

namespace cw::exec {

struct ReadyStatement {
  static constexpr size_t few_rows = 1000;

  plan::Statement statement;
  size_t source = 0;
  // Unless the statement is known to be small, it asks for one row more than a few.
  std::optional<sql::Stencil> stencil;
  // If it has so many rows, the statements after it are not needed; else 0.
  std::uint64_t enough_rows = 0;
  // After it had more than a few rows, so many runs must have few before we expect that again.
  mutable std::atomic<int> doubts = 0;
  mutable std::atomic<bool> fell_short = false;  // of enough rows, when it last ran

  bool suits_stencil() const { return stencil && doubts <= 0; }
  bool is_whole(size_t rows) const { return statement.small || rows <= few_rows; }
  sql::Filling filling(const eval::Arguments& arguments) const;
};

// What a planner makes of a query or of a description.
struct Draft {
  std::vector<plan::NodePtr> roots;      // each is run once, without seeds
  std::set<const plan::Node*> counting;  // as for Run::let_count
  std::vector<plan::NodePtr> others;     // kept for whoever runs it; they have no stand-ins
  bool reads_more = false;               // than the roots do
};

class ReadyPlan {
 public:
  // Throws eval::NotReusable if an operator can't take an argument for one of its stand-ins.
  ReadyPlan(Draft draft, const plan::Planning& planning, const eval::Arguments& arguments);

  const Draft& draft() const { return draft_; }
  // Gives `planning` the variables and the atoms that this was made with.
  void make_room_in(plan::Planning& planning) const;
  size_t size() const { return steps_.size(); }
  const ReadyStatement* statement_of(const plan::Node& node) const;

  // The statements that are sure to run, if they can go to one source together.
  const std::vector<const ReadyStatement*>& together() const { return together_; }
  bool reads_nothing_else() const { return !together_.empty() && !draft_.reads_more; }

  // Whether it has the operators and the SQL of `actual` once the arguments are put in.
  bool is_like(const ReadyPlan& actual, const eval::Arguments& arguments) const;

 private:
  void add(const plan::Node& node, bool has_arguments);
  bool gather_first_branch(const plan::Node& node);
  bool gather(const plan::Node& node, bool may_stop_early);
  std::string text_of(const plan::Node& node, const eval::Arguments& arguments) const;

  const LiveGraph& graph_;
  Draft draft_;
  std::vector<sparql::VariableInfo> variables_;
  std::uint32_t atoms_made_;
  std::vector<const plan::Node*> steps_;
  std::unordered_map<const plan::Node*, ReadyStatement> statements_;
  std::vector<const ReadyStatement*> together_;
};

// With the arguments in place of its stand-ins.
sql::Select filled(sql::Select select, const eval::Arguments& arguments);

}  // namespace cw::exec
