// The plans of the queries that come again, by their text with stand-ins for its constants.
#pragma once

#include <list>
#include <mutex>

#include "wrapper/exec/ready_plan.hpp"

namespace cw::query {

using ReadyPlanPtr = std::shared_ptr<const exec::ReadyPlan>;

// Safe to use from any thread.
class PlanCache {
 public:
  struct Found {
    ReadyPlanPtr plan;
    bool is_refused = false;  // no plan serves all that have this key
  };

  // A key that comes for the second time gets its plan from `make`, which may throw
  // eval::NotReusable.
  Found find(const std::string& key, const std::function<ReadyPlanPtr()>& make);

  struct Counts {
    std::uint64_t hits = 0;
    std::uint64_t misses = 0;
  };
  static Counts counts();  // of all the caches so far

 private:
  struct Entry {
    std::string key;
    Found found;

    size_t weight() const;
  };
  using Entries = std::list<Entry>;

  void put(Entry entry);

  std::mutex mutex_;
  Entries entries_;  // the last used first
  std::unordered_map<std::string_view, Entries::iterator> by_key_;
  size_t weight_ = 0;
};

// Drafts a plan for the stand-ins, or else for the values themselves.
using Drafter = std::function<exec::Draft(plan::Planning&, bool with_stand_ins)>;

// Plans twice, and throws eval::NotReusable unless the two agree, and read nothing to be made.
ReadyPlanPtr make_reusable(plan::Planning& general, plan::Planning& actual,
                           const eval::Arguments& arguments, const Drafter& draft);

}  // namespace cw::query
