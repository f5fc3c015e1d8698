// ORDER BY. With a limit, it holds little more than the best so far.
#include "wrapper/eval/sort_key.hpp"
#include "wrapper/exec/run.hpp"

namespace cw::exec {
namespace {

class Sorter {
 public:
  Sorter(const plan::Order& order, const Call& call)
      : order_(order),
        call_(call),
        variables_(call.node.variables.begin(), call.node.variables.end()),
        memory_(call.run.budget(), "to sort") {}

  void add(const Solution& solution) {
    Row row;
    row.keys.reserve(order_.keys.size());
    for (const sparql::OrderKey& key : order_.keys)
      row.keys.emplace_back(call_.run.evaluate(call_.node, key.expression, solution));
    if (trimmed_ && !precedes(row, rows_[kept() - 1])) return;
    pick(solution, variables_, row.values);
    memory_.add(bytes(row));
    rows_.push_back(std::move(row));
    if (rows_.size() / 2 > kept()) trim();
  }

  bool emit() {
    trim();
    Solution solution = call_.run.blank_solution();
    return std::ranges::all_of(rows_, [&](Row& row) {
      for (size_t i = 0; i < variables_.size(); ++i)
        solution[variables_[i]] = std::move(row.values[i]);
      return call_.emit(solution);
    });
  }

 private:
  struct Row {
    std::vector<eval::SortKey> keys;
    Tuple values;
  };

  static size_t bytes(const Row& row) {
    return bytes_of(row.values) + sizeof(Row) + row.keys.size() * sizeof(eval::SortKey);
  }
  std::uint64_t kept() const { return order_.limit.value_or(UINT64_MAX); }

  bool precedes(const Row& a, const Row& b) const {
    for (size_t i = 0; i < a.keys.size(); ++i) {
      const std::weak_ordering order = a.keys[i] <=> b.keys[i];
      if (std::is_neq(order)) return std::is_lt(order) != order_.keys[i].descending;
    }
    return false;
  }

  void trim() {
    std::ranges::stable_sort(rows_, [&](const Row& a, const Row& b) {
      call_.run.control().check();
      return precedes(a, b);
    });
    if (rows_.size() <= kept()) return;
    rows_.resize(kept());
    trimmed_ = true;
    memory_.clear();
    for (const Row& row : rows_) memory_.add(bytes(row));
  }

  const plan::Order& order_;
  const Call& call_;
  std::vector<Variable> variables_;
  Budget::Share memory_;
  std::vector<Row> rows_;
  bool trimmed_ = false;
};

}  // namespace

bool execute(const plan::Order& order, const Call& call) {
  Sorter sorter(order, call);
  call.run.run(*call.node.inputs[0], order.limit ? Seeds() : call.seeds, [&](Solution& solution) {
    sorter.add(solution);
    return true;
  });
  return sorter.emit();
}

}  // namespace cw::exec
