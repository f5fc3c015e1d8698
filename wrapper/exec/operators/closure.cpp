// Repeated paths, searched breadth first. Each level's steps are fetched in one batch.
#include <deque>
#include <utility>

#include "wrapper/exec/run.hpp"

namespace cw::exec {
namespace {

constexpr size_t frontier_batch = 10000;

class Search {
 public:
  Search(const plan::Closure& closure, const Call& call, bool backwards)
      : closure_(closure),
        call_(call),
        start_(backwards ? closure.object : closure.subject),
        end_(backwards ? closure.subject : closure.object),
        from_(backwards ? closure.to : closure.from),
        to_(backwards ? closure.from : closure.to),
        memory_(call.run.budget(), "for a path"),
        solution_(call.run.blank_solution()) {}

  bool from_constant(const rdf::Term& start) {
    return search(id_of(borrowed(start)), closure_.zero_steps);
  }

  // A path of no steps between two variables matches only what is in the graph.
  bool from_each(const Seed& seed) {
    std::vector<size_t> starts;
    starts.reserve(seed.values.size());
    for (const Value& value : seed.values) starts.push_back(id_of(value));
    fetch_all_from(starts);
    const bool all_count = closure_.zero_steps && closure_.ends_are_nodes;
    if (closure_.zero_steps && !all_count) {
      const Seed nodes(closure_.from, seed.values, call_.run.index());
      if (!emit_nodes({&nodes})) return false;
    }
    return std::ranges::all_of(starts, [&](size_t start) { return search(start, all_count); });
  }

  bool from_everywhere() {
    if (closure_.zero_steps && !emit_nodes({})) return false;
    fetch_steps({}, {});
    for (size_t start = 0; start < vertices_.size(); ++start) {
      if (!search(start, false)) return false;
    }
    return true;
  }

 private:
  struct Vertex {
    Value value;
    std::vector<size_t> next;
    bool fetched = false;
    size_t visit = 0;  // the search that last reached it
  };

  size_t id_of(const Value& value) {
    const auto [entry, added] = ids_.try_emplace(value, vertices_.size());
    if (added) {
      memory_.add(sizeof(Vertex) + bytes_of({&value, 1}));
      vertices_.push_back({value});
    }
    return entry->second;
  }

  // With no seeds, it fetches every step there is.
  void fetch_steps(const Seeds& seeds, const std::unordered_set<size_t>& wanted) {
    call_.run.run(*call_.node.inputs[0], seeds, [&](Solution& step) {
      const size_t from = id_of(step[from_]);
      if (seeds.empty() || wanted.contains(from)) {
        const size_t to = id_of(step[to_]);
        vertices_[from].next.push_back(to);
        memory_.add(2 * sizeof(size_t));
      }
      return true;
    });
    has_all_steps_ = seeds.empty();
  }

  void fetch_from(const std::vector<size_t>& frontier) {
    if (!has_all_steps_ && !call_.node.inputs[0]->narrowable.contains(from_)) fetch_steps({}, {});
    for (size_t at = 0; at < frontier.size() && !has_all_steps_;) {
      std::unordered_set<size_t> wanted;
      std::vector<Value> values;
      for (; at < frontier.size() && values.size() < frontier_batch; ++at) {
        if (std::exchange(vertices_[frontier[at]].fetched, true)) continue;
        wanted.insert(frontier[at]);
        values.push_back(vertices_[frontier[at]].value);
      }
      if (values.empty()) return;
      const Seed seed(from_, std::move(values), call_.run.index());
      fetch_steps({&seed}, wanted);
    }
  }

  // All the searches' frontiers together, so that the statements are one a level, not one a start.
  void fetch_all_from(std::vector<size_t> frontier) {
    for (bool first = true; !frontier.empty() && !has_all_steps_ && (first || closure_.many_steps);
         first = false) {
      fetch_from(frontier);
      std::vector<size_t> next;
      for (const size_t id : frontier) {
        std::ranges::copy_if(vertices_[id].next, std::back_inserter(next),
                             [&](size_t to) { return !vertices_[to].fetched; });
      }
      std::ranges::sort(next);
      next.erase(std::unique(next.begin(), next.end()), next.end());
      frontier = std::move(next);
    }
  }

  // If the path can be empty, the start is reached already, whether or not it is given here.
  bool search(size_t start, bool give_start) {
    const size_t visit = ++searches_;
    if (closure_.zero_steps) vertices_[start].visit = visit;
    if (give_start && !emit(vertices_[start].value, vertices_[start].value)) return false;
    std::vector<size_t> frontier{start};
    for (bool first = true; !frontier.empty() && (first || closure_.many_steps); first = false) {
      fetch_from(frontier);
      std::vector<size_t> reached;
      for (const size_t id : frontier) {
        for (const size_t to : vertices_[id].next) {
          if (std::exchange(vertices_[to].visit, visit) == visit) continue;
          reached.push_back(to);
          if (!emit(vertices_[start].value, vertices_[to].value)) return false;
        }
      }
      frontier = std::move(reached);
    }
    return true;
  }

  bool emit_nodes(const Seeds& seeds) {
    return call_.run.run(*call_.node.inputs[1], seeds, [&](Solution& node) {
      return emit(node[closure_.from], node[closure_.from]);
    });
  }

  bool emit(const Value& start, const Value& end) {
    call_.run.control().check();
    const auto* fixed_end = std::get_if<rdf::Term>(&end_);
    if (fixed_end != nullptr ? *fixed_end != *end : start_ == end_ && *start != *end) return true;
    if (const auto* variable = std::get_if<Variable>(&start_)) solution_[*variable] = start;
    if (const auto* variable = std::get_if<Variable>(&end_)) solution_[*variable] = end;
    return call_.emit(solution_);
  }

  const plan::Closure& closure_;
  const Call& call_;
  const sparql::Node& start_;
  const sparql::Node& end_;
  Variable from_;
  Variable to_;
  Budget::Share memory_;
  Solution solution_;
  TermMap<Value, size_t> ids_;
  std::deque<Vertex> vertices_;
  bool has_all_steps_ = false;
  size_t searches_ = 0;
};

}  // namespace

bool execute(const plan::Closure& closure, const Call& call) {
  if (const auto* start = std::get_if<rdf::Term>(&closure.subject))
    return Search(closure, call, false).from_constant(*start);
  if (const auto* end = std::get_if<rdf::Term>(&closure.object))
    return Search(closure, call, true).from_constant(*end);
  if (call.seeds.empty()) return Search(closure, call, false).from_everywhere();
  const Seed& seed = **std::ranges::min_element(
      call.seeds, {}, [](const Seed* each) { return each->values.size(); });
  return Search(closure, call, seed.variable != std::get<Variable>(closure.subject))
      .from_each(seed);
}

}  // namespace cw::exec
