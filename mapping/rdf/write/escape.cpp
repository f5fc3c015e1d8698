#include "mapping/rdf/write/escape.hpp"

#include <fmt/core.h>

#include "drivers/base/utf8.hpp"
#include "mapping/rdf/write/syntax.hpp"

namespace cw::rdf {
namespace {

using Replacements = std::initializer_list<std::pair<char, const char*>>;

// Begins U+FFFE and U+FFFF, which XML forbids, among characters that it allows.
constexpr unsigned char noncharacter_lead = 0xEF;

}  // namespace

const Escaper& Escaper::quoted() {
  static const Escaper instance = [] {
    Escaper made;
    for (unsigned c = 0; c < 0x20; ++c) made.replacements_[c] = fmt::format("\\u{:04X}", c);
    for (const auto& [c, text] : Replacements{{'"', "\\\""},
                                              {'\\', "\\\\"},
                                              {'\n', "\\n"},
                                              {'\r', "\\r"},
                                              {'\t', "\\t"},
                                              {0x7F, "\\u007F"}}) {
      made.replacements_[c] = text;
    }
    for (size_t c = 0; c < 128; ++c) made.special_[c] = !made.replacements_[c].empty();
    return made;
  }();
  return instance;
}

const Escaper& Escaper::xml() {
  static const Escaper instance = [] {
    Escaper made;
    for (const auto& [c, text] : Replacements{{'&', "&amp;"},
                                              {'<', "&lt;"},
                                              {'>', "&gt;"},
                                              {'"', "&quot;"},
                                              {'\r', "&#13;"},
                                              {'\n', "\n"},
                                              {'\t', "\t"}}) {
      made.replacements_[c] = text;
    }
    for (size_t c = 0; c < 128; ++c) made.special_[c] = c < 0x20 || !made.replacements_[c].empty();
    made.special_[noncharacter_lead] = true;
    return made;
  }();
  return instance;
}

// Eight at a time, with one branch for them all.
size_t Escaper::plain_size(std::string_view text) const {
  const auto special = [&](size_t at) {
    return static_cast<unsigned>(special_[static_cast<unsigned char>(text[at])]);
  };
  size_t at = 0;
  for (; at + 8 <= text.size(); at += 8) {
    if ((special(at) | special(at + 1) | special(at + 2) | special(at + 3) | special(at + 4) |
         special(at + 5) | special(at + 6) | special(at + 7)) != 0)
      break;
  }
  while (at < text.size() && special(at) == 0) ++at;
  return at;
}

void Escaper::append(std::string& out, std::string_view text) const {
  for (size_t plain = plain_size(text); plain < text.size(); plain = plain_size(text)) {
    out += text.substr(0, plain);
    append_special(out, text.substr(plain));
    text.remove_prefix(plain + 1);
  }
  out += text;
}

void Escaper::append_special(std::string& out, std::string_view rest) const {
  const char32_t c = first_code_point(rest).value;
  if (c < 128 && !replacements_[c].empty()) {
    out += replacements_[c];
  } else if (c >= 128 && c != 0xFFFE && c != 0xFFFF) {
    out += rest[0];
  } else {
    throw Inexpressible(fmt::format(
        "RDF/XML can't hold the control character U+{:04X}. Use the format turtle or ntriples.",
        static_cast<std::uint32_t>(c)));
  }
}

std::string Escaper::operator()(std::string_view text) const {
  std::string out;
  append(out, text);
  return out;
}

}  // namespace cw::rdf
