// A set of quads in memory, in the order they were added, indexed by each of their terms.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "mapping/rdf/term.hpp"

namespace cw::rdf {

class Graph {
 public:
  using Id = std::uint32_t;
  static constexpr Id default_graph = UINT32_MAX;
  enum Place : std::uint8_t { subject, predicate, object, graph };
  // A quad's terms, by Place.
  using Entry = std::array<Id, 4>;

  Graph() = default;
  Graph(Graph&&) = default;
  Graph& operator=(Graph&&) = default;
  ~Graph() = default;

  void add(const Quad& quad);
  void add(const Term& s, std::string_view p, const Term& o);
  void add(const Graph& other);

  const std::vector<Entry>& entries() const { return entries_; }
  Quad quad(const Entry& entry) const;
  bool contains(const Entry& entry) const { return present_.contains(entry); }

  Id term_count() const { return static_cast<Id>(terms_.size()); }
  const Term& term(Id id) const { return *terms_[id]; }
  std::optional<Id> find(const Term& term) const;
  std::optional<Entry> find(const Quad& quad) const;
  // Where in `entries` the term stands in the given place.
  std::span<const std::uint32_t> uses(Id id, Place place) const { return uses_[id][place]; }

 private:
  struct EntryHash {
    size_t operator()(const Entry& entry) const;
  };

  Id intern(const Term& term);
  void insert(const Entry& entry);

  std::unordered_map<Term, Id, TermHash> ids_;
  std::vector<const Term*> terms_;
  std::vector<std::array<std::vector<std::uint32_t>, 4>> uses_;
  std::vector<Entry> entries_;
  std::unordered_set<Entry, EntryHash> present_;
};

// Adds to `to` what `from` says about the term, and about the blank nodes that this leads to.
void copy_description(const Graph& from, Graph::Id subject, Graph& to);

}  // namespace cw::rdf
