#include "wrapper/eval/functions/strings.hpp"

#include <utf8proc.h>

#include <array>
#include <cstring>
#include <limits>
#include <span>
#include <vector>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/iri.hpp"

namespace cw::eval {
namespace {

using sparql::Op;

// `text` with the language of `model`.
rdf::Term string_like(const rdf::Term& model, std::string text) {
  return {rdf::TermKind::literal, std::move(text), {}, model.language};
}

bool are_compatible(const rdf::Term& string, const rdf::Term& part) {
  return is_string(string) && is_string(part) &&
         (part.language.empty() || part.language == string.language);
}

// In linear time, which std::string::find doesn't promise.
size_t find_part(const std::string& text, const std::string& part) {
  const void* found = ::memmem(text.data(), text.size(), part.data(), part.size());
  if (found == nullptr) return std::string::npos;
  return static_cast<size_t>(static_cast<const char*>(found) - text.data());
}

// In bytes. All of `text` if it has fewer characters.
size_t size_of_first(std::string_view text, double characters) {
  size_t size = 0;
  for (size_t i = 0; static_cast<double>(i) < characters && size < text.size(); ++i) {
    size += first_code_point(text.substr(size)).size;
  }
  return size;
}

std::optional<double> rounded(const rdf::Term& term) {
  const std::optional<Number> number = number_of(term);
  return number ? std::optional(round(*number).to_double()) : std::nullopt;
}

std::vector<utf8proc_int32_t> code_points(std::string_view text) {
  std::vector<utf8proc_int32_t> points;
  while (!text.empty()) {
    const CodePoint next = first_code_point(text);
    points.push_back(static_cast<utf8proc_int32_t>(next.value));
    text.remove_prefix(next.size);
  }
  return points;
}

// utf8proc maps case one character to one. Those whose capital is several characters are also
// those that fold to several.
void append_upper(std::string& out, utf8proc_int32_t c) {
  std::array<utf8proc_int32_t, 4> folded{};
  utf8proc_ssize_t size = 0;
  if (utf8proc_category(c) != UTF8PROC_CATEGORY_LU) {
    size = utf8proc_decompose_char(c, folded.data(), folded.size(), UTF8PROC_CASEFOLD, nullptr);
  }
  if (size < 2) {
    folded[0] = c;
    size = 1;
  }
  for (const utf8proc_int32_t part : std::span(folded).first(static_cast<size_t>(size))) {
    append_utf8(out, static_cast<char32_t>(utf8proc_toupper(part)));
  }
}

// Whether the first character that is no accent or apostrophe is a letter with case.
template <typename Iterator>
bool starts_with_cased(Iterator from, const Iterator& end) {
  for (; from != end; ++from) {
    const utf8proc_category_t category = utf8proc_category(*from);
    if (category == UTF8PROC_CATEGORY_MN || *from == '\'' || *from == 0x2019) continue;
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LT;
  }
  return false;
}

}  // namespace

std::optional<Number> string_length(const rdf::Term& string) {
  if (!is_string(string)) return std::nullopt;
  return integer(std::count_if(string.text.begin(), string.text.end(), [](char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80;
  }));
}

std::optional<rdf::Term> substring(const rdf::Term& string, const rdf::Term& start,
                                   const rdf::Term* length) {
  const std::optional<double> from = rounded(start);
  const std::optional<double> count = length != nullptr ? rounded(*length) : 0;
  if (!is_string(string) || !from || !count) return std::nullopt;
  const double end = length != nullptr ? *from + *count : std::numeric_limits<double>::infinity();
  if (!(*from < end)) return string_like(string, "");  // also if either is NaN
  std::string_view text = string.text;
  text = text.substr(0, length != nullptr ? size_of_first(text, end - 1) : text.size());
  return string_like(string, std::string(text.substr(size_of_first(text, *from - 1))));
}

std::optional<rdf::Term> upper_case(const rdf::Term& string) {
  if (!is_string(string)) return std::nullopt;
  std::string text;
  if (is_ascii(string.text)) {
    text = string.text;
    for (char& c : text) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  } else {
    for (const utf8proc_int32_t c : code_points(string.text)) append_upper(text, c);
  }
  return string_like(string, std::move(text));
}

std::optional<rdf::Term> lower_case(const rdf::Term& string) {
  if (!is_string(string)) return std::nullopt;
  if (is_ascii(string.text)) return string_like(string, lower(string.text));
  const std::vector<utf8proc_int32_t> points = code_points(string.text);
  std::string text;
  for (auto at = points.begin(); at != points.end(); ++at) {
    const auto c = static_cast<char32_t>(*at);
    if (c == U'İ') {
      text += "i\u0307";
    } else if (c == U'Σ' && starts_with_cased(std::reverse_iterator(at), points.rend()) &&
               !starts_with_cased(at + 1, points.end())) {
      text += "ς";
    } else {
      append_utf8(text, static_cast<char32_t>(utf8proc_tolower(*at)));
    }
  }
  return string_like(string, std::move(text));
}

std::optional<bool> has_part(Op op, const rdf::Term& string, const rdf::Term& part) {
  if (!are_compatible(string, part)) return std::nullopt;
  if (op == Op::strstarts) return string.text.starts_with(part.text);
  if (op == Op::strends) return string.text.ends_with(part.text);
  return find_part(string.text, part.text) != std::string::npos;
}

std::optional<rdf::Term> beside_part(Op op, const rdf::Term& string, const rdf::Term& part) {
  if (!are_compatible(string, part)) return std::nullopt;
  const size_t at = find_part(string.text, part.text);
  if (at == std::string::npos) return rdf::literal("");
  return string_like(string, op == Op::strbefore ? string.text.substr(0, at)
                                                 : string.text.substr(at + part.text.size()));
}

std::optional<rdf::Term> encode_for_uri(const rdf::Term& string) {
  if (!is_string(string)) return std::nullopt;
  return rdf::literal(rdf::uri_from_iri(rdf::iri_safe(string.text)));
}

std::optional<bool> language_matches(const rdf::Term& tag, const rdf::Term& range) {
  if (!is_simple_string(tag) || !is_simple_string(range)) return std::nullopt;
  if (range.text == "*") return !tag.text.empty();
  const size_t size = range.text.size();
  return equal_ignoring_case(std::string_view(tag.text).substr(0, size), range.text) &&
         (tag.text.size() == size || tag.text[size] == '-');
}

}  // namespace cw::eval
