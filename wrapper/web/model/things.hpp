// What one page has read about some resources, arranged for people: values beside their names.
#pragma once

#include "wrapper/query/browse.hpp"
#include "wrapper/web/model/outline.hpp"

namespace cw::web {

struct Value {
  rdf::Term term;
  bool inferred = false;
  std::optional<rdf::Term> cell;   // if that is a thing of its own, with a class or a name
  std::optional<rdf::Term> graph;  // if it is in a named one
};

// The values of one property, or of one column in all the views that show it.
struct Line {
  std::string name;
  std::string property;
  const Field* field = nullptr;                  // null if no class is known to have it
  std::pair<size_t, size_t> place{SIZE_MAX, 0};  // of the field: its class, and where in that
  std::vector<Value> values;
  bool has_more = false;

  bool stands_for(const Field& other) const;
};

class Things {
 public:
  static constexpr size_t most_values = 50;  // of one line

  Things(const Outline& outline, const query::Engine& engine, exec::Control& control);

  query::Browser& browser() { return browser_; }
  const rdf::Graph& triples() const { return triples_; }

  // Their own triples and those of their cells.
  void read(const std::vector<rdf::Term>& subjects);
  // The same, with a page of the triples that lead to it. Returns whether there are more of those.
  bool describe(const std::string& iri);
  // Finds the labels of these and of what they lead to, and which of their triples are inferred.
  void complete(const std::vector<rdf::Term>& subjects);
  void find_labels(const std::set<rdf::Term>& terms);

  // In the order of their classes' fields. Not the classes themselves.
  std::vector<Line> lines_of(const rdf::Term& subject) const;
  std::vector<Value> classes_of(const rdf::Term& subject) const;
  std::string label_of(const rdf::Term& term) const;
  // A row's table and key, or else a short form of the IRI.
  std::string key_of(const rdf::Term& term) const;
  bool is_inferred(const rdf::Quad& triple) const { return inferred_.contains(triple); }
  const Class* table_of(const rdf::Term& term) const;  // null unless it is named as a table's row
  bool is_cell(const rdf::Term& term) const;

 private:
  std::vector<rdf::Quad> about(const rdf::Term& subject) const;
  Line empty_line(const rdf::Term& subject, const std::string& property) const;
  void tell_apart(const rdf::Term& subject, std::vector<Line>& lines) const;
  std::vector<Value> values_of(const rdf::Quad& triple, const Field* field) const;
  std::map<rdf::Term, std::string> texts_of(const std::set<rdf::Term>& subjects,
                                            const Field& field);
  void add_labels(std::set<rdf::Term> subjects, const std::vector<const Field*>& fields);

  const Outline& outline_;
  const query::Engine& engine_;
  query::Describer describer_;
  query::Browser browser_;
  rdf::Graph triples_;
  std::set<rdf::Quad> inferred_;
  std::map<rdf::Term, std::string> labels_;
};

}  // namespace cw::web
