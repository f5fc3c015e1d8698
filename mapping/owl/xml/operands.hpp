// The children of an OWL/XML element, taken in order and checked against what the grammar expects.
#pragma once

#include <cstdint>
#include <vector>

#include "mapping/rdf/read/builder.hpp"
#include "mapping/rdf/read/xml/scope.hpp"

namespace cw::owl {

enum class Sort : std::uint8_t {
  entity,
  named_class,
  class_expression,
  named_object_property,
  object_property,  // or its inverse
  property_chain,
  data_property,
  annotation_property,
  datatype,
  data_range,
  facet,
  individual,
  literal,
  iri,
  annotation_subject,
  annotation_value,
  annotation,
};

struct Element {
  const xml::Node& node;
  xml::Scope scope;

  std::string_view name() const { return node.name.local; }
};

class Operands {
 public:
  Operands(const Element& parent, const rdf::Builder& builder);

  bool empty() const { return next_ == children_.size(); }
  bool next_is(Sort sort) const;
  Element take(Sort sort);
  Element take_any();
  // Throws if any are left.
  void finish() const;

 private:
  Element parent_;
  const rdf::Builder& builder_;
  std::vector<const xml::Node*> children_;
  size_t next_ = 0;
};

}  // namespace cw::owl
