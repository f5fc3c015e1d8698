#include "mapping/values/literal.hpp"

#include <array>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/values/integer_types.hpp"
#include "mapping/values/moments.hpp"
#include "mapping/values/numbers.hpp"

namespace cw::mapping {
namespace {

using db::Storage;
using db::Type;

// In the order of db::Type.
constexpr std::array<std::string_view, 11> natural_datatypes{
    xsd::string, xsd::integer, xsd::decimal,   xsd::double_type, xsd::boolean,
    xsd::date,   xsd::time,    xsd::date_time, xsd::year,        xsd::hex_binary,
    ""};

struct Derived {
  std::string_view name;
  Type form;
  std::string_view least;
  std::string_view most;
};

constexpr auto derived_types = [] {
  std::array<Derived, 2 + integer_types.size()> all{
      {{"anyURI", Type::text}, {"float", Type::real}}};
  size_t count = 2;
  for (const auto& [name, least, most] : integer_types)
    all[count++] = {name, Type::integer, least, most};
  return all;
}();

bool append_boolean(std::string& out, std::string_view text) {
  const auto among = [&](std::initializer_list<std::string_view> words) {
    return std::any_of(words.begin(), words.end(),
                       [&](std::string_view word) { return equal_ignoring_case(word, text); });
  };
  const bool yes = among({"1", "true", "t", "yes", "y"});
  out += yes ? "true" : "false";
  return yes || among({"0", "false", "f", "no", "n"});
}

bool append_bounded_integer(std::string& out, const LiteralType& type, const db::Field& field) {
  // A real that needs an exponent has lost its last digits.
  if (field.storage == Storage::real && contains(field.text, 'e')) return false;
  return append_integer(out, trim(field.text)) &&
         (type.least.empty() || compare_integers(out, type.least) >= 0) &&
         (type.most.empty() || compare_integers(out, type.most) <= 0);
}

// Converting an integer of more digits than a double has would round it.
bool append_real(std::string& out, const db::Field& field) {
  if (!append_double(out, trim(field.text))) return false;
  if (field.storage != Storage::integer || field.text.size() < 16) return true;
  std::string again;
  return append_integer(again, out) && again == field.text;
}

bool append_canonical(std::string& out, const LiteralType& type, Type form,
                      const db::Field& field) {
  const std::string_view text = trim(field.text);
  // Stored text is a date only if it also sorts as one, so that a range of days finds it.
  const bool sorts_by_day =
      field.storage != Storage::text || (sql::has_plain_year(field.text) && !text.ends_with("BC"));
  switch (form) {
    case Type::integer:
      return append_bounded_integer(out, type, field);
    case Type::decimal:
      return append_decimal(out, text);
    case Type::real:
      return append_real(out, field);
    case Type::boolean:
      return append_boolean(out, text);
    case Type::date:
      return sorts_by_day && append_date(out, text);
    case Type::time:
      return append_time(out, text);
    case Type::timestamp:
      return sorts_by_day && append_date_time(out, text);
    case Type::year:
      return append_year(out, text);
    default:
      return false;
  }
}

Type form_of(Storage storage) {
  if (storage == Storage::integer) return Type::integer;
  if (storage == Storage::real) return Type::real;
  return storage == Storage::bytes ? Type::binary : Type::text;
}

Lexical plain(std::string_view text, bool fits, std::string& scratch) {
  if (is_utf8(text)) return {text, Type::text, fits};
  scratch.clear();
  append_mended_utf8(scratch, text);
  return {scratch, Type::text, false};
}

}  // namespace

LiteralType natural_type(Type type) {
  return {type, std::string(natural_datatypes[static_cast<size_t>(type)])};
}

std::optional<Type> form_of_datatype(std::string_view datatype) {
  const auto* found = std::ranges::find(natural_datatypes, datatype);
  if (datatype.empty() || found == natural_datatypes.end()) return std::nullopt;
  return static_cast<Type>(found - natural_datatypes.begin());
}

LiteralType corrected_type(const std::string& datatype, const db::Column& column) {
  LiteralType type{Type::text, datatype};

  const auto* derived = std::find_if(
      derived_types.begin(), derived_types.end(),
      [&](const Derived& d) { return datatype == std::string(xsd::ns).append(d.name); });
  if (const std::optional<Type> form = form_of_datatype(datatype)) {
    type.form = *form;
  } else if (derived != derived_types.end()) {
    type = {derived->form, datatype, derived->least, derived->most};
  } else if (datatype.starts_with(xsd::ns) || datatype.starts_with(rdf::ns) ||
             datatype.starts_with(rdfs::ns) || datatype.starts_with(owl::ns)) {
    throw Error(
        "values can't be checked against <" + datatype +
        ">. Use xsd:string, integer or a type derived from it, decimal, double, float, "
        "boolean, date, time, dateTime, gYear, hexBinary, anyURI, or a datatype of your own");
  }
  type.bytes_are_text = column.type == Type::binary && type.form != Type::binary;
  return type;
}

Lexical lexical_of(const LiteralType& type, const db::Field& field, std::string& scratch) {
  const Type form = type.form == Type::any ? form_of(field.storage) : type.form;
  scratch.clear();
  if (field.storage == Storage::bytes && !type.bytes_are_text) {
    append_hex(scratch, field.text);
    const bool fits = form == Type::binary;
    return {scratch, fits ? form : Type::text, fits};
  }
  if (form == Type::text) return plain(field.text, true, scratch);
  const bool unbounded = type.least.empty() && type.most.empty();
  if (form == Type::integer && unbounded &&
      (field.storage == Storage::integer || is_canonical_integer(field.text))) {
    return {field.text, form};
  }
  if (append_canonical(scratch, type, form, field)) return {scratch, form};
  return plain(field.text, false, scratch);
}

std::string_view datatype_of(const LiteralType& type, Type form) {
  return type.form == Type::any ? natural_datatypes[static_cast<size_t>(form)]
                                : std::string_view(type.datatype);
}

rdf::Term literal_of(const LiteralType& type, const Lexical& lexical) {
  return rdf::literal(lexical.text, lexical.fits ? datatype_of(type, lexical.form) : "");
}

sql::Sought sought_for(Type type, std::string text) {
  if (type == Type::text || type == Type::any) return {std::move(text)};
  std::string scratch;
  bool fits = false;
  if (type == Type::binary) {
    fits = from_hex(text).has_value();
  } else {
    // The year 0000 is what we make of 1 BC, but is not what engines give us.
    const Lexical again = lexical_of(natural_type(type), {text, Storage::typed}, scratch);
    fits = (again.fits && again.text == text) ||
           ((type == Type::date || type == Type::timestamp) && text.starts_with("0000-") &&
            sought_for(type, "2000" + text.substr(4)).fits);
  }
  return {std::move(text), fits};
}

}  // namespace cw::mapping
