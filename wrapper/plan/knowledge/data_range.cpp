#include "wrapper/plan/knowledge/data_range.hpp"

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/plan/variables.hpp"
#include "wrapper/sparql/datatypes.hpp"

namespace cw::plan {
namespace {

using ak::DataRange;
using sparql::Expression;
using sparql::Op;

Expression integer(std::string_view digits) {
  return constant_expression(rdf::literal(digits, xsd::integer));
}

Expression has_datatype(const Expression& value, std::string_view datatype) {
  return call(Op::equal, {call(Op::datatype, {value}), constant_expression(rdf::iri(datatype))});
}

// In OWL the integers lie within the decimals, and the floats and doubles apart from both.
Expression is_exact_number(const Expression& value) {
  const auto is_not = [&](std::string_view datatype) {
    return call(Op::logical_not, {has_datatype(value, datatype)});
  };
  return call(Op::logical_and, {call(Op::is_numeric, {value}), is_not(xsd::double_type),
                                is_not(std::string(xsd::ns) + "float")});
}

Expression is_of_type(const Expression& value, const std::string& iri) {
  if (iri == rdfs::literal) return call(Op::is_literal, {value});
  if (iri == rdf::plain_literal) {
    return call(Op::logical_or,
                {has_datatype(value, xsd::string), has_datatype(value, rdf::lang_string)});
  }
  const sparql::Datatype* type = sparql::find_datatype(iri);
  if (iri == xsd::decimal || iri == std::string(owl::ns) + "real" ||
      iri == std::string(owl::ns) + "rational")
    return is_exact_number(value);
  if (type == nullptr || type->base != sparql::Xsd::integer) return has_datatype(value, iri);
  const Expression whole =
      call(Op::logical_and,
           {is_exact_number(value), call(Op::equal, {call(Op::floor, {value}), value})});
  std::vector<Expression> tests{call(Op::logical_or, {has_datatype(value, xsd::integer), whole})};
  if (!type->least.empty())
    tests.push_back(call(Op::greater_or_equal, {value, integer(type->least)}));
  if (!type->greatest.empty())
    tests.push_back(call(Op::less_or_equal, {value, integer(type->greatest)}));
  return connected(Op::logical_and, std::move(tests));
}

Expression meets(const Expression& value, const DataRange::Facet& facet) {
  static const std::map<std::string_view, Op> bounds{{"minInclusive", Op::greater_or_equal},
                                                     {"minExclusive", Op::greater},
                                                     {"maxInclusive", Op::less_or_equal},
                                                     {"maxExclusive", Op::less}};
  static const std::map<std::string_view, Op> lengths{
      {"length", Op::equal}, {"minLength", Op::greater_or_equal}, {"maxLength", Op::less_or_equal}};
  const Expression limit = constant_expression(facet.value);
  const Expression text = call(Op::str, {value});
  if (bounds.contains(facet.name)) return call(bounds.at(facet.name), {value, limit});
  if (lengths.contains(facet.name))
    return call(lengths.at(facet.name), {call(Op::strlen, {text}), limit});
  if (facet.name == "pattern")
    return call(Op::regex,
                {text, constant_expression(rdf::literal("^(" + facet.value.text + ")$"))});
  if (facet.name.ends_with("langRange"))
    return call(Op::lang_matches, {call(Op::lang, {value}), limit});
  throw Error("the facet " + enclose(facet.name) + " is not one of OWL 2's");
}

Expression equals(const Expression& value, const rdf::Term& literal) {
  const sparql::Datatype* type = sparql::find_datatype(literal.datatype);
  Expression equal = call(Op::equal, {value, constant_expression(literal)});
  if (type == nullptr || !sparql::is_numeric(type->base)) return equal;
  return call(Op::logical_and,
              {type->base <= sparql::Xsd::decimal ? is_exact_number(value)
                                                  : has_datatype(value, literal.datatype),
               equal});
}

}  // namespace

Expression if_in_range(const DataRange& range, sparql::Variable variable) {
  const Expression value = variable_expression(variable);
  std::vector<Expression> parts;
  switch (range.kind) {
    case DataRange::Kind::datatype:
      parts.push_back(is_of_type(value, range.datatype));
      for (const DataRange::Facet& facet : range.facets) parts.push_back(meets(value, facet));
      return connected(Op::logical_and, std::move(parts));
    case DataRange::Kind::one_of:
      for (const rdf::Term& literal : range.values) parts.push_back(equals(value, literal));
      return connected(Op::logical_or, std::move(parts));
    case DataRange::Kind::complement:
      return call(Op::logical_and,
                  {call(Op::is_literal, {value}),
                   call(Op::logical_not, {is_in_range(range.parts.at(0), variable)})});
    default:
      for (const DataRange& part : range.parts) parts.push_back(if_in_range(part, variable));
      return connected(range.kind == DataRange::Kind::all ? Op::logical_and : Op::logical_or,
                       std::move(parts));
  }
}

Expression is_in_range(const DataRange& range, sparql::Variable variable) {
  return call(Op::coalesce,
              {if_in_range(range, variable), constant_expression(boolean_term(false))});
}

}  // namespace cw::plan
