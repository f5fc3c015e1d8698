#include "wrapper/graph/entailing.hpp"

#include "wrapper/eval/evaluator.hpp"
#include "wrapper/plan/knowledge/data_range.hpp"

namespace cw {
namespace {

class RangeTester {
 public:
  bool operator()(const ak::DataRange& range, const rdf::Term& literal) {
    const auto [test, added] = tests_.try_emplace(&range);
    if (added) test->second = plan::if_in_range(range, 0);
    return evaluator_.holds(test->second, {eval::Value(eval::Value(), &literal)});
  }

 private:
  eval::Evaluator evaluator_{"", {}};
  std::map<const ak::DataRange*, sparql::Expression> tests_;
};

}  // namespace

ak::EntailOptions entail_options(const LiveGraph& graph) {
  return {[tester = std::make_shared<RangeTester>()](const ak::DataRange& range,
                                                     const rdf::Term& literal) {
            return (*tester)(range, literal);
          },
          [&graph](const rdf::Term& name) { return graph.reasoning.rank(graph.view, name); },
          graph.sources.empty() ? "" : graph.base, [](size_t /*bytes*/) {}, true};
}

}  // namespace cw
