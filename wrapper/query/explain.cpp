#include "wrapper/query/explain.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "wrapper/plan/sql/statement.hpp"
#include "wrapper/sparql/print.hpp"

namespace cw::query {
namespace {

using plan::Node;

double milliseconds(std::chrono::nanoseconds time) {
  return std::chrono::duration<double, std::milli>(time).count();
}

// An operator's own line.
class Title {
 public:
  Title(const plan::Planning& planning, const Node& node)
      : graph_(planning.index.graph()), query_(planning.query), node_(node) {}

  std::string operator()(const plan::Fetch& fetch) const {
    const std::optional<size_t>& source = fetch.block.source;
    return (source ? "Fetch from " + graph_.sources[*source]->name() : "Constants") +
           listed(": ", node_.variables);
  }
  std::string operator()(const plan::Scan& scan) const {
    return "Scan " + graph_.label(scan.rules[0]->rule->relation) + " for " + text(scan.triple);
  }
  std::string operator()(const plan::Facts& facts) const {
    return "Stated triples " + text(facts.triple);
  }
  std::string operator()(const plan::Fixpoint& fixpoint) const {
    return "Reason in memory for " + text(fixpoint.triple);
  }
  std::string operator()(const plan::Unify& unify) const {
    std::vector<std::string> ends;
    ends.reserve(unify.ends.size());
    for (const auto& [name, kept] : unify.ends)
      ends.push_back(text(name) + " as " + sparql::print(kept, query_));
    return "Look up the kept name of " + join(ends, " and of ");
  }
  std::string operator()(const plan::Table& table) const {
    return fmt::format("Values, {} rows{}", table.rows.size(), listed(": ", table.variables));
  }
  std::string operator()(const plan::Union& /*branches*/) const {
    return node_.inputs.empty() ? "Nothing can match" : "Union";
  }

  std::string operator()(const plan::Join& join) const {
    constexpr std::array<const char*, 5> names{"Join", "Left join", "Minus", "Not exists",
                                               "Exists"};
    using plan::operator&;
    const plan::Variables shared = node_.inputs[0]->variables & node_.inputs[1]->variables;
    return names[static_cast<size_t>(join.kind)] +
           (join.kind == plan::Join::Kind::mark ? " as " + text(join.mark) : "") +
           listed(" on ", shared) + listed(" where ", join.conditions) +
           ((shared & node_.inputs[1]->narrowable).empty()
                ? ""
                : ", sending the first side's values in batches");
  }

  std::string operator()(const plan::Filter& filter) const {
    return "Filter" + listed(" ", filter.conditions);
  }
  std::string operator()(const plan::Extend& extend) const {
    return "Bind" + listed(" ", extend.assignments);
  }
  std::string operator()(const plan::Group& group) const {
    return "Group" + listed(" by ", group.keys) + listed(": ", group.aggregates);
  }
  std::string operator()(const plan::Order& order) const {
    return "Order" + listed(" by ", order.keys) +
           (order.limit ? fmt::format(", keeping {}", *order.limit) : "");
  }
  std::string operator()(const plan::Distinct& distinct) const {
    return "Distinct" + listed(" ", distinct.variables);
  }
  std::string operator()(const plan::Slice& slice) const {
    return "Slice" + (slice.offset > 0 ? fmt::format(" offset {}", slice.offset) : "") +
           (slice.limit ? fmt::format(" limit {}", *slice.limit) : "");
  }
  std::string operator()(const plan::Closure& closure) const {
    return fmt::format("Path {} {} {}, by steps from {} to {}",
                       sparql::print(closure.subject, query_), closure.text,
                       sparql::print(closure.object, query_), text(closure.from), text(closure.to));
  }

 private:
  std::string text(sparql::Variable variable) const {
    return sparql::print(sparql::Node(variable), query_);
  }
  std::string text(const sparql::Expression& expression) const {
    return sparql::print(expression, query_);
  }
  std::string text(const sparql::Aggregate& aggregate) const {
    return sparql::print(aggregate, query_) + " AS " + text(aggregate.result);
  }
  std::string text(const plan::Assignment& assignment) const {
    return text(assignment.expression) + " AS " + text(assignment.variable);
  }
  std::string text(const sparql::OrderKey& key) const {
    return text(key.expression) + (key.descending ? " descending" : "");
  }
  std::string text(const sparql::Triple& triple) const {
    return sparql::print(triple.subject, query_) + " " + sparql::print(triple.predicate, query_) +
           " " + sparql::print(triple.object, query_);
  }

  template <typename Items>
  std::string listed(const char* start, const Items& items) const {
    std::string result;
    for (const auto& item : items) result += (result.empty() ? start : ", ") + text(item);
    return result;
  }

  const LiveGraph& graph_;
  const sparql::Query& query_;
  const Node& node_;
};

class Explainer {
 public:
  Explainer(const plan::Planning& planning, const exec::Run& run, const exec::Measures* measures,
            sql::Reader reader)
      : planning_(planning), run_(run), measures_(measures), reader_(reader) {}

  std::string explain(const Node& root) {
    const bool describes = planning_.query.form == sparql::Query::Form::describe;
    if (describes) line(0, "Describe, in batches, the resources of");
    add(root, describes ? 1 : 0);
    if (measures_ == nullptr) return text_;
    exec::Measure total;
    for (const auto& [node, measure] : *measures_) {
      total.statements += measure.statements;
      total.rows_read += measure.rows_read;
    }
    return text_ + fmt::format("Total: {} statements, {} rows read, {:.1f} ms\n", total.statements,
                               total.rows_read, milliseconds(measures_->at(&root).time));
  }

 private:
  void line(size_t depth, const std::string& content) {
    text_.append(2 * depth, ' ').append(replace_all(content, "\n", " ")).append("\n");
  }

  std::string measured(const Node& node) const {
    if (measures_ == nullptr) return {};
    const auto found = measures_->find(&node);
    if (found == measures_->end()) return "  [not run]";
    const exec::Measure& measure = found->second;
    const std::string work =
        measure.statements == 0
            ? ""
            : fmt::format(", {} sent, {} read", measure.statements, measure.rows_read);
    return fmt::format("  [{} rows, {:.1f} ms{}]", measure.solutions, milliseconds(measure.time),
                       work);
  }

  void add(const Node& node, size_t depth) {
    const bool shown = !node.inputs.empty() && !shown_.insert(&node).second;
    line(depth,
         std::visit(Title(planning_, node), node.op) + (shown ? " (as above)" : measured(node)));
    if (shown) return;
    if (!node.why.empty()) line(depth + 1, "why: " + node.why);
    if (std::holds_alternative<plan::Extend>(node.op))
      line(depth + 1, "why: expressions are computed here, as XSD defines them");
    add_reasons(node.reasons, depth + 1);
    if (const auto* fetch = std::get_if<plan::Fetch>(&node.op))
      add_statement(node, fetch->block, depth + 1);
    for (const plan::NodePtr& input : node.inputs) add(*input, depth + 1);
  }

  void add_reasons(const std::set<const ak::Origin*>& reasons, size_t depth) {
    std::set<std::string> lines;
    for (const ak::Origin* origin : reasons) {
      const std::string place = reader_ == sql::Reader::client
                                    ? origin->place.substr(origin->place.rfind('/') + 1)
                                    : origin->place;
      lines.insert("by " + (place.empty() ? "" : place + ": ") + origin->axiom);
    }
    for (const std::string& text : lines) line(depth, text);
  }

  void add_statement(const Node& node, const plan::Block& block, size_t depth) {
    const plan::Statement statement = plan::make_statement(block, run_.may_count(node));
    if (block.source)
      line(depth, "SQL: " + sql::print(statement.select,
                                       planning_.index.graph().sources[*block.source]->grammar(),
                                       reader_));
    add_reasons(block.reasons, depth);
    std::set<std::pair<std::string, std::string>> checks;
    const auto collect = [&](const plan::Statement::Branch& branch) {
      for (const plan::Statement::Test& test : branch.tests)
        checks.emplace(test.check->text, test.check->why);
    };
    collect(statement.main);
    for (const auto& fan : statement.fans) {
      line(depth, fmt::format("each row gives up to {} solutions", fan.size()));
      std::ranges::for_each(fan, collect);
    }
    for (const auto& [check, why] : checks) {
      line(depth, "checked here: " + check);
      line(depth + 1, "why: " + why);
    }
  }

  const plan::Planning& planning_;
  const exec::Run& run_;
  const exec::Measures* measures_;
  sql::Reader reader_;
  std::set<const Node*> shown_;
  std::string text_;
};

}  // namespace

std::string explain_plan(const plan::Planning& planning, const Node& root, const exec::Run& run,
                         const exec::Measures* measures, sql::Reader reader) {
  return Explainer(planning, run, measures, reader).explain(root);
}

}  // namespace cw::query
