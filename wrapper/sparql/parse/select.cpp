// Reads the SELECT clause and the modifiers, and stacks them as sections 18.2.4 and 18.2.5 do.
#include <fmt/core.h>

#include <charconv>
#include <limits>
#include <unordered_set>
#include <utility>

#include "drivers/base/text.hpp"
#include "wrapper/sparql/inspect.hpp"
#include "wrapper/sparql/parse/grammar.hpp"

namespace cw::sparql {
namespace {

using VariableSet = std::unordered_set<Variable>;

VariableSet scope_of(const PatternPtr& pattern) {
  const std::vector<Variable> variables = variables_in_scope(*pattern);
  return {variables.begin(), variables.end()};
}

// Reads a clause that stands after grouping, where aggregates are allowed.
template <typename Read>
void after_grouping(Context& in, std::vector<Aggregate>& aggregates, const Read& read) {
  in.aggregates = &aggregates;
  in.scopes.set_after_grouping(true);
  read();
  in.scopes.set_after_grouping(false);
  in.aggregates = nullptr;
}

Selection::Item read_item(Context& in) {
  const size_t offset = in.next().offset;
  if (in.next().kind == TokenKind::variable) return {read_variable(in), std::nullopt, offset};
  if (!in.at("(")) in.fail_expecting(R"(a variable, "*", or (expression AS ?name))");
  return in.within("(", ")", [&] {
    Expression expression = read_expression(in);
    in.expect("AS");
    return Selection::Item{read_variable(in), std::move(expression), offset};
  });
}

bool at_key(const Context& in) {
  return in.next().kind == TokenKind::variable || at_constraint(in);
}

Expression read_key(Context& in) {
  if (in.next().kind == TokenKind::variable) return mention(read_variable(in));
  if (!at_constraint(in)) in.fail_expecting("a variable, or an expression in brackets");
  return read_constraint(in);
}

OrderKey read_order_key(Context& in) {
  const bool descending = in.accept("DESC");
  if ((descending || in.accept("ASC")) && !in.at("(")) in.expect("(");
  return {read_key(in), descending};
}

// No result is longer than the cap, and with it offset + limit can't overflow and fits SQL.
std::uint64_t read_count(Context& in) {
  constexpr std::uint64_t cap = std::numeric_limits<std::int64_t>::max() / 2;
  const std::string_view digits = in.next().text;
  if (digits.empty() || !std::all_of(digits.begin(), digits.end(), is_digit)) {
    in.fail_expecting("a whole number without a sign");
  }
  std::uint64_t count = cap;  // stays if the digits overflow
  std::from_chars(digits.data(), digits.data() + digits.size(), count);
  in.take();
  return std::min(count, cap);
}

class Modifiers {
 public:
  Modifiers(Context& in, PatternPtr where, Selection* selection)
      : in_(in), selection_(selection), pattern_(std::move(where)), scope_(scope_of(pattern_)) {
    if (selection != nullptr) group_.aggregates = std::move(selection->aggregates);
  }

  PatternPtr read() && {
    read_group_by();
    after_grouping(in_, group_.aggregates, [this] {
      read_having();
      read_order_by();
      read_slice();
      if (in_.accept("VALUES")) values_ = read_values(in_);
    });
    grouped_ = !group_.keys.empty() || !group_.aggregates.empty();
    if (grouped_) apply_grouping();
    if (!having_.empty()) stack(Filter{pattern_, all_of(std::move(having_))});
    if (values_) apply_values();
    if (selection_ != nullptr) apply_selection();
    if (!order_.empty()) stack(Order{pattern_, std::move(order_)});
    if (selection_ != nullptr) stack(Project{pattern_, selection_->variables});
    if (selection_ != nullptr && selection_->distinct) stack(Distinct{pattern_});
    if (offset_ > 0 || limit_) stack(Slice{pattern_, offset_, limit_});
    return pattern_;
  }

 private:
  template <typename Kind>
  void stack(Kind node) {
    pattern_ = in_.make(std::move(node));
  }

  const VariableInfo& info(Variable variable) const { return in_.query.variables[variable]; }

  void bind(Variable variable, Expression expression, size_t offset) {
    if (!scope_.insert(variable).second) fail_as_taken(variable, offset);
    stack(Extend{pattern_, variable, std::move(expression)});
  }

  [[noreturn]] void fail_as_taken(Variable variable, size_t offset) const {
    in_.fail(offset, fmt::format("AS needs a new variable, and ?{} is already in use",
                                 info(variable).name));
  }

  void read_group_by() {
    if (!in_.accept("GROUP")) return;
    in_.expect("BY");
    VariableSet seen;
    do {
      const Variable key = in_.at("(") ? in_.within("(", ")", [this] { return read_named_key(); })
                                       : key_for(read_key(in_));
      if (seen.insert(key).second) group_.keys.push_back(key);
    } while (at_key(in_));
  }

  Variable read_named_key() {
    Expression expression = read_expression(in_);
    if (!in_.accept("AS")) return key_for(std::move(expression));
    const size_t offset = in_.next().offset;
    const Variable key = read_variable(in_);
    const bool itself = expression.op == Op::variable && expression.variable == key;
    if (!itself) bind(key, std::move(expression), offset);
    return key;
  }

  Variable key_for(Expression expression) {
    if (expression.op == Op::variable) return expression.variable;
    const Variable key = in_.scopes.hidden("key");
    stack(Extend{pattern_, key, std::move(expression)});
    return key;
  }

  void read_having() {
    if (!in_.accept("HAVING")) return;
    do having_.push_back(read_constraint(in_));
    while (at_constraint(in_));
  }

  void read_order_by() {
    if (!in_.accept("ORDER")) return;
    in_.expect("BY");
    do order_.push_back(read_order_key(in_));
    while (at_key(in_) || in_.at("ASC") || in_.at("DESC"));
  }

  void read_slice() {
    if (in_.accept("LIMIT")) limit_ = read_count(in_);
    if (in_.accept("OFFSET")) offset_ = read_count(in_);
    if (!limit_ && in_.accept("LIMIT")) limit_ = read_count(in_);
  }

  void apply_grouping() {
    grouped_away_ = std::move(scope_);
    for (const Variable key : group_.keys) grouped_away_.erase(key);
    for (Expression& condition : having_) sample_loose_variables(condition);
    for (OrderKey& key : order_) sample_loose_variables(key.expression);
    group_.input = pattern_;
    stack(std::move(group_));
    scope_ = scope_of(pattern_);
  }

  // In HAVING and ORDER BY, a variable that is neither a key nor aggregated means SAMPLE of it.
  void sample_loose_variables(Expression& expression) {
    for (Expression& argument : expression.arguments) sample_loose_variables(argument);
    if (expression.op != Op::variable || !grouped_away_.contains(expression.variable)) return;
    const auto [sample, is_new] = samples_.try_emplace(expression.variable);
    if (is_new) {
      sample->second = in_.scopes.hidden("sample");
      group_.aggregates.push_back(
          {.kind = Aggregate::Kind::sample, .argument = expression, .result = sample->second});
    }
    expression.variable = sample->second;
  }

  void note_if_rebound(Variable variable) {
    if (grouped_away_.contains(variable)) in_.scopes.note_rebound(variable);
  }

  void apply_values() {
    for (const Variable variable : variables_in_scope(*values_)) {
      note_if_rebound(variable);
      scope_.insert(variable);
    }
    pattern_ = joined(in_, {pattern_, values_});
  }

  void apply_selection() {
    if (selection_->star) select_all(*selection_->star);
    VariableSet selected;
    for (Selection::Item& item : selection_->items) {
      const bool is_new = selected.insert(item.variable).second;
      if (is_new) selection_->variables.push_back(item.variable);
      if (grouped_)
        check_grouped(item.expression ? *item.expression : mention(item.variable), item.offset);
      if (!item.expression) continue;
      if (!is_new) fail_as_taken(item.variable, item.offset);
      note_if_rebound(item.variable);
      bind(item.variable, std::move(*item.expression), item.offset);
    }
  }

  void select_all(size_t offset) {
    if (grouped_) in_.fail(offset, "SELECT * can't go with grouping; name the keys and aggregates");
    for (const Variable variable : variables_in_scope(*pattern_)) {
      if (!info(variable).hidden) selection_->variables.push_back(variable);
    }
  }

  void check_grouped(const Expression& expression, size_t offset) const {
    for (const Expression& argument : expression.arguments) check_grouped(argument, offset);
    if (expression.op != Op::variable || scope_.contains(expression.variable)) return;
    in_.fail(offset, fmt::format("?{0} has no single value in a group; add it to GROUP BY, or "
                                 "use an aggregate such as SAMPLE(?{0})",
                                 info(expression.variable).name));
  }

  Context& in_;
  Selection* selection_;
  PatternPtr pattern_;  // what has been stacked so far
  VariableSet scope_;   // of pattern_

  Group group_;
  bool grouped_ = false;
  VariableSet grouped_away_;
  std::unordered_map<Variable, Variable> samples_;
  std::vector<Expression> having_;
  std::vector<OrderKey> order_;
  std::uint64_t offset_ = 0;
  std::optional<std::uint64_t> limit_;
  PatternPtr values_;
};

}  // namespace

Selection read_selection(Context& in) {
  in.expect("SELECT");
  Selection selection{.distinct = in.accept("DISTINCT")};
  if (!selection.distinct) in.accept("REDUCED");
  if (in.at("*")) {
    selection.star = in.take().offset;
    return selection;
  }
  after_grouping(in, selection.aggregates, [&] {
    do selection.items.push_back(read_item(in));
    while (in.next().kind == TokenKind::variable || in.at("("));
  });
  return selection;
}

PatternPtr read_modifiers(Context& in, PatternPtr where, Selection* selection) {
  return Modifiers(in, std::move(where), selection).read();
}

PatternPtr read_subquery(Context& in) {
  in.scopes.open_subquery();
  Selection selection = read_selection(in);
  in.accept("WHERE");
  PatternPtr pattern = read_modifiers(in, read_group(in), &selection);
  const std::vector<Variable> outside = in.scopes.close_subquery(selection.variables);
  if (outside == selection.variables) return pattern;
  // This is the first reading, whose tree only has to say rightly what is in scope.
  return in.make(Values{outside});
}

}  // namespace cw::sparql
