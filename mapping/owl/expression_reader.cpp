#include "mapping/owl/expression_reader.hpp"

#include "drivers/base/numbers.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::owl {
namespace {

using rdf::Graph;
using Form = ClassExpression::Kind;

constexpr int deepest_expression = 100;
constexpr size_t nodes_of_any_axiom = 256;

ClassExpression named(std::string_view name) {
  return {.name = std::string(name)};
}

ClassExpression all_of(std::vector<ClassExpression> parts) {
  if (parts.size() == 1) return std::move(parts.front());
  return {.kind = Form::all, .parts = std::move(parts)};
}

std::optional<Form> cardinality_kind(std::string_view word) {
  if (is_one_of(word, {"owl:minCardinality", "owl:minQualifiedCardinality"})) return Form::at_least;
  if (is_one_of(word, {"owl:maxCardinality", "owl:maxQualifiedCardinality"})) return Form::at_most;
  if (is_one_of(word, {"owl:cardinality", "owl:qualifiedCardinality"})) return Form::exactly;
  return {};
}

std::uint32_t count_of(const rdf::Term& term) {
  std::string_view text = trim(term.text);
  if (text.starts_with('+')) text.remove_prefix(1);
  const std::optional<std::uint32_t> count = read_number<std::uint32_t>(text);
  if (!term.is_literal() || !count)
    throw Malformed("a cardinality is not a whole number from 0 to 4294967295");
  return *count;
}

}  // namespace

ExpressionReader::ExpressionReader(const Graph& graph)
    : graph_(graph), reserve_(200'000 + 8 * graph.entries().size()) {
  find_words();
  find_datatypes();
}

void ExpressionReader::find_words() {
  const std::array<std::pair<std::string_view, std::string>, 3> spaces{
      {{rdf::ns, "rdf:"}, {rdfs::ns, "rdfs:"}, {ns, "owl:"}}};
  word_numbers_.resize(graph_.term_count());
  for (Id id = 0; id < graph_.term_count(); ++id) {
    const rdf::Term& term = graph_.term(id);
    for (const auto& [space, prefix] : spaces) {
      if (!term.is_iri() || !term.text.starts_with(space)) continue;
      word_numbers_[id] = static_cast<std::uint32_t>(words_.size());
      words_.push_back(prefix + term.text.substr(space.size()));
    }
  }
}

void ExpressionReader::find_datatypes() {
  std::unordered_set<Id> object_properties;
  std::vector<Entry> ranges;
  for (const Entry& triple : graph_.entries()) {
    const auto [subject, predicate, object, graph] = triple;
    if (graph != Graph::default_graph) continue;
    const std::string_view verb = word(predicate);
    if (verb == "rdfs:range") ranges.push_back(triple);
    if (is_one_of(verb, {"owl:onDatatype", "owl:datatypeComplementOf"})) datatypes_.insert(subject);
    if (verb != "rdf:type") continue;
    if (is_one_of(word(object), {"rdfs:Datatype", "owl:DataRange"})) datatypes_.insert(subject);
    if (word(object) == "owl:DatatypeProperty") datatype_properties_.insert(subject);
    if (word(object) == "owl:ObjectProperty") object_properties.insert(subject);
  }
  for (const Entry& triple : ranges) {
    if (is_data_range(triple[Graph::object])) datatype_properties_.insert(triple[Graph::subject]);
  }
  for (const Id property : object_properties) datatype_properties_.erase(property);
}

std::string_view ExpressionReader::word(Id id) const {
  return words_[word_numbers_[id]];
}

std::vector<Graph::Entry> ExpressionReader::about(Id node) const {
  std::vector<Entry> triples;
  for (const std::uint32_t use : graph_.uses(node, Graph::subject)) {
    const Entry& triple = graph_.entries()[use];
    if (triple[Graph::graph] == Graph::default_graph) triples.push_back(triple);
  }
  return triples;
}

std::optional<Graph::Id> ExpressionReader::value(Id node, std::string_view predicate) const {
  for (const std::uint32_t use : graph_.uses(node, Graph::subject)) {
    const Entry& triple = graph_.entries()[use];
    if (triple[Graph::graph] == Graph::default_graph && word(triple[Graph::predicate]) == predicate)
      return triple[Graph::object];
  }
  return {};
}

Graph::Id ExpressionReader::required(Id node, std::string_view predicate) const {
  std::optional<Id> found;
  for (const Entry& triple : about(node)) {
    if (word(triple[Graph::predicate]) != predicate) continue;
    if (found) throw Malformed("a node has more than one " + std::string(predicate));
    found = triple[Graph::object];
  }
  if (!found) throw Malformed("a node lacks its " + std::string(predicate));
  return *found;
}

bool ExpressionReader::is_data_range(Id node) const {
  // An undeclared combination is of the same sort as its first member.
  for (int depth = 0; depth < deepest_expression; ++depth) {
    const rdf::Term& term = graph_.term(node);
    if (datatypes_.contains(node)) return true;
    if (term.is_literal()) return depth > 0;
    if (term.is_iri()) {
      return term.text.starts_with(xsd::ns) ||
             is_one_of(word(node),
                       {"rdfs:Literal", "rdf:PlainLiteral", "rdf:langString", "rdf:HTML",
                        "rdf:XMLLiteral", "rdf:JSON", "owl:real", "owl:rational"});
    }
    std::optional<Id> members = value(node, "owl:oneOf");
    if (!members) members = value(node, "owl:unionOf");
    if (!members) members = value(node, "owl:intersectionOf");
    const std::optional<Id> first = members ? value(*members, "rdf:first") : std::nullopt;
    if (!first) return false;
    node = *first;
  }
  return false;
}

bool ExpressionReader::takes_data(Id node, Id filler) const {
  return datatype_properties_.contains(node) || is_data_range(filler);
}

void ExpressionReader::start_axiom() {
  allowance_ = nodes_of_any_axiom;
}

void ExpressionReader::spend(int depth) {
  if (depth > deepest_expression) throw Malformed("an expression is cyclic or nested too deeply");
  size_t& purse = allowance_ > 0 ? allowance_ : reserve_;
  if (purse == 0) throw Malformed("an expression is too large when written out");
  --purse;
}

std::vector<Graph::Id> ExpressionReader::list(Id head) {
  std::vector<Id> members;
  std::unordered_set<Id> seen;
  for (Id cell = head; word(cell) != "rdf:nil"; cell = required(cell, "rdf:rest")) {
    if (!seen.insert(cell).second) throw Malformed("a list is cyclic");
    if (!value(cell, "rdf:first")) throw Malformed("a list is expected");
    spend(0);
    members.push_back(required(cell, "rdf:first"));
  }
  return members;
}

std::vector<rdf::Term> ExpressionReader::terms(Id head) {
  std::vector<rdf::Term> members;
  for (const Id member : list(head)) members.push_back(graph_.term(member));
  return members;
}

Role ExpressionReader::role(Id node) const {
  for (int depth = 0; depth < deepest_expression; ++depth) {
    if (graph_.term(node).is_iri()) return {graph_.term(node).text, depth % 2 == 1};
    const std::optional<Id> inverse = value(node, "owl:inverseOf");
    if (!inverse) throw Malformed("a property is neither an IRI nor an inverse");
    node = *inverse;
  }
  throw Malformed("an inverse is cyclic");
}

DataRange ExpressionReader::restricted_datatype(Id node, int depth) {
  DataRange range = data_range(required(node, "owl:onDatatype"), depth + 1);
  if (range.kind != DataRange::Kind::datatype) throw Malformed("facets restrict no datatype");
  for (const Id facet : list(required(node, "owl:withRestrictions"))) {
    const size_t before = range.facets.size();
    for (const Entry& triple : about(facet)) {
      const std::string& name = graph_.term(triple[Graph::predicate]).text;
      if (!name.starts_with(xsd::ns) && word(triple[Graph::predicate]) != "rdf:langRange") continue;
      const rdf::Term& bound = graph_.term(triple[Graph::object]);
      if (!bound.is_literal()) throw Malformed("a facet's value is not a literal");
      range.facets.push_back({std::string(local_name(name)), bound});
    }
    if (range.facets.size() == before) throw Malformed("a facet is not one of XML Schema's");
  }
  return range;
}

DataRange ExpressionReader::data_range(Id node, int depth) {
  using Sort = DataRange::Kind;
  spend(depth);
  const rdf::Term& term = graph_.term(node);
  if (is_one_of(word(node), {"owl:Thing", "rdfs:Resource"}))
    return {.datatype = std::string(rdfs::literal)};
  if (term.is_iri() && (term.text.starts_with(xsd::ns) || !word(node).empty()))
    return {.datatype = term.text};
  if (value(node, "owl:onDatatype")) return restricted_datatype(node, depth);
  if (const auto other = value(node, "owl:datatypeComplementOf"))
    return {.kind = Sort::complement, .parts = {data_range(*other, depth + 1)}};
  if (const auto members = value(node, "owl:oneOf"))
    return {.kind = Sort::one_of, .values = terms(*members)};
  for (const Sort kind : {Sort::all, Sort::any}) {
    const auto members = value(node, kind == Sort::all ? "owl:intersectionOf" : "owl:unionOf");
    if (!members) continue;
    DataRange range{.kind = kind};
    for (const Id member : list(*members)) range.parts.push_back(data_range(member, depth + 1));
    return range;
  }
  if (const auto meaning = value(node, "owl:equivalentClass"))
    return data_range(*meaning, depth + 1);
  if (!term.is_iri()) throw Malformed("a data range is expected");
  return {.datatype = term.text};
}

void ExpressionReader::fill(ClassExpression& restriction, Id property, std::optional<Id> filler,
                            int depth) {
  if (filler && takes_data(property, *filler)) {
    restriction.range = data_range(*filler, depth + 1);
  } else if (datatype_properties_.contains(property)) {
    restriction.range = DataRange{.datatype = std::string(rdfs::literal)};
  } else {
    restriction.parts.push_back(filler ? expression(*filler, depth + 1) : named(thing));
  }
}

std::optional<ClassExpression> ExpressionReader::constraint(const Entry& triple, Id property,
                                                            int depth) {
  const std::string_view verb = word(triple[Graph::predicate]);
  const rdf::Term& object = graph_.term(triple[Graph::object]);
  ClassExpression result;
  if (verb == "owl:someValuesFrom" || verb == "owl:allValuesFrom") {
    result.kind = verb == "owl:someValuesFrom" ? Form::some : Form::only;
    fill(result, property, triple[Graph::object], depth);
  } else if (verb == "owl:hasValue") {
    result = {.kind = Form::has_value, .values = {object}};
  } else if (verb == "owl:hasSelf") {
    if (!is_one_of(object.text, {"true", "1"})) throw Malformed("owl:hasSelf is not true");
    result.kind = Form::has_self;
  } else if (const std::optional<Form> kind = cardinality_kind(verb)) {
    result = {.kind = *kind, .count = count_of(object)};
    std::optional<Id> filler = value(triple[Graph::subject], "owl:onClass");
    if (!filler) filler = value(triple[Graph::subject], "owl:onDataRange");
    if (!filler && has_text(verb, "ualified"))
      throw Malformed("a qualified cardinality has no owl:onClass or owl:onDataRange");
    fill(result, property, filler, depth);
  } else {
    return {};
  }
  result.role = role(property);
  return result;
}

// Files often put a minimum and a maximum on one node, and mean both.
ClassExpression ExpressionReader::restriction(Id node, Id property, int depth) {
  std::vector<ClassExpression> parts;
  for (const Entry& triple : about(node)) {
    if (auto part = constraint(triple, property, depth)) parts.push_back(std::move(*part));
  }
  if (parts.empty()) throw Malformed("a restriction says nothing of its property");
  return all_of(std::move(parts));
}

std::optional<ClassExpression> ExpressionReader::construction(const Entry& triple, int depth) {
  const auto [subject, predicate, object, graph] = triple;
  const std::string_view verb = word(predicate);
  if (verb == "owl:onProperty") return restriction(subject, required(subject, verb), depth);
  if (verb == "owl:oneOf") {
    ClassExpression result{.kind = Form::one_of, .values = terms(object)};
    if (std::ranges::any_of(result.values, &rdf::Term::is_literal))
      throw Malformed("a class lists a literal as a member");
    return result;
  }
  if (verb != "owl:complementOf" && verb != "owl:intersectionOf" && verb != "owl:unionOf")
    return {};
  ClassExpression result{.kind = verb == "owl:unionOf" ? Form::any : Form::all};
  if (verb == "owl:complementOf") result.kind = Form::complement;
  for (const Id member : result.kind == Form::complement ? std::vector{object} : list(object))
    result.parts.push_back(expression(member, depth + 1));
  return result;
}

ClassExpression ExpressionReader::expression(Id node, int depth) {
  spend(depth);
  const rdf::Term& term = graph_.term(node);
  if (term.is_literal()) throw Malformed("a literal stands where a class should");
  if (term.is_iri()) return named(word(node) == "rdfs:Resource" ? thing : term.text);
  std::vector<ClassExpression> parts;
  for (const Entry& triple : about(node)) {
    if (auto part = construction(triple, depth)) parts.push_back(std::move(*part));
  }
  if (parts.empty())
    throw Malformed("a class with no name has no owl:onProperty or other definition");
  return all_of(std::move(parts));
}

}  // namespace cw::owl
