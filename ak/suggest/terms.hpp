// The Schema's terms for tables, columns and links, new terms beside them, and their Turtle.
#pragma once

#include <set>

#include "ak/suggest/survey/survey.hpp"
#include "mapping/owl/axioms.hpp"
#include "mapping/rdf/write/abbreviations.hpp"

namespace cw::suggest {

class Terms {
 public:
  // New terms avoid the local names of `knowledge`.
  Terms(const mapping::View& view, const rdf::Graph& knowledge, const rdf::Prefixes& more);
  Terms(const Terms&) = delete;
  Terms& operator=(const Terms&) = delete;

  // These give IRIs: the CROSS view's where it is shown, and otherwise the direct view's.
  bool has_cells(const Table& table) const { return cross_[table.source]; }
  std::string type(const Table& table) const;
  std::string same(const Table& table) const;
  std::string column(const Table& table, size_t index) const;  // from the row
  std::string value(const Table& table, size_t index) const;   // to the literal
  std::string link(const Table& table, const mapping::Link& link) const;
  // Whether it is a term of a Schema.
  bool is_own(const std::string& iri) const;

  // A new term, with the first of these names that is free, or else a number after the last.
  std::string coin(const std::vector<std::string>& names);
  // A term that several suggestions may each declare.
  std::string shared(const std::string& name);

  std::string spell(const std::string& iri);
  std::string spell(const owl::Role& role);
  std::string spell_literal(const rdf::Term& literal);
  static std::string string(std::string_view text);
  // For ids: a table's name or that of some of its columns, as the CROSS view escapes them.
  std::string tag(const Table& table, const db::Key& columns = {}) const;
  // For ids: "foaf:name" becomes "foaf-name".
  static std::string tag_of(std::string_view text);
  // `property` is "primaryKey" or "uniqueKey".
  std::string key_statement(const Table& table, std::string_view property, const db::Key& key);

  rdf::Prefixes used_prefixes();

 private:
  const mapping::Names& names(const Table& table) const {
    return view_.sources[table.source].names;
  }
  std::string relative(const std::string& iri) const;

  const mapping::View& view_;
  std::vector<bool> cross_;  // by source
  std::string own_space_;
  std::set<std::string> taken_;
  rdf::Prefixes prefixes_;
  rdf::Abbreviations abbreviations_{prefixes_};
};

// Which views show the relation; neither, if it is there only for a mapping.
mapping::ViewOptions views_of(const mapping::View& view, size_t relation);

}  // namespace cw::suggest
