// Sends a run's statements to their sources, by the quickest way that each allows.
#pragma once

#include "wrapper/exec/control.hpp"
#include "wrapper/exec/ready_plan.hpp"

namespace cw::exec {

// Returns whether it wants more.
using TakeRow = std::function<bool(std::span<const db::Field>)>;

class Reader {
 public:
  Reader(const LiveGraph& graph, Control& control) : graph_(graph), control_(control) {}

  // Reads at once all that the plan is sure to need. Both must outlive what is run of the plan.
  void follow(const ReadyPlan& plan, const eval::Arguments& arguments);
  const ReadyStatement* statement_of(const plan::Node& node) const {
    return plan_ != nullptr ? plan_->statement_of(node) : nullptr;
  }

  // These return false if `take` did.
  bool read(const plan::Statement& statement, size_t source, const TakeRow& take);
  bool read(const ReadyStatement& ready, const TakeRow& take);

 private:
  using Statements = std::span<const ReadyStatement* const>;

  // Nothing if one of them has more than a few rows.
  std::vector<db::KeptRows> fetch_few(Statements statements, bool is_all);

  const LiveGraph& graph_;
  Control& control_;
  const ReadyPlan* plan_ = nullptr;
  const eval::Arguments* arguments_ = nullptr;
  std::vector<std::pair<const ReadyStatement*, db::KeptRows>> ahead_;
};

}  // namespace cw::exec
