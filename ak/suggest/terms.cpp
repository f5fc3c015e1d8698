#include "ak/suggest/terms.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/name_characters.hpp"
#include "mapping/rdf/prefixes.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/rdf/write/escape.hpp"
#include "mapping/views/key_text.hpp"

namespace cw::suggest {
namespace {

std::string as_local_name(std::string_view text) {
  std::string name;
  while (!text.empty()) {
    const CodePoint next = first_code_point(text);
    if (is_digit(text[0]) || (next.valid && rdf::is_name_letter(next.value)))
      name += text.substr(0, next.size);
    text.remove_prefix(next.size);
  }
  return name.empty() || is_digit(name[0]) ? "_" + name : name;
}

}  // namespace

mapping::ViewOptions views_of(const mapping::View& view, size_t relation) {
  const db::Table& table = view.relations[relation].table;
  const mapping::SourceSchema& source = view.sources[view.relations[relation].source];
  if (!source.has_view || !table.query.empty()) return {.cross = false};
  return {source.schema.find(rdf::iri(source.names.cross_same(table))).has_value(),
          source.schema.find(rdf::iri(source.names.direct_table(table))).has_value(),
          view.relations[relation].surrogate};
}

Terms::Terms(const mapping::View& view, const rdf::Graph& knowledge, const rdf::Prefixes& more)
    : view_(view),
      cross_(view.sources.size()),
      own_space_(view.sources[0].names.knowledge() + "#"),
      prefixes_(rdf::usual_prefixes()) {
  for (size_t r = 0; r < view.relations.size(); ++r) {
    if (views_of(view, r).cross) cross_[view.relations[r].source] = true;
  }
  prefixes_.emplace("my", own_space_);
  if (cross_[0]) prefixes_.emplace("", view.sources[0].names.cross_namespace());
  for (const rdf::Prefixes* others : {&more, &view.prefixes}) {
    for (const auto& [name, space] : *others) {
      const bool is_new = std::ranges::none_of(
          prefixes_, [&, &wanted = space](const auto& entry) { return entry.second == wanted; });
      if (is_new) rdf::add_prefix(prefixes_, name.empty() ? "onto" : name, space);
    }
  }
  // Statements spell these by hand.
  for (const std::string_view space : {rdfs::ns, owl::ns, vocab::ns})
    abbreviations_.prefix_of(space);
  // A key's class lends its local name to individuals, whatever its namespace.
  for (const rdf::Graph::Entry& entry : knowledge.entries()) {
    const rdf::Term& subject = knowledge.term(entry[rdf::Graph::subject]);
    if (knowledge.term(entry[rdf::Graph::predicate]).is(owl::has_key))
      taken_.emplace(owl::local_name(subject.text));
  }
  for (rdf::Graph::Id id = 0; id < knowledge.term_count(); ++id) {
    if (knowledge.term(id).text.starts_with(own_space_))
      taken_.insert(knowledge.term(id).text.substr(own_space_.size()));
  }
}

std::string Terms::type(const Table& table) const {
  return has_cells(table) ? names(table).cross_table(*table.definition)
                          : names(table).direct_table(*table.definition);
}

std::string Terms::same(const Table& table) const {
  return names(table).cross_same(*table.definition);
}

std::string Terms::column(const Table& table, size_t index) const {
  return has_cells(table) ? names(table).cross_column(*table.definition, index)
                          : value(table, index);
}

std::string Terms::value(const Table& table, size_t index) const {
  return has_cells(table) ? names(table).cross_value(*table.definition, index)
                          : names(table).direct_column(*table.definition, index);
}

std::string Terms::link(const Table& table, const mapping::Link& link) const {
  if (!has_cells(table)) return names(table).direct_link(*table.definition, link.columns);
  const auto sharers = std::ranges::count_if(
      table.references, [&](const Reference& other) { return other.link.columns == link.columns; });
  return names(table).cross_link(*table.definition, link.columns,
                                 sharers > 1 ? &view_.relations[link.target].table : nullptr);
}

bool Terms::is_own(const std::string& iri) const {
  return std::ranges::any_of(view_.sources, [&](const mapping::SourceSchema& source) {
    return source.schema.find(rdf::iri(iri)).has_value();
  });
}

std::string Terms::coin(const std::vector<std::string>& names) {
  for (const std::string& wish : names) {
    if (const std::string name = as_local_name(wish); taken_.insert(name).second)
      return own_space_ + name;
  }
  for (size_t number = 2;; ++number) {
    const std::string name = as_local_name(names.back()) + "_" + std::to_string(number);
    if (taken_.insert(name).second) return own_space_ + name;
  }
}

std::string Terms::shared(const std::string& name) {
  taken_.insert(as_local_name(name));
  return own_space_ + as_local_name(name);
}

// So that the file still holds under another --base.
std::string Terms::relative(const std::string& iri) const {
  const std::string& base = view_.sources[0].names.base();
  const bool is_plain = iri.starts_with(base) && iri.size() > base.size() &&
                        !contains(std::string_view("/."), iri[base.size()]) &&
                        !contains(iri.substr(base.size()), ':');
  return is_plain ? iri.substr(base.size()) : iri;
}

std::string Terms::spell(const std::string& iri) {
  return abbreviations_.prefixed_name(iri).value_or("<" + relative(iri) + ">");
}

std::string Terms::spell(const owl::Role& role) {
  return role.inverse ? "[ owl:inverseOf " + spell(role.property) + " ]" : spell(role.property);
}

std::string Terms::spell_literal(const rdf::Term& literal) {
  if (literal.datatype == xsd::integer || literal.datatype == xsd::boolean) return literal.text;
  return string(literal.text) + (literal.datatype.empty() ? "" : "^^" + spell(literal.datatype));
}

std::string Terms::string(std::string_view text) {
  return '"' + rdf::Escaper::quoted()(text) + '"';
}

std::string Terms::tag(const Table& table, const db::Key& columns) const {
  std::string text = view_.sources.size() > 1
                         ? mapping::cross_column_name(view_.sources[table.source].name) + "/"
                         : "";
  text += names(table).cross_table(*table.definition).substr(names(table).cross_namespace().size());
  for (size_t i = 0; i < columns.size(); ++i)
    text += (i == 0 ? "." : "-") + mapping::cross_column_name(table.name_of(columns[i]));
  return text;
}

std::string Terms::tag_of(std::string_view text) {
  std::string tag;
  for (const char c : text) {
    if (is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) >= 0x80) {
      tag += c;
    } else if (!tag.empty() && !tag.ends_with('-')) {
      tag += '-';
    }
  }
  return tag.ends_with('-') ? tag.substr(0, tag.size() - 1) : tag;
}

std::string Terms::key_statement(const Table& table, std::string_view property,
                                 const db::Key& key) {
  return fmt::format("{} cw:{} {} .\n", spell(type(table)), property,
                     string(mapping::spell_names(table.definition->names_of(key))));
}

rdf::Prefixes Terms::used_prefixes() {
  rdf::Prefixes used = abbreviations_.freeze();
  for (auto& [name, space] : used) space = relative(space);
  return used;
}

}  // namespace cw::suggest
