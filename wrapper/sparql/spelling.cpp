#include "wrapper/sparql/spelling.hpp"

#include <fmt/core.h>

#include "drivers/base/utf8.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/rdf/write/escape.hpp"
#include "wrapper/sparql/parse/words.hpp"

namespace cw::sparql {
namespace {

// Terminals obey the controls from U+0080 to U+009F too, which the escaper lets through.
void append_escaped(std::string& out, std::string_view text) {
  const rdf::Escaper& escaper = rdf::Escaper::quoted();
  size_t copied = 0;
  for (size_t at = text.find('\xC2'); at != std::string::npos; at = text.find('\xC2', at + 1)) {
    const char32_t c = first_code_point(text.substr(at)).value;
    if (c >= 0xA0) continue;
    escaper.append(out, text.substr(copied, at - copied));
    out += fmt::format("\\u{:04X}", std::uint32_t{c});
    copied = at + 2;
  }
  escaper.append(out, text.substr(copied));
}

void append_iri(std::string& out, std::string_view iri, const rdf::Prefixes& prefixes) {
  const rdf::Prefixes::value_type* best = nullptr;
  for (const auto& prefix : prefixes) {
    const size_t size = prefix.second.size();
    if (!iri.starts_with(prefix.second) || (best != nullptr && size <= best->second.size())) {
      continue;
    }
    if (local_name_size(iri.substr(size)) == iri.size() - size) best = &prefix;
  }
  if (best != nullptr) {
    out.append(best->first).append(":").append(iri.substr(best->second.size()));
  } else {
    out += '<';
    append_escaped(out, iri);
    out += '>';
  }
}

bool goes_bare(const rdf::Term& literal) {
  if (literal.datatype.empty() || literal.text.empty()) return false;
  if (literal.datatype == xsd::boolean) return literal.text == "true" || literal.text == "false";
  const NumberWord number = number_at(literal.text);
  return number.size == literal.text.size() && number.datatype == literal.datatype;
}

}  // namespace

void append_quoted(std::string& out, std::string_view text) {
  out += '"';
  append_escaped(out, text);
  out += '"';
}

void append_term(std::string& out, const rdf::Term& term, const rdf::Prefixes& prefixes) {
  if (term.is_iri()) {
    append_iri(out, term.text, prefixes);
  } else if (term.is_blank()) {
    out.append("_:").append(term.text);
  } else if (goes_bare(term)) {
    out += term.text;
  } else {
    append_quoted(out, term.text);
    if (!term.language.empty()) out.append("@").append(term.language);
    if (!term.datatype.empty()) append_iri(out.append("^^"), term.datatype, prefixes);
  }
}

}  // namespace cw::sparql
