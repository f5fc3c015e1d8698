// Which part of a divided dump has which triples.
//
// A triple goes with its subject, by the values in the subject's name. But a blank node or a row's
// number holds only within one document, so the first part has every triple that names one.
#pragma once

#include <span>

#include "drivers/sql/grammar.hpp"
#include "mapping/node_kinds.hpp"

namespace cw::dump {

// Whether the template gives a row of `table` the same name in every document.
bool is_lasting(const mapping::Template& name, const db::Table& table);
bool is_lasting(const rdf::Term& term, const mapping::NodeKinds& kinds, const mapping::View& view);

// The values of a key, folded to one number. Changing how would move rows between parts.
class KeyHash {
 public:
  // `text` is spelled as the natural literal of `type`.
  void add(db::Type type, std::string_view text);
  std::uint64_t value() const { return value_; }

 private:
  std::uint64_t value_ = 0;
};

struct Shard {
  static constexpr std::uint64_t most = 1'000'000;

  std::uint64_t index = 0;
  std::uint64_t count = 1;

  // "2/8", counted from 1.
  static Shard parse(std::string_view text);

  bool is_whole() const { return count == 1; }
  bool is_first() const { return index == 0; }

  bool has(const KeyHash& key) const;
  // A name that no template gives back its values from is its own key.
  bool has_subject(const rdf::Term& subject, const mapping::NodeKinds& kinds,
                   const mapping::View& view) const;
  bool has_triple(const rdf::Term& subject, const rdf::Term& object,
                  const mapping::NodeKinds& kinds, const mapping::View& view) const;
  // True at least for the rows whose key is of this part or has a NULL. The caller tests each row
  // again, so an engine that can't work out the hash only reads more.
  sql::Expr may_have(std::span<const sql::Operand> key, const sql::Grammar& grammar) const;
};

}  // namespace cw::dump
