// Reads expressions. An aggregate goes into the query's list, and its result variable stands in.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "drivers/base/text.hpp"
#include "wrapper/sparql/datatypes.hpp"
#include "wrapper/sparql/functions.hpp"
#include "wrapper/sparql/parse/grammar.hpp"

namespace cw::sparql {
namespace {

using Read = Expression (*)(Context&);

template <typename... Arguments>
Expression operation(Op op, Arguments... arguments) {
  Expression result{op};
  result.arguments.reserve(sizeof...(arguments));
  (result.arguments.push_back(std::move(arguments)), ...);
  return result;
}

// (a || b) || c is a || b || c.
void add_flat(Expression& list, Expression part) {
  if (part.op == list.op) {
    std::move(part.arguments.begin(), part.arguments.end(), std::back_inserter(list.arguments));
  } else {
    list.arguments.push_back(std::move(part));
  }
}

Expression read_bracketed(Context& in) {
  return in.within("(", ")", [&] { return read_expression(in); });
}

std::vector<Expression> read_arguments(Context& in) {
  return in.within("(", ")", [&] {
    std::vector<Expression> arguments;
    if (in.at("DISTINCT")) in.refuse("only SPARQL's own aggregates take DISTINCT here");
    if (in.at(")")) return arguments;
    do arguments.push_back(read_expression(in));
    while (in.accept(","));
    return arguments;
  });
}

const BuiltIn* built_in_at(const Context& in) {
  for (const BuiltIn& function : built_ins()) {
    if (in.at(function.name)) return &function;
  }
  return nullptr;
}

std::optional<Aggregate::Kind> aggregate_at(const Context& in) {
  for (size_t i = 0; i < aggregate_names.size(); ++i) {
    if (in.at(aggregate_names[i])) return static_cast<Aggregate::Kind>(i);
  }
  return std::nullopt;
}

std::string arity_of(const BuiltIn& function) {
  if (function.fewest_arguments != function.most_arguments) {
    return fmt::format("{} or {} arguments", function.fewest_arguments, function.most_arguments);
  }
  return function.most_arguments == 1 ? "1 argument"
                                      : fmt::format("{} arguments", function.most_arguments);
}

Expression read_built_in(Context& in, const BuiltIn& function) {
  const size_t offset = in.take().offset;
  if (function.op == Op::bound) {
    return operation(Op::bound, in.within("(", ")", [&] { return mention(read_variable(in)); }));
  }
  Expression call{function.op, read_arguments(in)};
  const size_t count = call.arguments.size();
  if (count < function.fewest_arguments || count > function.most_arguments) {
    in.fail(offset, fmt::format("{} takes {}, not {}", function.name, arity_of(function), count));
  }
  return call;
}

Aggregate read_aggregate_inside(Context& in, Aggregate::Kind kind) {
  Aggregate aggregate{kind, in.accept("DISTINCT")};
  if (kind != Aggregate::Kind::count || !in.accept("*")) aggregate.argument = read_expression(in);
  if (kind == Aggregate::Kind::group_concat && in.accept(";")) {
    in.expect("SEPARATOR");
    in.expect("=");
    aggregate.separator = in.take_string();
  }
  return aggregate;
}

Expression read_aggregate(Context& in, Aggregate::Kind kind) {
  std::vector<Aggregate>* const list = std::exchange(in.aggregates, nullptr);
  if (list == nullptr) {
    in.fail("an aggregate may stand only in SELECT, HAVING and ORDER BY, and not within another");
  }
  const std::string name = lower(in.take().text);
  const bool after_grouping = in.scopes.set_after_grouping(false);
  list->push_back(in.within("(", ")", [&] { return read_aggregate_inside(in, kind); }));
  in.scopes.set_after_grouping(after_grouping);
  in.aggregates = list;
  list->back().result = in.scopes.hidden(name);
  return mention(list->back().result);
}

Expression read_exists(Context& in) {
  in.expect("EXISTS");
  std::vector<Aggregate>* const list = std::exchange(in.aggregates, nullptr);
  Expression exists{.op = Op::exists, .pattern = read_group(in)};
  in.aggregates = list;
  return exists;
}

[[noreturn]] void fail_on_word(Context& in) {
  const Token word = in.take();
  if (!in.at("(")) {
    in.rewind(word.offset);
    in.fail_expecting("an expression");
  }
  constexpr size_t longest_shown = 40;
  const std::string name = mended_utf8(word.text.substr(0, longest_shown));
  std::string message = fmt::format("SPARQL has no function {}", name);
  for (const BuiltIn& function : built_ins()) {
    if (edit_distance(lower(name), lower(function.name)) > 1) continue;
    message += fmt::format(". Did you mean {}?", function.name);
    break;
  }
  in.fail(word.offset, message);
}

Expression read_keyword_call(Context& in) {
  if (const BuiltIn* function = built_in_at(in)) return read_built_in(in, *function);
  if (const auto kind = aggregate_at(in)) return read_aggregate(in, *kind);
  if (in.accept("NOT")) return operation(Op::logical_not, read_exists(in));
  if (!in.at("EXISTS")) fail_on_word(in);
  return read_exists(in);
}

Expression read_constant_or_call(Context& in) {
  Expression result{.term = read_constant(in)};
  if (!result.term.is_iri() || !in.at("(")) return result;
  result.arguments = read_arguments(in);
  const bool cast = result.arguments.size() == 1 && find_datatype(result.term.text) != nullptr;
  result.op = cast ? Op::cast : Op::unknown_function;
  return result;
}

Expression read_primary(Context& in) {
  if (in.at("(")) return read_bracketed(in);
  if (in.next().kind == TokenKind::variable) return mention(read_variable(in));
  if (at_constant(in)) return read_constant_or_call(in);
  if (in.next().kind != TokenKind::word) in.fail_expecting("an expression");
  return read_keyword_call(in);
}

Expression read_unary(Context& in) {
  Op op = Op::logical_not;
  if (in.at("+")) {
    op = Op::plus;
  } else if (in.at("-")) {
    op = Op::minus;
  } else if (!in.at("!")) {
    return read_primary(in);
  }
  in.take();
  return operation(op, read_primary(in));
}

std::optional<Op> take_product_operator(Context& in) {
  if (in.accept("*")) return Op::multiply;
  if (in.accept("/")) return Op::divide;
  return std::nullopt;
}

// In "?a -1" the sign was cut as part of the number, so this steps over one character only.
std::optional<Op> take_sum_operator(Context& in) {
  const Token next = in.next();
  if (!next.text.starts_with('+') && !next.text.starts_with('-')) return std::nullopt;
  in.rewind(next.offset + 1);
  return next.text[0] == '+' ? Op::add : Op::subtract;
}

Expression read_chain(Context& in, Read read_operand, std::optional<Op> (*take)(Context&)) {
  Expression left = read_operand(in);
  size_t depth = 0;
  while (const std::optional<Op> op = take(in)) {
    if (depth == 0) depth = in.depth_of(left);
    Expression right = read_operand(in);
    depth = std::max(depth, in.depth_of(right)) + 1;
    in.check_depth(depth);
    left = operation(*op, std::move(left), std::move(right));
  }
  return left;
}

Expression read_product(Context& in) {
  return read_chain(in, read_unary, take_product_operator);
}

Expression read_sum(Context& in) {
  return read_chain(in, read_product, take_sum_operator);
}

Expression read_membership(Context& in, Expression member) {
  const bool negated = in.accept("NOT");
  in.expect("IN");
  Expression test{Op::in, read_arguments(in)};
  test.arguments.insert(test.arguments.begin(), std::move(member));
  if (negated) return operation(Op::logical_not, std::move(test));
  return test;
}

Expression read_comparison(Context& in) {
  static constexpr auto operators = std::to_array<std::pair<std::string_view, Op>>({
      {"=", Op::equal},
      {"!=", Op::not_equal},
      {"<", Op::less},
      {"<=", Op::less_or_equal},
      {">", Op::greater},
      {">=", Op::greater_or_equal},
  });
  Expression left = read_sum(in);
  if (in.at("IN") || in.at("NOT")) return read_membership(in, std::move(left));
  for (const auto& [mark, op] : operators) {
    if (in.accept(mark)) return operation(op, std::move(left), read_sum(in));
  }
  return left;
}

Expression read_list(Context& in, Op op, std::string_view mark, Read read_operand) {
  Expression first = read_operand(in);
  if (!in.at(mark)) return first;
  Expression list{op};
  add_flat(list, std::move(first));
  while (in.accept(mark)) add_flat(list, read_operand(in));
  return list;
}

Expression read_conjunction(Context& in) {
  return read_list(in, Op::logical_and, "&&", read_comparison);
}

}  // namespace

Expression read_expression(Context& in) {
  return read_list(in, Op::logical_or, "||", read_conjunction);
}

bool at_constraint(const Context& in) {
  return in.at("(") || at_iri(in) || in.at("NOT") || in.at("EXISTS") || aggregate_at(in) ||
         built_in_at(in) != nullptr;
}

Expression read_constraint(Context& in) {
  if (in.at("(")) return read_bracketed(in);
  if (in.next().kind == TokenKind::word) return read_keyword_call(in);
  if (!at_iri(in)) in.fail_expecting("an expression in brackets, or a function call");
  Expression call = read_constant_or_call(in);
  if (call.op == Op::constant) in.fail_expecting("the function's arguments in brackets");
  return call;
}

Expression mention(Variable variable) {
  return {.op = Op::variable, .variable = variable};
}

Expression all_of(std::vector<Expression> conditions) {
  if (conditions.size() == 1) return std::move(conditions.front());
  Expression all{Op::logical_and};
  for (Expression& condition : conditions) add_flat(all, std::move(condition));
  return all;
}

}  // namespace cw::sparql
