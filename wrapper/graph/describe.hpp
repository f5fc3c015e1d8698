// What the graph says about one IRI, read by key at this moment.
#pragma once

#include <map>

#include "wrapper/graph/live_graph.hpp"
#include "wrapper/scan/misfits.hpp"
#include "wrapper/scan/scan.hpp"

namespace cw {

struct Description {
  rdf::Graph graph;
  bool has_more = false;  // a later page has more links to it
};

class Describer {
 public:
  // How many rows refer to an IRI on one page, for each foreign key.
  static constexpr std::uint64_t page_size = 1000;

  Describer(const LiveGraph& graph, const std::vector<std::vector<scan::Scan>>& scans);

  // The triples that have `iri` as subject or object, and those whose subject is a fragment of it,
  // since a client never sends the fragment. Pages after the first have only further links to it.
  Description describe(const std::string& iri, std::uint64_t page, scan::Misfits& misfits) const;

 private:
  class Reading;

  // Indexes into the view's rules, by what their templates begin with.
  using Index = std::map<std::string, std::vector<size_t>, std::less<>>;

  void add_stated(const std::string& iri, rdf::Graph& to) const;

  const LiveGraph& graph_;
  const std::vector<std::vector<scan::Scan>>& scans_;
  Index by_subject_;
  Index by_linked_row_;
  std::map<std::string, std::vector<rdf::Graph::Id>, std::less<>> stated_by_document_;
};

}  // namespace cw
