#include "wrapper/sparql/parse/words.hpp"

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/name_characters.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::sparql {
namespace {

bool starts_prefix(char32_t c) {
  return c != '_' && rdf::is_name_start(c);
}

bool starts_label(char32_t c) {
  return rdf::is_name_start(c) || (c >= '0' && c <= '9');
}

bool continues_variable(char32_t c) {
  return c != '-' && rdf::is_name_part(c);
}

bool continues_name(char32_t c) {
  return c == '.' || rdf::is_name_part(c);
}

// What only a local name may hold: a colon, a percent-encoded byte, or an escaped mark.
size_t local_extra_size(std::string_view text) {
  if (text[0] == ':') return 1;
  if (text[0] == '%') return text.size() > 2 && from_hex(text.substr(1, 2)) ? 3 : 0;
  constexpr std::string_view marks = "_~.-!$&'()*+,;=/?#@%";
  return text[0] == '\\' && text.size() > 1 && contains(marks, text[1]) ? 2 : 0;
}

using Test = bool (*)(char32_t);

size_t name_size(std::string_view text, Test starts, Test continues, bool local = false) {
  size_t size = 0;  // stays short of any dots at the end
  for (size_t at = 0; at < text.size();) {
    const CodePoint next = first_code_point(text.substr(at));
    size_t step = (at == 0 ? starts : continues)(next.value) ? next.size : 0;
    if (step == 0 && local) step = local_extra_size(text.substr(at));
    if (step == 0) break;
    at += step;
    if (next.value != '.') size = at;
  }
  return size;
}

size_t end_of_digits(std::string_view text, size_t at) {
  while (at < text.size() && is_digit(text[at])) ++at;
  return at;
}

size_t end_of_sign(std::string_view text, size_t at) {
  return at < text.size() && (text[at] == '+' || text[at] == '-') ? at + 1 : at;
}

// `at` itself if no exponent starts there.
size_t end_of_exponent(std::string_view text, size_t at) {
  if (at >= text.size() || (text[at] != 'e' && text[at] != 'E')) return at;
  const size_t digits = end_of_sign(text, at + 1);
  const size_t end = end_of_digits(text, digits);
  return end > digits ? end : at;
}

}  // namespace

size_t variable_name_size(std::string_view text) {
  return name_size(text, starts_label, continues_variable);
}

size_t prefix_size(std::string_view text) {
  return name_size(text, starts_prefix, continues_name);
}

size_t local_name_size(std::string_view text) {
  return name_size(text, starts_label, continues_name, true);
}

size_t blank_label_size(std::string_view text) {
  return name_size(text, starts_label, continues_name);
}

size_t language_tag_size(std::string_view text) {
  const auto in_subtag = [&](size_t at) {
    return at < text.size() && (is_letter(text[at]) || is_digit(text[at]));
  };
  size_t at = 0;
  while (at < text.size() && is_letter(text[at])) ++at;
  while (at > 0 && in_subtag(at + 1) && text[at] == '-') {
    for (++at; in_subtag(at);) ++at;
  }
  return at;
}

NumberWord number_at(std::string_view text) {
  const size_t start = end_of_sign(text, 0);
  const size_t point = end_of_digits(text, start);
  const size_t end = text.substr(point).starts_with('.') ? end_of_digits(text, point + 1) : point;
  const bool has_fraction = end > point + 1;
  if (point == start && !has_fraction) return {};
  if (const size_t size = end_of_exponent(text, end); size > end) return {size, xsd::double_type};
  return has_fraction ? NumberWord{end, xsd::decimal} : NumberWord{point, xsd::integer};
}

}  // namespace cw::sparql
