// A source that has been down since the start, so that its tables are unknown. The graph goes
// without it, and refuses whatever it could have had a say in.
#pragma once

#include <set>

#include "ak/live/reasoning.hpp"

namespace cw {

struct LiveGraph;

class Absence {
 public:
  // `graph` is complete but for its absences. `reason` is why the source could not be reached.
  Absence(const LiveGraph& graph, size_t source, std::string reason);

  size_t source() const { return source_; }
  [[noreturn]] void refuse(const LiveGraph& graph) const;

  // Whether the source could add to the triples that have these terms, or change their names. Null
  // stands for any term.
  bool bears_on(const LiveGraph& graph, const rdf::Term* subject, const rdf::Term* predicate,
                const rdf::Term* object) const;
  // The same for all the triples about a relation's rows.
  bool bears_on(size_t relation) const { return related_.contains(relation); }

 private:
  friend class Tracer;

  bool bears_on_resource(const LiveGraph& graph, const rdf::Term& term) const;

  size_t source_;
  std::string reason_;
  bool is_mentioned_ = false;      // by the knowledge
  std::set<std::string> doubted_;  // the classes and properties that it may add to
  std::set<size_t> related_;       // the other sources' relations that bear on those too
};

}  // namespace cw
