// Every kind of join. A batch of the first input is hashed, and the second is run against it,
// narrowed to the batch's values. Batches start small, so that a LIMIT is met early, and grow, so
// that a large join takes few statements.
#include <deque>
#include <utility>

#include "wrapper/exec/run.hpp"

namespace cw::exec {
namespace {

using Kind = plan::Join::Kind;

constexpr size_t first_batch = 512;
constexpr size_t growth = 8;

class Joiner {
 public:
  Joiner(const plan::Join& join, const Call& call, const Node& left, const Node& right)
      : join_(join),
        call_(call),
        left_(left),
        right_(right),
        memory_(call.run.budget(), "for a join"),
        cache_memory_(call.run.budget(), "for a subquery's solutions"),
        merged_(call.run.blank_solution()) {
    for (const Variable variable : right.variables)
      (left.variables.contains(variable) ? shared_ : added_).push_back(variable);
    if (std::ranges::none_of(
            shared_, [&](Variable variable) { return right.narrowable.contains(variable); }))
      batch_size_ = SIZE_MAX;
  }

  bool run() {
    const size_t most_bytes = std::min<size_t>(call_.run.budget().limit() / 8, size_t{64} << 20U);
    return call_.run.run(left_, call_.seeds, [&](Solution& solution) {
      memory_.add(bytes_of(solution));
      batch_.push_back({solution});
      return (batch_.size() < batch_size_ && memory_.held() < most_bytes) || flush(false);
    }) && flush(true);
  }

 private:
  struct Row {
    Solution solution;
    bool matched = false;
  };
  // The rows that bind the same shared variables.
  struct Part {
    TermMap<Tuple, std::vector<Row*>> by_key;
    size_t unmatched = 0;
  };

  bool flush(bool last) {
    std::map<std::vector<Variable>, Part> parts;
    std::vector<Variable> keys;
    Tuple key;
    for (Row& row : batch_) {
      keys.clear();
      std::ranges::copy_if(shared_, std::back_inserter(keys), [&](Variable v) {
        return row.solution[v] && right_.certain.contains(v);
      });
      pick(row.solution, keys, key);
      Part& part = parts[keys];
      part.by_key[key].push_back(&row);
      ++part.unmatched;
    }
    if (!right_.stable && !cache_ && (!last || parts.size() > 1)) fill_cache();
    for (auto& [variables, part] : parts) {
      if (!probe_all(variables, part)) return false;
    }
    const bool more = join_.kind == Kind::inner ||
                      std::ranges::all_of(batch_, [&](Row& row) { return finish(row); });
    batch_.clear();
    memory_.clear();
    if (batch_size_ < SIZE_MAX / growth) batch_size_ *= growth;
    return more;
  }

  // An input that might differ from one run to the next is run once.
  void fill_cache() {
    std::vector<Solution>& cache = cache_.emplace();
    call_.run.run(right_, {}, [&](Solution& solution) {
      cache_memory_.add(bytes_of(solution));
      cache.push_back(solution);
      return true;
    });
  }

  std::deque<Seed> seeds_from(const std::vector<Variable>& keys, const Part& part) const {
    std::deque<Seed> seeds;
    for (size_t i = 0; i < keys.size(); ++i) {
      TermSet<Value> values;
      for (const auto& [key, rows] : part.by_key) values.insert(key[i]);
      seeds.emplace_back(keys[i], std::vector(values.begin(), values.end()), call_.run.index());
    }
    return seeds;
  }

  bool probe_all(const std::vector<Variable>& keys, Part& part) {
    const bool only_asks = join_.kind != Kind::inner && join_.kind != Kind::left;
    bool more = true;
    Tuple key;
    const Emit probe = [&](Solution& solution) {
      pick(solution, keys, key);
      const auto rows = part.by_key.find(key);
      if (rows == part.by_key.end()) return true;
      more = std::ranges::all_of(rows->second, [&](Row* row) {
        return (only_asks && row->matched) || pair(*row, solution, part);
      });
      return more && (!only_asks || part.unmatched > 0);
    };
    if (cache_) {
      std::ignore = std::ranges::all_of(*cache_, probe);
      return more;
    }
    const std::deque<Seed> own = seeds_from(keys, part);
    Seeds seeds;
    for (const Seed& seed : own) seeds.push_back(&seed);
    for (const Seed* seed : call_.seeds) {
      if (join_.kind == Kind::inner && find_seed(seeds, seed->variable) == nullptr)
        seeds.push_back(seed);
    }
    call_.run.run(right_, seeds, probe);
    return more;
  }

  bool pair(Row& row, const Solution& partner, Part& part) {
    call_.run.control().check();
    bool overlap = false;
    for (const Variable variable : shared_) {
      const Value& mine = row.solution[variable];
      if (!mine || !partner[variable]) continue;
      if (!ByTerm()(mine, partner[variable])) return true;
      overlap = true;
    }
    if (join_.kind == Kind::minus && !overlap) return true;
    for (const Variable variable : left_.variables) merged_[variable] = row.solution[variable];
    for (const Variable variable : added_) merged_[variable] = partner[variable];
    for (const Variable variable : shared_) {
      if (!merged_[variable]) merged_[variable] = partner[variable];
    }
    const auto holds = [&](const sparql::Expression& condition) {
      return call_.run.holds(call_.node, condition, merged_);
    };
    if (!std::ranges::all_of(join_.conditions, holds)) return true;
    if (!std::exchange(row.matched, true)) --part.unmatched;
    return (join_.kind != Kind::inner && join_.kind != Kind::left) || call_.emit(merged_);
  }

  bool finish(Row& row) const {
    static const rdf::Term yes = plan::boolean_term(true);
    static const rdf::Term no = plan::boolean_term(false);
    if (join_.kind != Kind::mark) return row.matched || call_.emit(row.solution);
    row.solution[join_.mark] = borrowed(row.matched ? yes : no);
    return call_.emit(row.solution);
  }

  const plan::Join& join_;
  const Call& call_;
  const Node& left_;
  const Node& right_;
  std::vector<Variable> shared_;
  std::vector<Variable> added_;
  Budget::Share memory_;
  Budget::Share cache_memory_;
  std::deque<Row> batch_;
  size_t batch_size_ = first_batch;
  std::optional<std::vector<Solution>> cache_;
  Solution merged_;
};

}  // namespace

// If only the second input can use the values that we were given, it goes first.
bool execute(const plan::Join& join, const Call& call) {
  const Node* left = call.node.inputs[0].get();
  const Node* right = call.node.inputs[1].get();
  const auto is_narrowed = [&](const Node* input) {
    return std::ranges::any_of(
        call.seeds, [&](const Seed* seed) { return input->narrowable.contains(seed->variable); });
  };
  if (join.kind == Kind::inner && !is_narrowed(left) && is_narrowed(right)) std::swap(left, right);
  return Joiner(join, call, *left, *right).run();
}

}  // namespace cw::exec
