#include "mapping/store/values.hpp"

#include <charconv>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/store/layout.hpp"
#include "mapping/values/integer_types.hpp"

namespace cw::store {
namespace {

using db::Type;

bool is_numeric(Type type) {
  return type == Type::integer || type == Type::decimal || type == Type::real;
}

bool is_string(const rdf::Term& literal) {
  return literal.datatype.empty() && literal.language.empty();
}

// None if it is out of the integers' range.
std::optional<db::Cell> as_cell(Type type, std::string_view canonical, Texts& texts) {
  if (type == Type::boolean) return db::flag(canonical == "true");
  if (type != Type::integer) return texts.keep(canonical);
  std::int64_t number = 0;
  if (std::from_chars(canonical.begin(), canonical.end(), number).ec != std::errc())
    return std::nullopt;
  return number;
}

// Engines also take "yes" for true and a blank for the T of a moment, which XSD doesn't.
std::optional<std::string> canonical_form(const mapping::LiteralType& type,
                                          const rdf::Term& literal) {
  const Type form =
      literal.datatype == type.datatype ? type.form : type_of_datatype(literal.datatype).form;
  if (form != type.form && !(is_numeric(form) && is_numeric(type.form)) && !is_string(literal))
    return std::nullopt;
  if (type.form == Type::boolean && !is_one_of(trim(literal.text), {"true", "false", "1", "0"}))
    return std::nullopt;
  std::string scratch;
  const mapping::Lexical lexical = lexical_of(type, {literal.text, db::Storage::typed}, scratch);
  return lexical.fits ? std::optional<std::string>(lexical.text) : std::nullopt;
}

Value as_text(const mapping::LiteralType& type, const rdf::Term& literal) {
  Value value{.cell = std::string_view(literal.text), .language = literal.language};
  if (literal.language.empty() && datatype_of(literal) != type.datatype)
    value.datatype = literal.datatype.empty() ? xsd::string : literal.datatype;
  return value;
}

}  // namespace

mapping::LiteralType type_of_datatype(const std::string& datatype) {
  if (datatype.starts_with(xsd::ns)) {
    const std::string_view name = std::string_view(datatype).substr(xsd::ns.size());
    if (is_one_of(name, {"integer", "decimal", "double", "float", "boolean", "date", "time",
                         "dateTime"}) ||
        std::ranges::count(mapping::integer_types, name, &mapping::IntegerType::name) > 0)
      return mapping::corrected_type(datatype, {});
  }
  return {Type::text, datatype};
}

std::string datatype_of(const rdf::Term& literal) {
  return literal.datatype.empty() ? std::string(xsd::string) : literal.datatype;
}

bool is_of_type(const mapping::LiteralType& type, const rdf::Term& literal) {
  return literal.is_literal() &&
         (type.form == Type::text || (!is_string(literal) && canonical_form(type, literal)));
}

std::optional<Value> encode(const mapping::LiteralType& type, const rdf::Term& literal,
                            const db::Writing& engine, Texts& texts) {
  if (!literal.is_literal() || !engine.can_hold(Type::text, literal.text)) return std::nullopt;
  if (type.form == Type::text) return as_text(type, literal);
  std::optional<std::string> canonical = canonical_form(type, literal);
  if (!canonical) return std::nullopt;
  // The column has the moment in UTC, and only the spelling says that it had a zone.
  if (canonical->ends_with('Z')) canonical->pop_back();
  const std::optional<db::Cell> cell = as_cell(type.form, *canonical, texts);
  if (!cell || !engine.can_hold(type.form, *canonical)) return std::nullopt;
  if (*canonical == literal.text && literal.datatype == type.datatype) return Value{*cell};
  return Value{*cell, literal.text, literal.datatype};
}

rdf::Term decode(const mapping::LiteralType& type, const Value& value) {
  if (!value.lexical.empty()) return rdf::literal(value.lexical, value.datatype);
  const auto* number = std::get_if<std::int64_t>(&value.cell);
  const std::string text =
      number != nullptr ? std::to_string(*number) : std::string(text_of(value.cell));
  if (!value.language.empty()) return rdf::tagged_literal(text, value.language);
  if (!value.datatype.empty()) return rdf::literal(text, value.datatype);
  std::string scratch;
  return literal_of(type, lexical_of(type, {text, db::Storage::typed}, scratch));
}

db::Cell cell_of(Type type, const db::Field& field, Texts& texts) {
  if (field.is_null()) return {};
  if (type == Type::binary) return texts.keep(field.text);
  std::string scratch;
  const mapping::Lexical lexical = mapping::lexical_of({type}, field, scratch);
  const std::optional<db::Cell> cell =
      lexical.fits ? as_cell(type, lexical.text, texts) : std::nullopt;
  return cell ? *cell : texts.keep(lexical.text);
}

}  // namespace cw::store
