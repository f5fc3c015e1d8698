#include "mapping/store/view/view.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/prefixes.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/store/tables.hpp"
#include "mapping/store/view/rule_maker.hpp"

namespace cw::store {
namespace {

using mapping::Rule;
using Sql = sql::Formulas;

// The rules of one home, whose table and columns are shown.
class HomeRules {
 public:
  HomeRules(RuleMaker& maker, size_t number, size_t relation)
      : maker_(maker),
        home_(maker.stored().layout.homes()[number]),
        number_(number),
        relation_(relation) {}

  void add() {
    if (home_.is_property_table() && !home_.datatype.empty())
      maker_.relation(relation_).table.add_unique_key(
          {column(subject_column), column(home_.column)});
    Rule rule = start();
    if (!home_.is_property()) {
      rule.predicate = rdf::iri(rdf::type);
      rule.object = rdf::iri(home_.iri);
      keep(std::move(rule));
    } else if (home_.datatype.empty()) {
      rule.object = maker_.node(rule, column(home_.column));
      if (home_.kind == Home::Kind::inverse_column) std::swap(rule.subject, rule.object);
      keep(std::move(rule));
    } else if (const mapping::LiteralType type = type_of_datatype(home_.datatype);
               type.form == db::Type::text) {
      add_texts(std::move(rule));
    } else {
      add_typed(std::move(rule), type);
    }
  }

 private:
  size_t column(std::string_view name) const {
    const std::optional<size_t> found = maker_.find_column(relation_, name);
    if (!found) {
      throw UsageError(enclose(home_.table) + "." + enclose(name) +
                       " can't be hidden: the view needs it to read " +
                       std::string(owl::local_name(home_.iri)));
    }
    return *found;
  }
  // One that an interrupted run has yet to make has no values.
  bool has(Companion companion) const {
    return maker_.relation(relation_).table.find_column(home_.companions[companion]).has_value();
  }
  std::string sql(std::string_view name) const {
    column(name);
    return maker_.sql().column(name);
  }
  std::string still_holds(Companion copy) const {
    return Sql::present_and_equal(sql(home_.column), sql(home_.companions[copy]));
  }
  size_t companion_or_empty(Companion companion) const {
    return has(companion) ? column(home_.companions[companion])
                          : maker_.text_column(relation_, maker_.sql().text(""));
  }

  Rule start() {
    Rule rule{.relation = relation_, .predicate = rdf::iri(home_.iri)};
    rule.subject =
        maker_.node(rule, column(home_.is_property_table() ? subject_column : key_column));
    if (maker_.infers()) return rule;
    if (!home_.is_column()) maker_.require(rule, Sql::negation(sql(inferred_column)));
    if (has(inferred_value)) maker_.require(rule, Sql::negation(still_holds(inferred_value)));
    return rule;
  }

  void keep(Rule rule) { maker_.add(std::move(rule), number_); }

  mapping::LiteralMap as_it_is() const {
    return {{0, static_cast<std::uint32_t>(column(home_.column))}};
  }

  void add_texts(Rule rule) {
    if (has(other_datatype) || has(language_tag)) {
      rule.object = RuleMaker::literal(column(home_.column), datatype_of_text(),
                                       companion_or_empty(language_tag));
    } else if (home_.datatype == xsd::string) {
      rule.object = as_it_is();
    } else {
      rule.object = mapping::NodeMap{{{.texts = {"", ""},
                                       .columns = {as_it_is().column},
                                       .raw = true,
                                       .literal = mapping::LiteralForm{home_.datatype}}},
                                     true};
    }
    keep(std::move(rule));
  }

  // As a term has it: empty for a string, with a language or without.
  size_t datatype_of_text() const {
    if (home_.datatype == xsd::string && !has(other_datatype))
      return companion_or_empty(other_datatype);
    const std::string none = maker_.sql().text("");
    std::string formula = home_.datatype == xsd::string ? none : maker_.sql().text(home_.datatype);
    if (has(other_datatype)) {
      const std::string own = sql(home_.companions[other_datatype]);
      formula =
          Sql::choice(Sql::equal(own, none), formula,
                      Sql::choice(Sql::equal(own, maker_.sql().text(xsd::string)), none, own));
    }
    if (has(language_tag))
      formula = Sql::choice(Sql::equal(sql(home_.companions[language_tag]), none), formula, none);
    return maker_.text_column(relation_, formula);
  }

  void add_typed(Rule rule, const mapping::LiteralType& type) {
    maker_.relation(relation_).types[column(home_.column)] = type;
    if (has(spelled_value) && has(lexical_form)) {
      Rule spelled = rule;
      spelled.object =
          RuleMaker::literal(column(home_.companions[lexical_form]),
                             companion_or_empty(other_datatype), companion_or_empty(language_tag));
      maker_.require(spelled, still_holds(spelled_value));
      maker_.require(rule, Sql::negation(still_holds(spelled_value)));
      keep(std::move(spelled));
    }
    rule.object = as_it_is();
    keep(std::move(rule));
  }

  RuleMaker& maker_;
  const Home& home_;
  size_t number_;
  size_t relation_;
};

// Returns the classes and properties that have a home which the user hides.
std::set<std::string> add_home_rules(RuleMaker& maker, const db::Catalog& catalog) {
  std::map<std::string, const db::Table*> there;
  for (const db::Table& table : catalog.tables) {
    if (table.in_default_schema) there[table.id.name] = &table;
  }
  std::set<std::string> hidden;
  const std::vector<Home>& homes = maker.stored().layout.homes();
  for (size_t number = 0; number < homes.size(); ++number) {
    const Home& home = homes[number];
    const auto table = there.find(home.table);
    if (home.kind == Home::Kind::own || table == there.end() ||
        (home.is_column() && !table->second->find_column(home.column)))
      continue;
    const std::optional<size_t> relation = maker.find_table(home.table);
    if (relation && (!home.is_property() || maker.find_column(*relation, home.column))) {
      HomeRules(maker, number, *relation).add();
    } else {
      hidden.insert(home.iri);
    }
  }
  return hidden;
}

// A member of a class that fails the class's condition goes from every table.
void spread_filters(RuleMaker& maker) {
  std::string& filter = maker.relation(maker.things()).table.filter;
  for (const Home& home : maker.stored().layout.homes()) {
    const std::optional<size_t> relation = maker.find_table(home.table);
    if (home.kind != Home::Kind::members || !relation ||
        maker.relation(*relation).table.filter.empty())
      continue;
    const std::string spared = maker.sql().spared_by(maker.sql().column(key_column),
                                                     maker.relation(*relation).table, key_column);
    filter = filter.empty() ? spared : Sql::all_of({filter, spared});
  }
}

// An axiom that names something hidden goes whole, with all of its blank nodes.
std::set<rdf::Term> hidden_terms(const std::vector<HeldTriple>& ontology,
                                 const std::set<std::string>& iris) {
  std::set<rdf::Term> hidden;
  for (const std::string& iri : iris) hidden.insert(rdf::iri(iri));
  std::multimap<rdf::Term, rdf::Term> taken_along;
  for (const HeldTriple& each : iris.empty() ? std::span<const HeldTriple>() : ontology) {
    const rdf::Quad& quad = each.quad;
    if (quad.subject.is_blank()) taken_along.emplace(quad.object, quad.subject);
    if (quad.object.is_blank()) taken_along.emplace(quad.subject, quad.object);
  }
  for (std::vector<rdf::Term> pending(hidden.begin(), hidden.end()); !pending.empty();) {
    auto [next, end] = taken_along.equal_range(pending.back());
    for (pending.pop_back(); next != end; ++next) {
      if (hidden.insert(next->second).second) pending.push_back(next->second);
    }
  }
  return hidden;
}

}  // namespace

Standing add_stored_view(mapping::View& view, const ViewRequest& request) {
  const Stored& stored = request.stored;
  const auto first =
      std::ranges::find(view.relations, view.sources.size() - 1, &mapping::Relation::source);
  RuleMaker maker(view, first - view.relations.begin(), stored, request.grammar, request.infer);
  const std::set<std::string> hidden_iris = add_home_rules(maker, request.catalog);
  add_overflow_rules(maker, hidden_iris);
  spread_filters(maker);
  maker.finish();
  for (const auto& [name, space] : stored.prefixes) rdf::add_prefix(view.prefixes, name, space);

  const std::set<rdf::Term> hidden = hidden_terms(stored.ontology, hidden_iris);
  const auto is_shown = [&](const HeldTriple& each) {
    return each.status != (request.infer ? Status::superseded : Status::inferred) &&
           !hidden.contains(each.quad.subject) && !hidden.contains(each.quad.predicate) &&
           !hidden.contains(each.quad.object);
  };
  Standing standing;
  for (const HeldTriple& each : stored.ontology) {
    if (is_shown(each))
      (each.status == Status::inferred ? standing.about_ontology : view.sources.back().schema)
          .add(each.quad);
  }
  if (request.infer) standing.kept = stored.kept;
  if (stored.in_bytes.empty() || !maker.find_table(stored.layout.own_table(own::overflow)))
    return standing;
  if (!maker.relation(maker.things()).table.filter.empty()) {
    request.warn(
        "the literals that hold a NUL are left out, since --where can't be applied to them");
    return standing;
  }
  for (const HeldTriple& each : stored.in_bytes) {
    if (is_shown(each)) standing.about_data.add(each.quad);
  }
  return standing;
}

}  // namespace cw::store
