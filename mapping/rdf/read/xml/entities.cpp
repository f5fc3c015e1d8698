#include "mapping/rdf/read/xml/entities.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cstdint>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/read/place.hpp"
#include "mapping/rdf/read/xml/characters.hpp"

namespace cw::xml {
namespace {

constexpr size_t npos = std::string_view::npos;
constexpr std::string_view spaces = " \t\n\r";
constexpr size_t deepest_entities = 32;
constexpr size_t least_allowance = 4U << 20U;
constexpr size_t allowance_per_byte = 20;

// The reference at `at`, from its & or % to its semicolon.
std::string_view reference_at(std::string_view text, size_t at) {
  const size_t end = text.find(';', at);
  const std::string_view name = text.substr(at + 1, end - at - 1);
  if (end == npos || (!name.starts_with('#') && !is_ncname(name))) {
    throw Fault(text[at] == '&' ? "this & starts no entity; write &amp; for the character itself"
                                : "this % starts no entity",
                at);
  }
  return text.substr(at, end + 1 - at);
}

std::string numbered_character(std::string_view reference, size_t offset) {
  const bool hex = reference.starts_with("&#x");
  const char* const end = &reference.back();
  std::uint32_t value = 0;
  const auto parsed = std::from_chars(reference.data() + (hex ? 3 : 2), end, value, hex ? 16 : 10);
  if (parsed.ptr != end || !is_xml_character(value)) {
    throw Fault(rdf::excerpt(reference) + " is not a character that XML allows", offset);
  }
  std::string character;
  append_utf8(character, value);
  return character;
}

std::string_view predefined_character(std::string_view reference) {
  if (reference == "&amp;") return "&";
  if (reference == "&lt;") return "<";
  if (reference == "&gt;") return ">";
  if (reference == "&quot;") return "\"";
  return reference == "&apos;" ? "'" : "";
}

// Characters given by number are replaced at once; entities wait until this one is used.
std::string replacement_text(std::string_view text, size_t from, size_t to) {
  std::string result;
  for (size_t at = from; at < to;) {
    if (text.substr(at).starts_with("&#")) {
      const std::string_view reference = reference_at(text.substr(0, to), at);
      result += numbered_character(reference, at);
      at += reference.size();
      continue;
    }
    if (text[at] == '%') {
      const size_t end = text.find_first_of("%;\"'", at + 1);
      if (end < to && text[end] == ';' && is_ncname(text.substr(at + 1, end - at - 1))) {
        throw Fault("a parameter entity can't be used inside a declaration", at);
      }
    }
    result += text[at++];
  }
  return result;
}

size_t find_unquoted(std::string_view text, char wanted, size_t at) {
  for (; at < text.size(); ++at) {
    if (text[at] == wanted) return at;
    if (text[at] == '"' || text[at] == '\'') at = text.find(text[at], at + 1);
    if (at == npos) break;
  }
  return npos;
}

// The offset just past the comment, instruction or declaration at `at`.
size_t end_of_markup(std::string_view text, size_t at) {
  const std::string_view rest = text.substr(at);
  size_t last = npos;
  if (rest.starts_with("<!--") || rest.starts_with("<?")) {
    const std::string_view closing = rest[1] == '?' ? "?>" : "-->";
    if (const size_t found = text.find(closing, at + 2); found != npos) {
      last = found + closing.size() - 1;
    }
  } else if (is_one_of(rest.substr(0, rest.find_first_of(spaces)),
                       {"<!ENTITY", "<!ELEMENT", "<!ATTLIST", "<!NOTATION"})) {
    last = find_unquoted(text, '>', at);
  }
  if (last == npos) throw Fault("expected a declaration such as <!ENTITY name \"text\">", at);
  return last + 1;
}

}  // namespace

Entities::Entities(size_t document_size)
    : allowance_(least_allowance + allowance_per_byte * document_size) {}

void Entities::declare(std::string_view doctype) {
  const size_t open = find_unquoted(doctype, '[', 0);
  if (open == npos) return;
  if (!trim(doctype).ends_with(']')) throw Fault("this [ lacks its closing ]", open);
  read_declarations(doctype.substr(0, doctype.rfind(']')), open + 1);
}

void Entities::read_declarations(std::string_view text, size_t at) {
  while ((at = text.find_first_not_of(spaces, at)) != npos) {
    if (text[at] == '%') {
      const std::string_view reference = reference_at(text, at);
      enter(parameters_, reference, at,
            [this](std::string_view inner) { read_declarations(inner, 0); });
      at += reference.size();
      continue;
    }
    const size_t end = end_of_markup(text, at);
    const std::string_view markup = text.substr(at, end - at);
    if (markup.starts_with("<!ENTITY")) declare_entity(text, at, end - 1);
    if (markup.starts_with("<!ATTLIST") && markup.find_first_of("\"'") != npos) {
      throw Fault("default values of attributes are not supported; write them in the elements", at);
    }
    at = end;
  }
}

// text[to] is the closing >.
void Entities::declare_entity(std::string_view text, size_t from, size_t to) {
  const auto next_word = [&](size_t at) {
    return std::min(to, text.find_first_not_of(spaces, text.find_first_of(spaces, at)));
  };
  size_t at = next_word(from);
  const bool is_parameter = text[at] == '%';
  if (is_parameter) at = next_word(at);
  const size_t value = next_word(at);
  const std::string_view name = trim(text.substr(at, value - at));
  const std::string_view definition = trim(text.substr(value, to - value));
  Table& table = is_parameter ? parameters_ : general_;

  if (definition.starts_with("SYSTEM") || definition.starts_with("PUBLIC")) {
    table.emplace(name, std::nullopt);
  } else if (is_ncname(name) && (definition.starts_with('"') || definition.starts_with('\'')) &&
             definition.find(definition[0], 1) == definition.size() - 1) {
    table.emplace(name, replacement_text(text, value + 1, value + definition.size() - 1));
  } else {
    throw Fault("an entity is declared as <!ENTITY name \"text\">", from);
  }
}

void Entities::enter(const Table& table, std::string_view reference, size_t offset,
                     const Sink& use) {
  const auto fault = [&](std::string_view what) {
    return Fault(fmt::format("the entity {} {}", rdf::excerpt(reference), what), offset);
  };
  const auto found = table.find(reference.substr(1, reference.size() - 2));
  if (found == table.end()) throw fault("is not declared in this file");
  const std::optional<std::string>& replacement = found->second;
  if (!replacement) throw fault("is external, and other files are never read; put its text here");
  if (contains(open_, reference)) throw fault("refers to itself");
  if (open_.size() == deepest_entities) {
    throw fault(fmt::format("is nested more than {} deep", deepest_entities));
  }
  spent_ += replacement->size();
  if (spent_ > allowance_) {
    throw fault(fmt::format("takes expansion past the limit of {} MB", allowance_ >> 20U));
  }
  open_.push_back(reference);
  try {
    use(*replacement);
  } catch (const Fault& inner) {
    throw Fault(inner.what(), offset);
  }
  open_.pop_back();
}

void Entities::expand(std::string_view written, const Sink& plain, const Sink& character,
                      const Sink& entity) {
  size_t done = 0;
  for (size_t at = written.find('&'); at != npos; at = written.find('&', done)) {
    plain(written.substr(done, at - done));
    const std::string_view reference = reference_at(written, at);
    if (reference[1] == '#') {
      character(numbered_character(reference, at));
    } else if (const std::string_view known = predefined_character(reference); !known.empty()) {
      character(known);
    } else {
      enter(general_, reference, at, entity);
    }
    done = at + reference.size();
  }
  plain(written.substr(done));
}

std::string Entities::attribute_value(std::string_view written) {
  std::string value;
  append_attribute_value(value, written);
  return value;
}

void Entities::append_attribute_value(std::string& value, std::string_view written) {
  if (const size_t at = written.find('<'); at != npos) {
    throw Fault("an attribute can't hold <; write &lt;, or is a quote missing?", at);
  }
  expand(
      written,
      [&](std::string_view plain) {
        for (const char c : plain) value += is_space(c) ? ' ' : c;
      },
      [&](std::string_view character) { value += character; },
      [&](std::string_view inner) { append_attribute_value(value, inner); });
}

void Entities::expand_content(std::string_view written, const Sink& text, const Sink& markup) {
  if (const size_t at = written.find("]]>"); at != npos) {
    throw Fault("text can't hold ]]>; write ]]&gt;", at);
  }
  expand(written, text, text, [&](std::string_view inner) {
    if (has_text(inner, "<")) {
      markup(inner);
    } else {
      expand_content(inner, text, markup);
    }
  });
}

}  // namespace cw::xml
