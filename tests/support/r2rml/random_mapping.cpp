#include "tests/support/r2rml/random_mapping.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/random/terms.hpp"

namespace cw::test::model {
namespace {

using rdf::TermKind;

std::string example(const std::string& name) {
  return "http://example.org/" + name;
}

class MapMaker {
 public:
  MapMaker(const std::vector<LogicalTable>& tables, const std::string& base,
           const std::string& terms, Dice& dice)
      : base_(base), terms_(terms), dice_(dice), maps_(dice.between(2, 5)) {
    for (size_t m = 0; m < maps_.size(); ++m)
      maps_[m].table =
          m > 0 && dice.chance(20) ? maps_[m - 1].table : random_logical_table(tables, dice);
  }

  std::vector<TriplesMap> make() {
    for (TriplesMap& map : maps_) {
      table_ = &map.table;
      map.subject = node(true);
      map.classes = dice_.some(Words{example("C1"), example("C2"), terms_ + "t"}, dice_.below(3));
      map.graphs = graphs();
      for (size_t n = dice_.between(1, 4); n > 0; --n) map.properties.push_back(property());
    }
    return maps_;
  }

 private:
  static Words columns_where(const LogicalTable& table, bool (*test)(const std::string&)) {
    Words found;
    std::ranges::copy_if(table.columns, std::back_inserter(found), test);
    return found;
  }

  std::string column(bool prefers_key = false) {
    return prefers_key && contains(table_->columns, "id") && dice_.chance(60)
               ? "id"
               : dice_.pick(table_->columns);
  }

  TermMap pattern(TermKind kind, const std::string& head, bool prefers_key = false) {
    TermMap map{.columns = {column(prefers_key)}, .texts = {head}, .kind = kind};
    while (dice_.chance(25)) {
      map.texts.push_back(dice_.one_of({"", "-", "-", "/", "/", "2"}));
      map.columns.push_back(column());
    }
    map.texts.push_back(dice_.chance(75) ? "" : dice_.one_of({"/1", "2", "-2", "#a"}));
    return map;
  }

  std::optional<TermMap> iri_column() {
    const Words columns = columns_where(*table_, [](const auto& name) { return name[0] == 'u'; });
    if (columns.empty()) return std::nullopt;
    return TermMap{.columns = {dice_.pick(columns)}};
  }

  TermMap node(bool is_subject) {
    if (dice_.chance(8))
      return {rdf::iri(base_ + dice_.one_of({"x/1", "x/12", "x/a", "x/1-2", "t/id=1", "z"}))};
    if (const auto map = iri_column(); map && dice_.chance(25)) return *map;
    if (dice_.chance(5)) return {.columns = {column(is_subject)}, .kind = TermKind::blank};
    if (dice_.chance(10)) return pattern(TermKind::blank, dice_.one_of({"", "1", "b"}), is_subject);
    const std::string head = dice_.one_of({"x/", "x/", "x/", "x/1", "y/", "t/id="});
    return pattern(TermKind::iri, dice_.maybe(85, base_) + head, is_subject);
  }

  TermMap literal() {
    if (dice_.chance(10)) {
      return {dice_.pick<rdf::Term>({rdf::literal("1"), rdf::literal("1", xsd::integer),
                                     rdf::literal("1-2"), rdf::tagged_literal("a", "en")})};
    }
    TermMap map = dice_.chance(25) ? pattern(TermKind::literal, dice_.one_of({"", "", "1", "a "}))
                                   : TermMap{.columns = {column()}, .kind = TermKind::literal};
    const bool is_number =
        map.texts.empty() && (is_integer(map.columns[0]) || map.columns[0][0] == 'c');
    if (dice_.chance(15)) {
      map.language = dice_.one_of({"en", "de-AT"});
    } else if (is_number && dice_.chance(30)) {
      map.datatype = std::string(xsd::ns) + dice_.one_of({"integer", "integer", "int", "decimal"});
    } else if (dice_.chance(15)) {
      map.datatype = dice_.one_of({std::string(xsd::string), example("code")});
    }
    return map;
  }

  TermMap predicate() {
    if (dice_.chance(10)) return {.columns = {column()}, .texts = {example("p"), ""}};
    if (const auto map = iri_column(); map && dice_.chance(8)) return *map;
    return {rdf::iri(dice_.one_of({example("p1"), example("p2"), example("p11"), example("pa"),
                                   terms_ + "t#n", terms_ + "t#s"}))};
  }

  std::vector<TermMap> graphs() {
    std::vector<TermMap> maps;
    for (size_t percent = 12; dice_.chance(percent); percent = 35) {
      const auto from_column = iri_column();
      const std::string name = dice_.one_of({default_graph, base_ + "g1", base_ + "x/1"});
      if (from_column && dice_.chance(20)) {
        maps.push_back(*from_column);
      } else if (dice_.chance(40)) {
        maps.push_back({.columns = {column()}, .texts = {base_ + "g", ""}});
      } else {
        maps.push_back({rdf::iri(name)});
      }
    }
    return maps;
  }

  // A join pairs columns of one type, since engines differ on the others.
  void add_reference(PredicateObjectMap& property) {
    Reference reference{dice_.below(maps_.size())};
    const LogicalTable& parent = maps_[reference.parent].table;
    const bool is_same = parent.name == table_->name && parent.query == table_->query;
    const size_t joins = is_same && dice_.chance(35) ? 0 : dice_.between(3, 6) / 3;
    for (size_t n = 0; n < joins; ++n) {
      const auto type = dice_.chance(70) ? &is_integer : &is_text;
      const Words own = columns_where(*table_, type);
      const Words theirs = columns_where(parent, type);
      if (own.empty() || theirs.empty()) continue;
      const std::string child = dice_.pick(own);
      reference.joins.emplace_back(child, dice_.pick(theirs));
    }
    if (is_same || !reference.joins.empty()) property.references.push_back(reference);
  }

  PredicateObjectMap property() {
    if (dice_.chance(8))
      return {{{rdf::iri(rdf::type)}}, {{.columns = {column()}, .texts = {example("C"), ""}}}};
    PredicateObjectMap made{.graphs = graphs()};
    while (made.predicates.empty() || dice_.chance(12)) made.predicates.push_back(predicate());
    while (made.objects.size() + made.references.size() == 0 || dice_.chance(15)) {
      if (dice_.chance(25)) {
        add_reference(made);
      } else {
        made.objects.push_back(dice_.chance(40) ? node(false) : literal());
      }
    }
    return made;
  }

  const std::string& base_;
  const std::string& terms_;
  Dice& dice_;
  std::vector<TriplesMap> maps_;
  const LogicalTable* table_ = nullptr;
};

}  // namespace

std::vector<TriplesMap> random_maps(const std::vector<LogicalTable>& tables,
                                    const std::string& base, const std::string& terms, Dice& dice) {
  return MapMaker(tables, base, terms, dice).make();
}

// Only what never has a literal for its value is read backwards, as OWL 2 DL demands.
std::string random_axioms_over(const Graph& data, Dice& dice) {
  std::set<std::string> classes{"ex:K1", "ex:K2"};
  std::set<std::string> with_literals;
  std::set<std::string> with_nodes;
  for (const auto& [subject, predicate, object, graph] : data) {
    if (predicate.is(rdf::type)) {
      classes.insert(spelled(object));
    } else {
      (object.is_literal() ? with_literals : with_nodes).insert(spelled(predicate));
    }
  }
  Words links{"ex:link"};
  std::ranges::set_difference(with_nodes, with_literals, std::back_inserter(links));
  const Words properties = links + Words(with_literals.begin(), with_literals.end());
  std::string text;
  for (size_t n = dice.between(3, 7); n > 0; --n) {
    const std::string form = dice.one_of(
        {"{0} rdfs:subClassOf {1} .", "{0} rdfs:subClassOf {1} .",
         "{2} rdfs:subPropertyOf ex:any .", "{2} rdfs:subPropertyOf ex:any .",
         "{3} rdfs:subPropertyOf ex:link .", "{2} rdfs:domain {1} .", "{3} rdfs:range {1} .",
         "{3} owl:inverseOf ex:back{4} .", "ex:chain owl:propertyChainAxiom ( {3} {2} ) .",
         "ex:siblings owl:propertyChainAxiom ( {3} [ owl:inverseOf {3} ] ) .",
         "[ owl:onProperty {3} ; owl:someValuesFrom {0} ] rdfs:subClassOf ex:Near{4} .",
         "{3} rdfs:subPropertyOf ex:reach . ex:reach a owl:TransitiveProperty ."});
    const std::string type = dice.pick(Words(classes.begin(), classes.end()));
    const std::string above = dice.one_of({"ex:K1", "ex:K2"});
    const std::string property = dice.pick(properties);
    text += fmt::format(fmt::runtime(form), type, above, property, dice.pick(links), n) + "\n";
  }
  return text;
}

}  // namespace cw::test::model
