#include "wrapper/eval/meaning.hpp"

#include "drivers/base/text.hpp"

namespace cw::eval {
namespace {

using sparql::Op;

bool is_within(const Decimal& value, const sparql::Datatype& datatype) {
  return (datatype.least.empty() || value >= Decimal::parse(datatype.least)) &&
         (datatype.greatest.empty() || value <= Decimal::parse(datatype.greatest));
}

std::optional<Number> parse_within_range(std::string_view text, const sparql::Datatype& datatype) {
  std::optional<Number> number = parse_number(text, datatype.base);
  if (number && !is_within(number->exact, datatype)) number.reset();
  return number;
}

struct Equality {
  std::optional<bool> operator()(const Atom& a, const Atom& b) const { return *a.term == *b.term; }
  std::optional<bool> operator()(const String& a, const String& b) const {
    return a.text == b.text;
  }
  std::optional<bool> operator()(const Binary& a, const Binary& b) const {
    return equal_ignoring_case(a.digits, b.digits);
  }
  std::optional<bool> operator()(bool a, bool b) const { return a == b; }
  std::optional<bool> operator()(const Number& a, const Number& b) const {
    return std::is_eq(compare(a, b));
  }
  std::optional<bool> operator()(const Duration& a, const Duration& b) const {
    return a.months == b.months && a.seconds == b.seconds;
  }
  std::optional<bool> operator()(const Moment& a, const Moment& b) const {
    if (a.type != b.type) return false;
    const auto order = compare(a, b);
    return order ? std::optional(std::is_eq(*order)) : std::nullopt;
  }
  std::optional<bool> operator()(const Unknown& a, const Unknown& b) const {
    return *a.term == *b.term ? std::optional(true) : std::nullopt;
  }
};

std::optional<bool> are_equal(const Meaning& a, const Meaning& b) {
  if (a.index() == b.index()) {
    return std::visit(
        [&b]<typename Kind>(const Kind& value) { return Equality()(value, std::get<Kind>(b)); }, a);
  }
  const bool unknown = std::holds_alternative<Unknown>(a) || std::holds_alternative<Unknown>(b);
  const bool atom = std::holds_alternative<Atom>(a) || std::holds_alternative<Atom>(b);
  return unknown && !atom ? std::nullopt : std::optional(false);
}

std::optional<std::partial_ordering> order_of(const Meaning& a, const Meaning& b) {
  if (a.index() != b.index()) return std::nullopt;
  if (const auto* number = std::get_if<Number>(&a)) return compare(*number, std::get<Number>(b));
  // UTF-8 keeps the order of code points.
  if (const auto* string = std::get_if<String>(&a))
    return string->text <=> std::get<String>(b).text;
  if (const auto* truth = std::get_if<bool>(&a)) {
    return static_cast<int>(*truth) <=> static_cast<int>(std::get<bool>(b));
  }
  if (const auto* span = std::get_if<Duration>(&a)) return compare(*span, std::get<Duration>(b));
  const auto* moment = std::get_if<Moment>(&a);
  if (moment == nullptr || moment->type != std::get<Moment>(b).type) return std::nullopt;
  return compare(*moment, std::get<Moment>(b));
}

}  // namespace

std::optional<Meaning> parse_value(std::string_view text, const sparql::Datatype& datatype) {
  const Xsd type = datatype.base;
  if (is_numeric(type)) return parse_within_range(text, datatype);
  if (is_duration(type)) return parse_duration(text, type);
  if (is_moment(type)) {
    std::optional<Moment> moment = parse_moment(text, type);
    if (moment && (moment->zone || !datatype.needs_zone)) return std::move(*moment);
  } else if (type == Xsd::boolean) {
    if (is_one_of(text, {"true", "1", "false", "0"})) return text == "true" || text == "1";
  } else if (type == Xsd::hex_binary) {
    if (from_hex(text)) return Binary{text};
  } else {
    return String{text};
  }
  return std::nullopt;
}

Meaning meaning_of(const rdf::Term& term) {
  if (is_simple_string(term)) return String{term.text};
  if (term.datatype.empty()) return Atom{&term};
  const sparql::Datatype* datatype = sparql::find_datatype(term.datatype);
  if (datatype == nullptr) return Unknown{&term, false};
  if (std::optional<Meaning> value = parse_value(term.text, *datatype)) return std::move(*value);
  return Unknown{&term, true};
}

std::optional<Number> number_of(const rdf::Term& term) {
  const sparql::Datatype* datatype = sparql::find_datatype(term.datatype);
  if (datatype == nullptr || !is_numeric(datatype->base)) return std::nullopt;
  return parse_within_range(term.text, *datatype);
}

std::optional<bool> compare(Op op, const Meaning& a, const Meaning& b) {
  if (op == Op::equal || op == Op::not_equal) {
    const std::optional<bool> equal = are_equal(a, b);
    return equal ? std::optional(*equal == (op == Op::equal)) : std::nullopt;
  }
  const std::optional<std::partial_ordering> order = order_of(a, b);
  if (!order) return std::nullopt;
  if (op == Op::less) return std::is_lt(*order);
  if (op == Op::greater) return std::is_gt(*order);
  return op == Op::less_or_equal ? std::is_lteq(*order) : std::is_gteq(*order);
}

std::optional<bool> truth_of(const rdf::Term& term) {
  if (is_string(term)) return !term.text.empty();
  const sparql::Datatype* datatype = sparql::find_datatype(term.datatype);
  if (datatype == nullptr) return std::nullopt;
  if (datatype->base == Xsd::boolean) return term.text == "true" || term.text == "1";
  if (!is_numeric(datatype->base)) return std::nullopt;
  const std::optional<Number> number = parse_within_range(term.text, *datatype);
  return number && !number->is_zero_or_nan();
}

}  // namespace cw::eval
