#include "mapping/rule.hpp"

#include "mapping/rdf/vocabulary.hpp"

namespace cw::mapping {

std::array<const TermMap*, 4> Rule::terms() const {
  static const TermMap unnamed = default_graph();
  return {&subject, &predicate, &object, graph ? &*graph : &unnamed};
}

const rdf::Term& default_graph() {
  static const rdf::Term name = rdf::iri("http://www.w3.org/ns/r2rml#defaultGraph");
  return name;
}

std::string_view property_of(const Rule& rule) {
  const rdf::Term* property = constant_of(rule.predicate);
  return property != nullptr ? property->text : std::string_view();
}

const rdf::Term* class_of(const Rule& rule) {
  const rdf::Term* type = constant_of(rule.object);
  return type != nullptr && type->is_iri() && property_of(rule) == rdf::type ? type : nullptr;
}

void for_each_column(TermMap& term, const std::function<void(ColumnRef&)>& visit) {
  if (auto* literal = std::get_if<LiteralMap>(&term)) {
    visit(literal->column);
  } else if (auto* node = std::get_if<NodeMap>(&term)) {
    for (Template& choice : node->choices) {
      for (ColumnRef& column : choice.columns) visit(column);
    }
  }
}

void for_each_column(Rule& rule, const std::function<void(ColumnRef&)>& visit) {
  for (TermMap* term : {&rule.subject, &rule.predicate, &rule.object})
    for_each_column(*term, visit);
  if (rule.graph) for_each_column(*rule.graph, visit);
  for (ColumnRef& column : rule.required) visit(column);
}

std::vector<ColumnRef> columns_of(TermMap term) {
  std::vector<ColumnRef> columns;
  for_each_column(term, [&](const ColumnRef& column) { columns.push_back(column); });
  return columns;
}

std::uint32_t atom_of(const TermMap& term) {
  if (const auto* literal = std::get_if<LiteralMap>(&term)) return literal->column.atom;
  const auto* node = std::get_if<NodeMap>(&term);
  return node != nullptr ? node->choices[0].columns[0].atom : 0;
}

// A value that doesn't fit its type is a plain string.
bool may_give(const LiteralType& type, std::string_view datatype, std::string_view language) {
  return language.empty() && (datatype.empty() || datatype == type.datatype ||
                              (type.form == db::Type::any && form_of_datatype(datatype)));
}

}  // namespace cw::mapping
