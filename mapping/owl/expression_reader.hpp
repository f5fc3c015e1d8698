// Reads the lists, roles, data ranges and class expressions that the nodes of a graph stand for.
#pragma once

#include <stdexcept>
#include <unordered_map>
#include <unordered_set>

#include "mapping/owl/axioms.hpp"

namespace cw::owl {

// The message is a Fault's reason.
class Malformed : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A word is a term of RDF, RDFS or OWL with its usual prefix, such as "owl:onProperty".
class ExpressionReader {
 public:
  using Id = rdf::Graph::Id;
  using Entry = rdf::Graph::Entry;

  explicit ExpressionReader(const rdf::Graph& graph);

  // Empty for any other term.
  std::string_view word(Id id) const;
  std::optional<Id> value(Id node, std::string_view predicate) const;
  bool is_data_range(Id node) const;
  // Whether `filler`, as the values of the property `node`, is a data range.
  bool takes_data(Id node, Id filler) const;
  const std::unordered_set<Id>& datatype_properties() const { return datatype_properties_; }

  // Renews the allowance of nodes that one axiom may spell out.
  void start_axiom();

  // These throw Malformed.
  Id required(Id node, std::string_view predicate) const;
  std::vector<Id> list(Id head);
  Role role(Id node) const;
  DataRange data_range(Id node, int depth = 0);
  ClassExpression expression(Id node, int depth = 0);
  // What the triple makes of its subject. None if its predicate builds no class.
  std::optional<ClassExpression> construction(const Entry& triple, int depth = 0);

 private:
  void find_words();
  void find_datatypes();
  void spend(int depth);
  std::vector<Entry> about(Id node) const;
  std::vector<rdf::Term> terms(Id head);
  DataRange restricted_datatype(Id node, int depth);
  ClassExpression restriction(Id node, Id property, int depth);
  std::optional<ClassExpression> constraint(const Entry& triple, Id property, int depth);
  void fill(ClassExpression& restriction, Id property, std::optional<Id> filler, int depth);

  const rdf::Graph& graph_;
  std::vector<std::uint32_t> word_numbers_;  // by term, into `words_`
  std::vector<std::string> words_{""};
  std::unordered_set<Id> datatypes_;
  std::unordered_set<Id> datatype_properties_;
  // Blank nodes may be shared, so a small graph can spell out a huge tree.
  size_t allowance_ = 0;
  size_t reserve_ = 0;
};

}  // namespace cw::owl
