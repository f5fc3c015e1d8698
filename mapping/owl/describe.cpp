// Prints axioms and their parts for people.
#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/owl/axioms.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::owl {
namespace {

using Form = ClassExpression::Kind;
using Kind = Axiom::Kind;

constexpr size_t most_members = 6;
constexpr size_t longest_literal = 40;
constexpr size_t longest_axiom = 240;

template <typename Thing>
std::string operand(const Thing& thing) {
  return describe(thing);
}

std::string operand(const ClassExpression& expression) {
  const bool is_closed = expression.kind == Form::named || expression.kind == Form::one_of;
  return is_closed ? describe(expression) : "(" + describe(expression) + ")";
}

std::string operand(const DataRange& range) {
  return range.parts.empty() ? describe(range) : "(" + describe(range) + ")";
}

template <typename Thing>
std::string series(const std::vector<Thing>& things, std::string_view separator, size_t from = 0) {
  std::vector<std::string> parts;
  for (size_t i = from; i < things.size() && parts.size() < most_members; ++i)
    parts.push_back(operand(things[i]));
  if (from + parts.size() < things.size()) parts.emplace_back("...");
  return join(parts, separator);
}

std::string quantified(const ClassExpression& expression, const std::string& quantifier) {
  const std::string filler =
      expression.range ? operand(*expression.range) : operand(expression.parts.front());
  return describe(expression.role) + " " + quantifier + " " + filler;
}

std::string cardinality(const ClassExpression& expression, const std::string& bound) {
  const std::string quantifier = bound + " " + std::to_string(expression.count);
  const bool is_plain = expression.range
                            ? *expression.range == DataRange{.datatype = std::string(rdfs::literal)}
                            : expression.parts.front().is(thing);
  if (is_plain) return describe(expression.role) + " " + quantifier;
  return quantified(expression, quantifier);
}

std::string in_full(const Axiom& axiom) {
  const std::string role = axiom.roles.empty() ? "" : describe(axiom.roles.front());
  const auto first_class = [&] { return operand(axiom.classes.front()); };
  switch (axiom.kind) {
    case Kind::subclass:
      return series(axiom.classes, " subClassOf ");
    case Kind::equivalent_classes:
      return series(axiom.classes, " equivalentClass ");
    case Kind::disjoint_classes:
      return series(axiom.classes, " disjointWith ");
    case Kind::disjoint_union:
      return first_class() + " disjointUnionOf " + series(axiom.classes, ", ", 1);
    case Kind::subproperty:
      return series(axiom.roles, " subPropertyOf ");
    case Kind::chain:
      return series(axiom.roles, " o ", 1) + " subPropertyOf " + role;
    case Kind::equivalent_properties:
      return series(axiom.roles, " equivalentProperty ");
    case Kind::inverse_properties:
      return series(axiom.roles, " inverseOf ");
    case Kind::disjoint_properties:
      return series(axiom.roles, " propertyDisjointWith ");
    case Kind::domain:
      return role + " domain " + first_class();
    case Kind::range:
      return role + " range " + (axiom.range ? operand(*axiom.range) : first_class());
    case Kind::functional:
      return role + " is functional";
    case Kind::inverse_functional:
      return role + " is inverse-functional";
    case Kind::symmetric:
      return role + " is symmetric";
    case Kind::asymmetric:
      return role + " is asymmetric";
    case Kind::transitive:
      return role + " is transitive";
    case Kind::reflexive:
      return role + " is reflexive";
    case Kind::irreflexive:
      return role + " is irreflexive";
    case Kind::key:
      return first_class() + " hasKey (" + series(axiom.roles, ", ") + ")";
    case Kind::membership:
      return describe(axiom.terms.front()) + " a " + first_class();
    case Kind::different_individuals:
      return series(axiom.terms, " differentFrom ");
    case Kind::negative_assertion:
      return "not (" + series(axiom.terms, " " + role + " ") + ")";
  }
  return {};
}

}  // namespace

std::string_view local_name(std::string_view address) {
  const size_t start = address.find_last_of("#/:") + 1;
  return start == address.size() ? address : address.substr(start);
}

std::string describe(const rdf::Term& term) {
  if (term.is_iri()) return std::string(local_name(term.text));
  if (term.is_blank()) return "[]";
  std::string text = shortened(term.text, longest_literal);
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' '; }, ' ');
  if (is_one_of(term.datatype, {xsd::integer, xsd::decimal, xsd::double_type, xsd::boolean}))
    return text;
  return '"' + text + '"' + (term.language.empty() ? "" : "@" + term.language);
}

std::string describe(const Role& role) {
  return (role.inverse ? "inverse " : "") + std::string(local_name(role.property));
}

std::string describe(const DataRange& range) {
  using Kind = DataRange::Kind;
  switch (range.kind) {
    case Kind::one_of:
      return "{" + series(range.values, ", ") + "}";
    case Kind::all:
      return series(range.parts, " and ");
    case Kind::any:
      return series(range.parts, " or ");
    case Kind::complement:
      return "not " + operand(range.parts.front());
    case Kind::datatype:
      break;
  }
  std::vector<std::string> facets;
  facets.reserve(range.facets.size());
  for (const auto& [name, value] : range.facets) facets.push_back(name + " " + describe(value));
  const std::string name(local_name(range.datatype));
  return facets.empty() ? name : name + "[" + join(facets, ", ") + "]";
}

std::string describe(const ClassExpression& expression) {
  using Kind = ClassExpression::Kind;
  switch (expression.kind) {
    case Kind::named:
      return std::string(local_name(expression.name));
    case Kind::all:
      return expression.parts.empty() ? "Thing" : series(expression.parts, " and ");
    case Kind::any:
      return expression.parts.empty() ? "Nothing" : series(expression.parts, " or ");
    case Kind::complement:
      return "not " + operand(expression.parts.front());
    case Kind::one_of:
      return "{" + series(expression.values, ", ") + "}";
    case Kind::has_value:
      return describe(expression.role) + " value " + describe(expression.values.front());
    case Kind::has_self:
      return describe(expression.role) + " Self";
    case Kind::some:
      return quantified(expression, "some");
    case Kind::only:
      return quantified(expression, "only");
    case Kind::at_least:
      return cardinality(expression, "min");
    case Kind::at_most:
      return cardinality(expression, "max");
    case Kind::exactly:
      return cardinality(expression, "exactly");
  }
  return {};
}

std::string describe(const Axiom& axiom) {
  return shortened(in_full(axiom), longest_axiom);
}

}  // namespace cw::owl
