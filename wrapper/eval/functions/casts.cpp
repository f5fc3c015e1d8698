#include "wrapper/eval/functions/casts.hpp"

#include <cmath>

#include "drivers/base/text.hpp"
#include "wrapper/eval/meaning.hpp"

namespace cw::eval {
namespace {

using Text = std::optional<std::string>;

// XPath spells a float or a double of everyday size without an exponent.
std::string number_as_string(const Number& number) {
  const double size = std::abs(number.floating);
  if (!number.is_exact() && size == 0) return std::signbit(number.floating) ? "-0" : "0";
  const double least = number.type == Xsd::float32 ? 1e-6F : 1e-6;
  const bool everyday = size >= least && size < 1e6;
  return text_of(everyday ? convert(number, Xsd::decimal).value_or(number) : number);
}

template <typename Kind>
Text text_if_any(const std::optional<Kind>& value) {
  return value ? Text(text_of(*value)) : std::nullopt;
}

// Gives the lexical form of a value once it is converted to `type`.
struct Conversion {
  Xsd type;

  Text operator()(const Number& number) const {
    if (type == Xsd::string) return number_as_string(number);
    if (type == Xsd::boolean) return (*this)(!number.is_zero_or_nan());
    return is_numeric(type) ? text_if_any(convert(number, type)) : std::nullopt;
  }
  Text operator()(bool truth) const {
    if (type == Xsd::string || type == Xsd::boolean) return truth ? "true" : "false";
    return (*this)(integer(truth ? 1 : 0));
  }
  Text operator()(const Moment& moment) const {
    if (type == Xsd::string) return text_of(moment);
    return is_moment(type) ? text_if_any(convert(moment, type)) : std::nullopt;
  }
  Text operator()(const Duration& duration) const {
    if (type == Xsd::string) return text_of(duration);
    return is_duration(type) ? Text(text_of(convert(duration, type))) : std::nullopt;
  }
  Text operator()(const Binary& binary) const {
    if (type != Xsd::string && type != Xsd::hex_binary) return std::nullopt;
    return to_hex(from_hex(binary.digits).value_or(""));
  }
  Text operator()(const String& string) const { return as_string(string.text); }
  Text operator()(const Atom& atom) const {
    return atom.term->is_blank() ? std::nullopt : as_string(atom.term->text);
  }
  Text operator()(const Unknown& unknown) const {
    return unknown.ill_typed ? std::nullopt : as_string(unknown.term->text);
  }

  Text as_string(std::string_view text) const {
    return type == Xsd::string ? Text(text) : std::nullopt;
  }
};

}  // namespace

std::optional<rdf::Term> cast(const rdf::Term& term, std::string_view datatype) {
  const sparql::Datatype* target = sparql::find_datatype(datatype);
  if (target == nullptr) return std::nullopt;
  const bool is_read = is_simple_string(term) && target->base != Xsd::string;
  const std::optional<Meaning> value =
      is_read ? parse_value(trim(term.text), *target) : meaning_of(term);
  const Text text = value ? std::visit(Conversion{target->base}, *value) : std::nullopt;
  // Reading it back holds it to the range of a derived type.
  if (!text || !parse_value(*text, *target)) return std::nullopt;
  return rdf::literal(*text, datatype);
}

}  // namespace cw::eval
