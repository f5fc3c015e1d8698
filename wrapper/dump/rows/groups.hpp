// Writes finished triples in groups, for as long as the subject and the graph stay the same.
#pragma once

#include "mapping/rdf/write/syntax.hpp"

namespace cw::dump {

class GroupWriter {
 public:
  explicit GroupWriter(rdf::Syntax& syntax) : syntax_(syntax), layout_(syntax.layout()) {}

  // `graph` is null for the default one.
  void add(const rdf::Term& subject, const rdf::Term& predicate, const rdf::Term& object,
           const rdf::Term* graph = nullptr);
  size_t size() const { return done_.size() + group_.size(); }
  // Appends all that it holds, as whole groups.
  void move_to(std::string& out);

 private:
  void close();

  rdf::Syntax& syntax_;
  const rdf::Layout& layout_;
  rdf::Term subject_;
  std::optional<rdf::Term> graph_;
  std::string opening_;
  std::string group_;
  std::string done_;
};

}  // namespace cw::dump
