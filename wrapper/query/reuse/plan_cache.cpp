#include "wrapper/query/reuse/plan_cache.hpp"

namespace cw::query {
namespace {

// Roughly in bytes.
constexpr size_t most_weight = size_t{64} << 20U;
constexpr size_t weight_of_a_step = 10'000;
constexpr size_t least_weight = 16'000;

std::atomic<std::uint64_t> hits = 0;
std::atomic<std::uint64_t> misses = 0;

ReadyPlanPtr draft_blindly(plan::Planning& planning, const eval::Arguments& arguments,
                           const Drafter& draft, bool with_stand_ins) {
  planning.kept_name = [&](const rdf::Term& name) {
    const std::optional<rdf::Term> kept = planning.index.reasoning().lasting_name(name);
    if (!kept) throw eval::NotReusable();
    return *kept;
  };
  planning.graphs_with_data = [](const sparql::Node&) -> std::set<rdf::Term> {
    throw eval::NotReusable();
  };
  planning.evaluator.meter().reserve = [](size_t) -> eval::Meter::Receipt {
    throw eval::NotReusable();
  };
  exec::Draft made = draft(planning, with_stand_ins);
  if (planning.evaluator.has_told_the_time()) throw eval::NotReusable();
  return std::make_shared<const exec::ReadyPlan>(std::move(made), planning, arguments);
}

}  // namespace

size_t PlanCache::Entry::weight() const {
  return least_weight + key.size() + (found.plan ? found.plan->size() * weight_of_a_step : 0);
}

PlanCache::Found PlanCache::find(const std::string& key,
                                 const std::function<ReadyPlanPtr()>& make) {
  std::unique_lock lock(mutex_);
  const auto known = by_key_.find(key);
  if (known == by_key_.end()) {
    ++misses;
    put({key});
    return {};
  }
  entries_.splice(entries_.begin(), entries_, known->second);
  Found found = known->second->found;
  lock.unlock();
  if (found.plan) ++hits;
  if (found.plan || found.is_refused) return found;
  ++misses;
  try {
    found.plan = make();
  } catch (const eval::NotReusable&) {
    found.is_refused = true;
  }
  lock.lock();
  put({key, found});
  return found;
}

void PlanCache::put(Entry entry) {
  const auto remove = [&](Entries::iterator old) {
    weight_ -= old->weight();
    by_key_.erase(old->key);
    entries_.erase(old);
  };
  if (const auto old = by_key_.find(entry.key); old != by_key_.end()) remove(old->second);
  weight_ += entry.weight();
  entries_.push_front(std::move(entry));
  by_key_.emplace(entries_.front().key, entries_.begin());
  while (weight_ > most_weight) remove(std::prev(entries_.end()));
}

PlanCache::Counts PlanCache::counts() {
  return {hits, misses};
}

ReadyPlanPtr make_reusable(plan::Planning& general, plan::Planning& actual,
                           const eval::Arguments& arguments, const Drafter& draft) {
  ReadyPlanPtr plan = draft_blindly(general, arguments, draft, true);
  if (!arguments.empty() && !plan->is_like(*draft_blindly(actual, {}, draft, false), arguments))
    throw eval::NotReusable();
  return plan;
}

}  // namespace cw::query
