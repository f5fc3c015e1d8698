#include "tests/support/reasoning/random_axioms.hpp"

#include <fmt/core.h>

#include <map>

#include "drivers/base/text.hpp"

namespace cw::test {
namespace {

constexpr const char* declarations =
    "ex:A a owl:Class . ex:B a owl:Class . ex:C a owl:Class . ex:p a owl:ObjectProperty . "
    "ex:q a owl:ObjectProperty . ex:r a owl:ObjectProperty . ex:text a owl:DatatypeProperty . "
    "ex:number a owl:DatatypeProperty .";

// Each $name in a pattern stands for a random phrase of that kind. A phrase is drawn as the pattern
// is read, so a seed gives the same text whatever order a compiler evaluates arguments in.
//
// `body` phrases are read by a rule and `head` phrases are written by one. The Schema's properties
// are functional, so writing to them merges individuals.
const std::map<std::string, Words> grammar{
    {"own_class", {"ex:A", "ex:B", "ex:C"}},
    {"own_link", {"ex:p", "ex:q", "ex:r"}},
    {"class", {"$own_class", "$own_class", "$table"}},
    {"link", {"$own_link", "$own_link", "$own_link", "$reference", "$reference", "$schema_link"}},
    {"role", {"$link", "$link", "[ owl:inverseOf $link ]"}},
    {"head_role", {"$head_link", "$head_link", "$head_link", "[ owl:inverseOf $head_link ]"}},
    {"individual", {"$row", "$row", "$outsider"}},
    {"outsider", {"ex:i", "ex:j", "ex:k"}},
    {"on", {"a owl:Restriction ; owl:onProperty"}},
    {"facet", {"xsd:minInclusive", "xsd:minExclusive", "xsd:maxInclusive", "xsd:maxExclusive"}},
    {"text_test",
     {"owl:hasValue $text", "owl:hasValue $text", "owl:someValuesFrom xsd:string",
      R"(owl:someValuesFrom [ a rdfs:Datatype ; owl:oneOf ( $text "u" ) ])"}},
    {"number_test",
     {"owl:hasValue $number",
      "owl:someValuesFrom [ a rdfs:Datatype ; owl:onDatatype xsd:integer ; "
      "owl:withRestrictions ( [ $facet $number ] ) ]"}},
    {"body", {"$class", "$class", "$expression"}},
    {"expression",
     {"$column_test", "$column_test", "[ $on ex:text ; $text_test ]",
      "[ $on ex:number ; $number_test ]", "[ $on $role ; owl:someValuesFrom $body ]",
      "[ $on $role ; owl:someValuesFrom $body ]", "[ $on $role ; owl:someValuesFrom owl:Thing ]",
      "[ $on $role ; owl:hasValue $individual ]", "[ $on $link ; owl:hasSelf true ]",
      "[ a owl:Class ; owl:intersectionOf ( $body $body ) ]",
      "[ a owl:Class ; owl:unionOf ( $body $body ) ]",
      "[ a owl:Class ; owl:oneOf ( $row $outsider ) ]"}},
    {"head", {"$own_class", "$own_class", "$class", "$consequence"}},
    {"consequence",
     {"[ $on $role ; owl:allValuesFrom $head ]", "[ $on $role ; owl:allValuesFrom $head ]",
      "[ $on $head_role ; owl:hasValue $individual ]", "[ $on ex:text ; owl:hasValue $text ]",
      "[ $on $head_link ; owl:hasSelf true ]",
      "[ a owl:Class ; owl:intersectionOf ( $head $head ) ]"}},
    {"source",
     {"$reference rdfs:subPropertyOf $own_link", "$reference rdfs:subPropertyOf $own_link",
      "$table rdfs:subClassOf $own_class", "$column_test rdfs:subClassOf $own_class",
      "$column_source"}},
    // An equivalence also writes to what it reads, so each of these has a term to itself.
    {"definition",
     {"ex:D_LINE owl:equivalentClass $expression ; rdfs:subClassOf $own_class",
      "ex:D_LINE a owl:Class ; owl:equivalentClass $column_test",
      "ex:s_LINE owl:equivalentProperty $reference", "ex:s_LINE owl:inverseOf $reference"}},
    {"axiom",
     {"$body rdfs:subClassOf $head",
      "$expression rdfs:subClassOf $head",
      "$expression rdfs:subClassOf $own_class",
      "$class rdfs:subClassOf $consequence",
      "$class rdfs:subClassOf [ $on $own_link ; owl:someValuesFrom $own_class ]",
      "$own_class owl:equivalentClass $class",
      "$definition",
      "$link rdfs:subPropertyOf $head_role",
      "$own_link owl:equivalentProperty $head_link",
      "$own_link owl:inverseOf $head_link",
      "$link rdfs:domain $head",
      "$link rdfs:range $head",
      "ex:text rdfs:domain $head",
      "$head_link a owl:SymmetricProperty",
      "$own_link a owl:TransitiveProperty",
      "$head_link owl:propertyChainAxiom ( $role $role )",
      "$own_link owl:propertyChainAxiom ( $role $role $role )",
      "ex:text owl:propertyChainAxiom ( $role ex:text )",
      "$individual a $head",
      "$individual $head_link $individual",
      "$individual $head_link $individual",
      "$individual ex:text $text",
      "$individual ex:number $number"}},
    {"loose_equality",
     {"$link a owl:FunctionalProperty", "$link a owl:InverseFunctionalProperty",
      "$class rdfs:subClassOf [ $on $role ; owl:maxCardinality 1 ]",
      "$class rdfs:subClassOf [ $on $role ; owl:maxQualifiedCardinality 1 ; owl:onClass $class ]",
      "$class owl:hasKey ( ex:text )", "$class owl:hasKey ( ex:text ex:number )",
      "$class owl:hasKey ( $link )", "$individual owl:sameAs $individual", "$designed_equality"}},
};

class AxiomMaker {
 public:
  AxiomMaker(const SmallDatabase& database, bool is_direct, Equality equality, Dice& dice)
      : is_direct_(is_direct), dice_(dice) {
    for (const SmallTable& table : database.tables) {
      add_table(table);
      for (const char* column : {"a", "b"}) add_column(table.name, column, "text");
      add_column(table.name, "n", "number");
      add_designed_equality(table);
    }
    for (const std::string& text : small_texts()) add("text", enclose(text));
    for (size_t n = 0; n < largest_small_number; ++n) add("number", std::to_string(n));
    phrases_["head_link"] = {"$own_link", "$own_link", "$own_link"};
    if (equality != Equality::any) return;
    add("head_link", "$link");
    add("definition", "$own_class owl:equivalentClass $expression");
  }

  std::string expand(const std::string& pattern) {
    const size_t start = pattern.find('$');
    if (start == std::string::npos) return pattern;
    const size_t end = std::min(pattern.find(' ', start), pattern.size());
    const std::string kind = pattern.substr(start + 1, end - start - 1);
    const std::string phrase = expand(dice_.pick(phrases_.at(kind)));
    return pattern.substr(0, start) + phrase + expand(pattern.substr(end));
  }

 private:
  void add(const std::string& kind, const std::string& phrase) { phrases_[kind].push_back(phrase); }

  std::string class_of(const std::string& table) const {
    return is_direct_ ? "<" + table + ">" : ":" + table;
  }
  std::string value_of(const std::string& table, const std::string& column) const {
    return fmt::format(fmt::runtime(is_direct_ ? "<{}#{}>" : ":{}.{}-value"), table, column);
  }

  void add_table(const SmallTable& table) {
    add("table", class_of(table.name));
    for (const std::string& column : table.references) {
      add("reference",
          fmt::format(fmt::runtime(is_direct_ ? "<{}#ref-{}>" : ":{}.{}-ref"), table.name, column));
    }
    add("schema_link", is_direct_ ? "$reference" : ":same-" + table.name);
    if (!table.has_key) return;
    for (const size_t id : table.ids) add("row", fmt::format("<{}/id={}>", table.name, id));
  }

  void add_column(const std::string& table, const std::string& column, const std::string& kind) {
    const std::string value = value_of(table, column);
    const std::string test = fmt::format("[ $on {} ; ${}_test ]", value, kind);
    add("column_source", fmt::format("{} rdfs:subPropertyOf ex:{}", value, kind));
    if (is_direct_) {
      add("column_test", test);
      return;
    }
    const std::string cell = fmt::format(":{}.{}", table, column);
    add("column_test", fmt::format("[ $on {} ; owl:someValuesFrom {} ]", cell, test));
    add("column_source", fmt::format("ex:{} owl:propertyChainAxiom ( {} {} )", kind, cell, value));
    if (column == "a") add("schema_link", cell);
  }

  void add_designed_equality(const SmallTable& table) {
    const auto offer = [&](const char* pattern) {
      add("designed_equality", fmt::format(fmt::runtime(pattern), table.name, table.parent));
    };
    if (table.has_key) offer("$outsider owl:sameAs <{0}/id=1>");
    if (is_direct_) {
      offer("<{0}> owl:hasKey ( <{0}#a> )");
      offer("<{0}> owl:hasKey ( <{0}#b> <{0}#n> )");
      offer(
          "<{0}#a> rdfs:subPropertyOf ex:mail . <t0#b> rdfs:subPropertyOf ex:mail . "
          "ex:mail a owl:InverseFunctionalProperty");
    } else {
      offer(":{0}.a owl:equivalentProperty :{0}.b");
      offer(
          ":{0}.b rdfs:subPropertyOf ex:{0} . :{0}.n rdfs:subPropertyOf ex:{0} . "
          "ex:{0} a owl:ObjectProperty , owl:FunctionalProperty");
      offer("ex:m{0} owl:propertyChainAxiom ( :{0}.a :{0}.a-value ) . :{0} owl:hasKey ( ex:m{0} )");
      offer(
          "ex:mail owl:propertyChainAxiom ( :{0}.a :{0}.a-value ), ( :t0.b :t0.b-value ) ; "
          "a owl:InverseFunctionalProperty");
      offer(":{0}.a rdfs:range ex:K{0} . ex:K{0} owl:hasKey ( :{0}.a-value )");
      offer(
          ":{0}.b rdfs:range ex:K . :{0}.b-value rdfs:subPropertyOf ex:key . "
          ":t0.a rdfs:range ex:K . :t0.a-value rdfs:subPropertyOf ex:key . "
          "ex:K owl:hasKey ( ex:key )");
    }
    for (size_t weight = table.parent.empty() ? 0 : 5; weight > 0; --weight) {
      offer(is_direct_ ? "<{0}> rdfs:subClassOf <{1}> . <{0}#id> rdfs:subPropertyOf <{1}#id>"
                       : ":{0}.id-ref rdfs:subPropertyOf :same-{1}");
    }
  }

  bool is_direct_;
  Dice& dice_;
  std::map<std::string, Words> phrases_ = grammar;
};

}  // namespace

Words random_axioms(const SmallDatabase& database, bool is_direct, Equality equality, Dice& dice) {
  AxiomMaker maker(database, is_direct, equality, dice);
  Words lines{declarations};
  const auto add = [&](const std::string& kind, size_t least, size_t most) {
    for (size_t left = dice.between(least, most); left > 0; --left) {
      const std::string line = std::to_string(lines.size());
      lines.push_back(replace_all(maker.expand(kind), "_LINE", line) + " .");
    }
  };
  add("$source", 3, 6);
  add("$axiom", 3, 9);
  if (equality == Equality::by_design) add("$designed_equality", 1, 3);
  if (equality == Equality::any) add("$loose_equality", 1, 3);
  return lines;
}

}  // namespace cw::test
