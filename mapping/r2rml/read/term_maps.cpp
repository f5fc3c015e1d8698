#include "mapping/r2rml/read/term_maps.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::mapping::r2rml {
namespace {

// An escaped value holds no colon, so the texts alone often tell whether there is a scheme.
void add_base(Template& name, const std::string& base) {
  if (rdf::is_absolute_iri(name.texts[0])) return;
  std::string filled = name.texts[0];
  for (size_t i = 1; i < name.texts.size(); ++i) filled += "a" + name.texts[i];
  const bool may_have_scheme = rdf::is_absolute_iri(name.raw ? "a:" : filled);
  if (may_have_scheme) {
    name.base = base;
  } else {
    name.texts[0].insert(0, base);
  }
}

Template template_of(const TermSpec& spec, std::vector<ColumnRef> columns,
                     const std::string& base) {
  Template made{spec.texts, std::move(columns), spec.kind == rdf::TermKind::blank};
  if (made.blank) {
    for (size_t i = 0; i < spec.texts.size(); ++i) {
      made.texts[i].clear();
      made.append_value(made.texts[i], spec.texts[i]);
    }
  } else if (spec.kind == rdf::TermKind::literal) {
    made.raw = true;
    made.literal = {rdf::literal("", spec.datatype).datatype, spec.language};
    made.literal->checked = made.literal->datatype.starts_with(xsd::ns);
  } else {
    made.raw = !spec.is_template;
    if (const std::optional<std::string> fault = rdf::iri_fault(join(spec.texts, "")))
      throw Error("the template " + enclose(join(spec.texts, "{...}")) +
                  " makes no IRI: " + *fault);
    add_base(made, base);
  }
  return made;
}

// None where the datatype only relabels the column's text.
std::optional<size_t> column_with_its_type(const TermSpec& spec, Relation& relation,
                                           size_t column) {
  const db::Column described = relation.table.columns[column];
  if (!spec.language.empty()) return std::nullopt;
  if (spec.datatype.empty() || spec.datatype == relation.types[column].datatype) return column;
  // Any form of a double's value will do, and only one without an exponent is a decimal.
  const bool respelled = spec.datatype == xsd::decimal &&
                         (described.type == db::Type::real || described.type == db::Type::any);
  if (!spec.corrects_type && !respelled) return std::nullopt;
  return add_retyped_column(relation, column, corrected_type(spec.datatype, described));
}

}  // namespace

std::optional<TermMap> term_map_of(const TermSpec& spec, const Row& row, const std::string& base) {
  if (spec.constant) return *spec.constant;
  std::vector<ColumnRef> columns;
  for (const std::string& name : spec.columns) {
    if (const std::optional<size_t> column = row.table.column(name, row.grammar))
      columns.push_back({row.atom, static_cast<std::uint32_t>(*column)});
  }
  if (columns.size() < spec.columns.size()) return std::nullopt;
  if (spec.kind == rdf::TermKind::literal && !spec.is_template) {
    if (const auto column = column_with_its_type(spec, row.relation, columns[0].column))
      return LiteralMap{{row.atom, static_cast<std::uint32_t>(*column)}};
  }
  Template made = template_of(spec, std::move(columns), base);
  if (made.columns.empty()) return made.make({});
  return NodeMap{{std::move(made)}, true};
}

}  // namespace cw::mapping::r2rml
