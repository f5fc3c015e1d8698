// The numbers that the table Thing gives to IRIs and blank nodes.
#pragma once

#include <unordered_map>
#include <vector>

#include "mapping/rdf/term.hpp"

namespace cw::store {

class Things {
 public:
  struct Entry {
    std::int64_t id = 0;
    const rdf::Term* term = nullptr;
  };

  // A blank node's label is this and its number.
  explicit Things(std::string blank_prefix) : blank_prefix_(std::move(blank_prefix)) {}

  // With no IRI, a blank node.
  void add_stored(std::int64_t id, std::optional<std::string_view> iri);
  std::int64_t add_blank();
  // An IRI gets the next number when it is first asked for.
  std::int64_t id_of(const rdf::Term& node);

  bool has(const rdf::Term& node) const { return ids_.contains(node); }
  // Gives the number to an IRI that has none. The IRI that had it has none then.
  void rename(std::int64_t id, const rdf::Term& name);

  const rdf::Term* find(std::int64_t id) const;
  // In the order of their numbers.
  const std::vector<Entry>& all() const { return entries_; }

 private:
  std::string blank_prefix_;
  std::int64_t last_ = 0;
  std::unordered_map<rdf::Term, std::int64_t, rdf::TermHash> ids_;
  std::unordered_map<std::int64_t, const rdf::Term*> terms_;
  std::vector<Entry> entries_;
};

}  // namespace cw::store
