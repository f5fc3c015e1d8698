#include "mapping/template.hpp"

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/iri.hpp"

namespace cw::mapping {
namespace {

bool may_be_in_label(char c) {
  return is_letter(c) || is_digit(c);
}

bool may_be_in_iri(char c) {
  return is_letter(c) || is_digit(c) || contains(std::string_view("-._~%"), c) ||
         static_cast<unsigned char>(c) >= 0x80;
}

}  // namespace

// A label keeps to letters and digits, which every format and parser takes.
void Template::append_value(std::string& out, std::string_view value) const {
  if (!blank) {
    rdf::append_iri_safe(out, value);
    return;
  }
  for (const char& c : value) {
    if (is_digit(c) || (is_letter(c) && c != 'X')) {
      out += c;
    } else {
      append_hex(out += 'X', {&c, 1});
    }
  }
}

std::optional<std::vector<std::string>> Template::match(std::string_view iri) const {
  const auto may_be_in_value = blank ? &may_be_in_label : &may_be_in_iri;
  if (!iri.starts_with(texts[0])) return std::nullopt;
  iri.remove_prefix(texts[0].size());
  std::vector<std::string> values;
  for (size_t i = 1; i < texts.size(); ++i) {
    const std::string_view spelled(iri.begin(),
                                   std::find_if_not(iri.begin(), iri.end(), may_be_in_value));
    iri.remove_prefix(spelled.size());
    if (!iri.starts_with(texts[i])) return std::nullopt;
    iri.remove_prefix(texts[i].size());
    std::optional<std::string> value =
        rdf::percent_decode(replace_all(spelled, blank ? "X" : "", "%"));
    if (!value || !is_utf8(*value)) return std::nullopt;
    std::string again;
    append_value(again, *value);
    if (again != spelled) return std::nullopt;
    values.push_back(std::move(*value));
  }
  if (!iri.empty()) return std::nullopt;
  return values;
}

}  // namespace cw::mapping
