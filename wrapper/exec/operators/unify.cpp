// Gives the solutions of an input the kept names of their individuals, a batch at a time.
#include <deque>

#include "wrapper/exec/sameness.hpp"

namespace cw::exec {
namespace {

constexpr size_t first_batch_of_names = 128;
constexpr size_t largest_batch = 4096;

class Unifier {
 public:
  Unifier(const plan::Unify& unify, const Call& call)
      : unify_(unify),
        call_(call),
        input_(*call.node.inputs[0]),
        shown_(call.node.variables.begin(), call.node.variables.end()),
        batch_memory_(call.run.budget(), "for a batch of solutions"),
        seen_memory_(call.run.budget(), "for what is said of merged individuals"),
        result_(call.run.blank_solution()) {}

  bool run() {
    std::deque<Seed> own;
    Seeds seeds;
    for (const auto& [name, kept] : unify_.ends) {
      if (const auto* constant = std::get_if<rdf::Term>(&kept)) {
        own.emplace_back(name, all_names_of({borrowed(*constant)}), call_.run.index());
      } else if (const Seed* seed = find_seed(call_.seeds, std::get<Variable>(kept))) {
        own.emplace_back(name, all_names_of(seed->values), call_.run.index());
      }
    }
    for (const Seed& seed : own) seeds.push_back(&seed);
    seeds.insert(seeds.end(), call_.seeds.begin(), call_.seeds.end());
    return call_.run.run(input_, seeds, [&](Solution& solution) {
      batch_memory_.add(bytes_of(solution));
      batch_.push_back(solution);
      return (batch_.size() < batch_size_ &&
              batch_memory_.held() < call_.run.budget().limit() / 16) ||
             flush();
    }) && flush();
  }

 private:
  std::vector<Value> all_names_of(const std::vector<Value>& values) const {
    TermSet<Value> names(values.begin(), values.end());
    for (const IndividualPtr& individual : call_.run.sameness().find(values)) {
      if (individual) names.insert(individual->names.begin(), individual->names.end());
    }
    return {names.begin(), names.end()};
  }

  bool flush() {
    std::vector<Value> names;
    for (const Solution& solution : batch_) {
      for (const plan::Unify::End& end : unify_.ends) names.push_back(solution[end.name]);
    }
    const std::vector<IndividualPtr> found = call_.run.sameness().find(names);
    const size_t width = unify_.ends.size();
    for (size_t i = 0; i < batch_.size(); ++i) {
      if (!pass_on(batch_[i], std::span(found).subspan(i * width, width))) return false;
    }
    batch_.clear();
    batch_memory_.clear();
    batch_size_ = std::min(batch_size_ * 4, largest_batch);
    return true;
  }

  bool pass_on(const Solution& solution, std::span<const IndividualPtr> individuals) {
    for (const Variable variable : shown_)
      result_[variable] = input_.variables.contains(variable) ? solution[variable] : nullptr;
    bool may_repeat = false;
    for (size_t i = 0; i < individuals.size(); ++i) {
      const Value& name = solution[unify_.ends[i].name];
      const Value& kept = individuals[i] ? individuals[i]->names[0] : name;
      if (unify_.only_former && (!name->is_iri() || ByTerm()(name, kept))) return true;
      if (!bind(unify_.ends[i].kept, kept)) return true;
      may_repeat = may_repeat || (individuals[i] && (unify_.mixes || individuals[i]->has_twins));
    }
    return (may_repeat && !is_new()) || call_.emit(result_);
  }

  bool bind(const sparql::Node& place, const Value& value) {
    if (const auto* constant = std::get_if<rdf::Term>(&place)) return *constant == *value;
    Value& bound = result_[std::get<Variable>(place)];
    if (!bound) bound = value;
    return ByTerm()(bound, value);
  }

  bool is_new() {
    Tuple tuple;
    pick(result_, shown_, tuple);
    if (!seen_.insert(tuple).second) return false;
    seen_memory_.add(bytes_of(tuple));
    return true;
  }

  const plan::Unify& unify_;
  const Call& call_;
  const Node& input_;
  std::vector<Variable> shown_;
  Budget::Share batch_memory_;
  Budget::Share seen_memory_;
  Solution result_;
  std::vector<Solution> batch_;
  size_t batch_size_ = first_batch_of_names;
  TermSet<Tuple> seen_;
};

}  // namespace

bool execute(const plan::Unify& unify, const Call& call) {
  return Unifier(unify, call).run();
}

}  // namespace cw::exec
