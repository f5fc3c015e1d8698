#include "wrapper/eval/evaluator.hpp"

#include <array>

#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/eval/functions/casts.hpp"
#include "wrapper/eval/functions/dates.hpp"
#include "wrapper/eval/functions/digests.hpp"
#include "wrapper/eval/functions/strings.hpp"
#include "wrapper/eval/functions/terms.hpp"

namespace cw::eval {
namespace {

using sparql::Op;

enum class Gives : std::uint8_t { truth, number, term };

Gives what_it_gives(Op op) {
  // clang-format off
  switch (op) {
    case Op::exists: case Op::logical_or: case Op::logical_and: case Op::logical_not:
    case Op::equal: case Op::not_equal: case Op::less: case Op::less_or_equal: case Op::greater:
    case Op::greater_or_equal: case Op::in: case Op::bound: case Op::same_term: case Op::is_iri:
    case Op::is_blank: case Op::is_literal: case Op::is_numeric: case Op::strstarts:
    case Op::strends: case Op::contains: case Op::lang_matches: case Op::regex:
      return Gives::truth;
    case Op::add: case Op::subtract: case Op::multiply: case Op::divide: case Op::plus:
    case Op::minus: case Op::abs: case Op::round: case Op::ceil: case Op::floor: case Op::rand:
    case Op::strlen: case Op::year: case Op::month: case Op::day: case Op::hours: case Op::minutes:
    case Op::seconds:
      return Gives::number;
    default:
      return Gives::term;
  }
  // clang-format on
}

const Value& boolean_value(bool truth) {
  // A pair for each thread, so that threads don't contend for their reference counts.
  thread_local const Value yes = make_value(rdf::literal("true", xsd::boolean));
  thread_local const Value no = make_value(rdf::literal("false", xsd::boolean));
  return truth ? yes : no;
}

const rdf::Term* binding(const Solution& solution, sparql::Variable variable) {
  return variable < solution.size() ? solution[variable].get() : nullptr;
}

}  // namespace

class Evaluator::Operands {
 public:
  Operands(Evaluator& evaluator, const Expression& call, const Solution& solution) {
    for (size_t i = 0; i < call.arguments.size() && complete_; ++i) {
      terms_.at(i) = evaluator.term(call.arguments[i], solution, holders_.at(i));
      complete_ = terms_[i] != nullptr;
    }
  }

  bool complete() const { return complete_; }  // none was an error
  const rdf::Term& operator[](size_t index) const { return *terms_[index]; }
  const rdf::Term* optional(size_t index) const { return terms_[index]; }

 private:
  std::array<const rdf::Term*, 4> terms_{};
  std::array<Value, 4> holders_;
  bool complete_ = true;
};

Evaluator::Evaluator(std::string base, Exists exists)
    : base_(std::move(base)), exists_(std::move(exists)) {}

void Evaluator::take(const Arguments& arguments) {
  arguments_ = arguments.empty() ? nullptr : &arguments;
  filled_.clear();
}

// Only a reused plan has stand-ins, and its terms stay where they are.
Value Evaluator::argument_for(const rdf::Term& constant) {
  if (arguments_ == nullptr || !has_stand_in(constant.text)) return nullptr;
  Value& known = filled_[&constant];
  if (!known) known = make_value(arguments_->filled(constant));
  return known;
}

Value Evaluator::evaluate(const Expression& expression, const Solution& solution) {
  switch (what_it_gives(expression.op)) {
    case Gives::truth: {
      const std::optional<bool> result = truth(expression, solution);
      return result ? boolean_value(*result) : nullptr;
    }
    case Gives::number: {
      const std::optional<Number> result = number(expression, solution);
      return result ? make_value(term_of(*result)) : nullptr;
    }
    default:
      return compute(expression, solution);
  }
}

Value Evaluator::compute(const Expression& expression, const Solution& solution) {
  switch (expression.op) {
    case Op::constant:
      if (Value argument = argument_for(expression.term)) return argument;
      return make_value(expression.term);
    case Op::variable:
      return expression.variable < solution.size() ? solution[expression.variable] : nullptr;
    case Op::unknown_function:
      return nullptr;
    case Op::now:
      if (!now_) now_ = make_value(rdf::literal(text_of(current_moment()), xsd::date_time));
      return now_;
    case Op::concat:
      return concatenation(expression, solution);
    case Op::if_then_else: {
      const std::optional<bool> condition = truth(expression.arguments[0], solution);
      if (!condition) return nullptr;
      return evaluate(expression.arguments[*condition ? 1 : 2], solution);
    }
    case Op::coalesce:
      for (const Expression& argument : expression.arguments) {
        if (Value value = evaluate(argument, solution)) return value;
      }
      return nullptr;
    default: {
      std::optional<rdf::Term> result = term_function(expression, solution);
      return result ? meter_.keep(std::move(*result)) : nullptr;
    }
  }
}

const rdf::Term* Evaluator::term(const Expression& expression, const Solution& solution,
                                 Value& holder) {
  const rdf::Term* value = nullptr;
  if (expression.op == Op::constant) {
    holder = argument_for(expression.term);
    value = holder ? holder.get() : &expression.term;
  } else if (expression.op == Op::variable) {
    value = binding(solution, expression.variable);
  } else {
    holder = evaluate(expression, solution);
    value = holder.get();
  }
  if (value != nullptr) meter_.before_reading(*value);
  return value;
}

std::optional<Meaning> Evaluator::meaning(const Expression& expression, const Solution& solution,
                                          Value& holder) {
  if (what_it_gives(expression.op) == Gives::number) return number(expression, solution);
  const rdf::Term* value = term(expression, solution, holder);
  if (value == nullptr) return std::nullopt;
  return meaning_of(*value);
}

std::optional<bool> Evaluator::truth(const Expression& expression, const Solution& solution) {
  const Op op = expression.op;
  if (what_it_gives(op) != Gives::truth) {
    Value holder;
    const rdf::Term* value = term(expression, solution, holder);
    return value == nullptr ? std::nullopt : truth_of(*value);
  }
  if (op >= Op::equal && op <= Op::greater_or_equal) return comparison(expression, solution);
  if (op == Op::logical_or || op == Op::logical_and) return connective(expression, solution);
  if (op == Op::in) return membership(expression, solution);
  if (op == Op::exists) return exists_(expression, solution);
  if (op == Op::bound) return binding(solution, expression.arguments[0].variable) != nullptr;
  if (op != Op::logical_not) return test_function(expression, solution);
  const std::optional<bool> inner = truth(expression.arguments[0], solution);
  return inner ? std::optional(!*inner) : std::nullopt;
}

// An error counts only if no other operand settles the matter.
std::optional<bool> Evaluator::connective(const Expression& list, const Solution& solution) {
  const bool settling = list.op == Op::logical_or;
  std::optional<bool> result = !settling;
  for (const Expression& operand : list.arguments) {
    const std::optional<bool> value = truth(operand, solution);
    if (value == settling) return value;
    if (!value) result.reset();
  }
  return result;
}

std::optional<bool> Evaluator::comparison(const Expression& test, const Solution& solution) {
  std::array<Value, 2> holders;
  const std::optional<Meaning> a = meaning(test.arguments[0], solution, holders[0]);
  if (!a) return std::nullopt;
  const std::optional<Meaning> b = meaning(test.arguments[1], solution, holders[1]);
  return b ? compare(test.op, *a, *b) : std::nullopt;
}

std::optional<bool> Evaluator::membership(const Expression& test, const Solution& solution) {
  if (test.arguments.size() == 1) return false;
  std::array<Value, 2> holders;
  const std::optional<Meaning> sought = meaning(test.arguments[0], solution, holders[0]);
  if (!sought) return std::nullopt;
  std::optional<bool> result = false;
  for (size_t i = 1; i < test.arguments.size(); ++i) {
    const std::optional<Meaning> member = meaning(test.arguments[i], solution, holders[1]);
    const std::optional<bool> equal = member ? compare(Op::equal, *sought, *member) : std::nullopt;
    if (equal.value_or(false)) return true;
    if (!equal) result.reset();
  }
  return result;
}

std::optional<Number> Evaluator::number(const Expression& expression, const Solution& solution) {
  const Op op = expression.op;
  if (what_it_gives(op) != Gives::number) {
    Value holder;
    const rdf::Term* value = term(expression, solution, holder);
    return value == nullptr ? std::nullopt : number_of(*value);
  }
  if (op == Op::rand) return Number{Xsd::float64, {}, fresh_.fraction()};
  const bool of_term = op == Op::strlen || (op >= Op::year && op <= Op::seconds);
  return of_term ? number_function(expression, solution) : arithmetic(expression, solution);
}

std::optional<Number> Evaluator::arithmetic(const Expression& operation, const Solution& solution) {
  std::optional<Number> a = number(operation.arguments[0], solution);
  if (!a) return std::nullopt;
  // clang-format off
  switch (operation.op) {
    case Op::plus:  return a;
    case Op::minus: return -*a;
    case Op::abs:   return absolute(*a);
    case Op::round: return round(*a);
    case Op::ceil:  return ceiling(*a);
    case Op::floor: return floor(*a);
    default:        break;
  }
  const std::optional<Number> b = number(operation.arguments[1], solution);
  if (!b) return std::nullopt;
  switch (operation.op) {
    case Op::add:      return *a + *b;
    case Op::subtract: return *a - *b;
    case Op::multiply: return *a * *b;
    default:           return divide(*a, *b);
  }
  // clang-format on
}

Value Evaluator::concatenation(const Expression& call, const Solution& solution) {
  rdf::Term result = rdf::literal("");
  Meter::Receipt paid;
  for (const Expression& argument : call.arguments) {
    Value holder;
    const rdf::Term* part = term(argument, solution, holder);
    if (part == nullptr || !is_string(*part)) return nullptr;
    if (&argument == call.arguments.data()) result.language = part->language;
    if (result.language != part->language) result.language.clear();
    meter_.append(result.text, part->text, paid);
  }
  paid.reset();
  return meter_.keep(std::move(result));
}

std::optional<bool> Evaluator::test_function(const Expression& call, const Solution& solution) {
  const Operands x(*this, call, solution);
  if (!x.complete()) return std::nullopt;
  // clang-format off
  switch (call.op) {
    case Op::same_term:    return x[0] == x[1];
    case Op::is_iri:       return x[0].is_iri();
    case Op::is_blank:     return x[0].is_blank();
    case Op::is_literal:   return x[0].is_literal();
    case Op::is_numeric:   return number_of(x[0]).has_value();
    case Op::lang_matches: return language_matches(x[0], x[1]);
    case Op::regex:        return regexes_.matches(x[0], x[1], x.optional(2), meter_);
    default:               return has_part(call.op, x[0], x[1]);
  }
  // clang-format on
}

std::optional<Number> Evaluator::number_function(const Expression& call, const Solution& solution) {
  const Operands x(*this, call, solution);
  if (!x.complete()) return std::nullopt;
  return call.op == Op::strlen ? string_length(x[0]) : date_field(call.op, x[0]);
}

std::optional<rdf::Term> Evaluator::term_function(const Expression& call,
                                                  const Solution& solution) {
  const Operands x(*this, call, solution);
  if (!x.complete()) return std::nullopt;
  // clang-format off
  switch (call.op) {
    case Op::cast:           return cast(x[0], call.term.text);
    case Op::str:            return string_of(x[0]);
    case Op::lang:           return language_of(x[0]);
    case Op::datatype:       return datatype_of(x[0]);
    case Op::iri:            return iri_from(x[0], base_);
    case Op::strdt:          return with_datatype(x[0], x[1]);
    case Op::strlang:        return with_language(x[0], x[1]);
    case Op::bnode:          return fresh_.blank(x.optional(0), call, solution);
    case Op::uuid:           return rdf::iri("urn:uuid:" + fresh_.uuid());
    case Op::struuid:        return rdf::literal(fresh_.uuid());
    case Op::substr:         return substring(x[0], x[1], x.optional(2));
    case Op::ucase:          return upper_case(x[0]);
    case Op::lcase:          return lower_case(x[0]);
    case Op::strbefore:
    case Op::strafter:       return beside_part(call.op, x[0], x[1]);
    case Op::encode_for_uri: return encode_for_uri(x[0]);
    case Op::replace:        return regexes_.replace(x[0], x[1], x[2], x.optional(3), meter_);
    case Op::timezone:       return zone_as_duration(x[0]);
    case Op::tz:             return zone_as_string(x[0]);
    default:                 return digest(call.op, x[0]);
  }
  // clang-format on
}

}  // namespace cw::eval
