#include "wrapper/check/axioms.hpp"

#include <fmt/core.h>

#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/query/prepared.hpp"

namespace cw::check {
namespace {

using owl::ClassExpression;
using sparql::Variable;
using Form = ClassExpression::Kind;
using Terms = std::vector<rdf::Term>;

// For answers in which every variable is bound.
class RowTaker final : public results::Writer {
 public:
  explicit RowTaker(const std::function<void(Terms)>& take)
      : Writer([](std::string_view) {}), take_(take) {}

 private:
  void add_head(const std::vector<std::string>& /*variables*/) override {}
  void add_boolean(bool /*answer*/) override {}
  void add_row(std::span<const eval::Value> row) override {
    Terms terms;
    for (const eval::Value& value : row) terms.push_back(*value);
    take_(std::move(terms));
  }

  const std::function<void(Terms)>& take_;
};

std::string filler_of(const ClassExpression& restriction) {
  return restriction.range ? owl::describe(*restriction.range)
                           : owl::describe(restriction.parts[0]);
}

// "values of editor", and the filler where it says something.
std::string values_in(const ClassExpression& restriction, std::uint32_t count) {
  const owl::Role& role = restriction.role;
  const bool any = restriction.range ? *restriction.range ==
                                           owl::DataRange{.datatype = std::string(rdfs::literal)}
                                     : is_everything(restriction.parts[0]);
  return fmt::format("{}{} {} {}{}", role.inverse ? "reference" : "value", count == 1 ? "" : "s",
                     role.inverse ? "by" : "of", owl::local_name(role.property),
                     any ? "" : " in " + filler_of(restriction));
}

std::pair<Fault, std::string> fault_against(const ClassExpression& demand) {
  const std::uint32_t count = demand.count;
  switch (demand.kind) {
    case Form::some:
      return {Fault::too_few, "has no " + values_in(demand, 1)};
    case Form::at_least:
      return {Fault::too_few, fmt::format("has fewer than {} {}", count, values_in(demand, count))};
    case Form::at_most:
      return {Fault::too_many, fmt::format("has more than {} {}", count, values_in(demand, count))};
    case Form::has_value:
      return {Fault::missing_value,
              fmt::format("lacks {} as a value of {}", owl::describe(demand.values[0]),
                          owl::describe(demand.role))};
    case Form::only:
      return {demand.range ? Fault::wrong_datatype : Fault::wrong_value,
              "the value is not in " + filler_of(demand)};
    case Form::complement: {
      const ClassExpression& denied = demand.parts[0];
      if (denied.kind == Form::has_self)
        return {Fault::forbidden_value, "is its own value of " + owl::describe(denied.role)};
      if (denied.kind != Form::has_value)
        return {Fault::disjoint_classes, "is in " + owl::describe(denied)};
      return {Fault::forbidden_value,
              fmt::format("has {} as a value of {}", owl::describe(denied.values[0]),
                          owl::describe(denied.role))};
    }
    default:
      return {Fault::wrong_class, "is not in " + owl::describe(demand)};
  }
}

Offender offender_of(Terms row) {
  return {row[0], {row.begin() + 1, row.end()}};
}

}  // namespace

Violation AxiomChecker::check(const ak::Constraint& constraint) {
  switch (constraint.kind) {
    case ak::Constraint::Kind::inclusion:
      return check_inclusion(constraint.classes[0], constraint.classes[1]);
    case ak::Constraint::Kind::disjoint_classes:
      return check_disjoint(constraint.classes);
    case ak::Constraint::Kind::disjoint_properties:
      return check_disjoint(constraint.roles[0], constraint.roles[1]);
    default:
      return check_different(constraint.terms);
  }
}

Violation AxiomChecker::check_inclusion(const ClassExpression& members,
                                        const ClassExpression& demand) {
  Violation violation{.path = demand.role.property, .inverse = demand.role.inverse};
  if (!may_have_members(members)) return violation;
  std::tie(violation.fault, violation.message) = fault_against(demand);

  Patterns query = patterns();
  Where where;
  std::vector<Variable> selected{query.fresh()};
  query.require(where, selected[0], members);
  if (demand.kind == Form::only) {
    selected.push_back(query.step(where, selected[0], demand, false));
  } else {
    query.require(where, selected[0], demand, false);
  }
  each_row(query.select(where, selected),
           [&](Terms row) { violation.add(offender_of(std::move(row))); });
  if (demand.kind == Form::at_most) {
    for (Offender& offender : violation.first) offender.values = values_of(offender.focus, demand);
  }
  return violation;
}

// An individual counts once, however many of the classes it is in.
Violation AxiomChecker::check_disjoint(const std::vector<ClassExpression>& classes) {
  std::vector<const ClassExpression*> inhabited;
  for (const ClassExpression& each : classes) {
    if (may_have_members(each)) inhabited.push_back(&each);
  }
  Violation violation{
      .fault = Fault::disjoint_classes,
      .message = classes.size() == 2 ? "is in both classes" : "is in more than one of the classes"};
  exec::Budget budget(engine_.options().memory);
  exec::Budget::Share held(budget, "for the members of disjoint classes");
  std::set<rdf::Term> seen;
  for (size_t i = 1; i < inhabited.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      Patterns query = patterns();
      Where where;
      const Variable x = query.fresh();
      for (const size_t k : {j, i}) query.require(where, x, *inhabited[k]);
      each_row(query.select(where, {x}), [&](Terms row) {
        if (!seen.insert(row[0]).second) return;
        held.add(2 * sizeof(rdf::Term) + row[0].text.size());
        violation.add(offender_of(std::move(row)));
      });
    }
  }
  return violation;
}

Violation AxiomChecker::check_disjoint(const owl::Role& one, const owl::Role& other) {
  const bool both_ways = other == one.inverted();
  Violation violation{.fault = Fault::disjoint_properties,
                      .message = both_ways ? "the two are related in both directions"
                                           : "is a value of both " + owl::describe(one) + " and " +
                                                 owl::describe(other),
                      .path = one.property,
                      .inverse = one.inverse};
  Patterns query = patterns();
  Where where;
  const Variable x = query.fresh();
  const Variable y = query.follow(where, x, one);
  query.require_value(where, x, other, y);
  each_row(query.select(where, {x, y}), [&](Terms row) {
    if (!both_ways || row[0] <= row[1]) violation.add(offender_of(std::move(row)));
  });
  return violation;
}

Violation AxiomChecker::check_different(const Terms& names) {
  Violation violation{.fault = Fault::not_different, .message = "these names are one individual"};
  const Terms kept = kept_names(names);
  std::map<rdf::Term, Terms> individuals;
  for (size_t i = 0; i < names.size(); ++i) individuals[kept[i]].push_back(names[i]);
  for (auto& [individual, its_names] : individuals) {
    if (its_names.size() < 2) continue;
    std::erase(its_names, individual);
    violation.add({individual, its_names});
  }
  return violation;
}

Patterns AxiomChecker::patterns() {
  return {object_properties_, [this](const Terms& names) { return kept_names(names); }};
}

// Values that don't fit are reported by the check of their table, so there is nothing to warn of.
void AxiomChecker::each_row(sparql::Query query, const std::function<void(Terms)>& take) {
  RowTaker taker(take);
  query::Prepared(engine_, std::move(query), control_, [](const std::string&) {}).answer(taker);
}

// Most classes of a large ontology have no members here, which settles all their constraints.
bool AxiomChecker::may_have_members(const ClassExpression& expression) {
  if (expression.kind != Form::named || is_everything(expression)) return true;
  if (const auto known = inhabited_.find(expression.name); known != inhabited_.end())
    return known->second;
  Patterns query = patterns();
  Where where;
  const Variable x = query.fresh();
  query.require(where, x, expression);
  bool found = false;
  each_row(query.any_of(where, x), [&](const Terms&) { found = true; });
  return inhabited_[expression.name] = found;
}

// A former name has owl:sameAs to the one kept.
Terms AxiomChecker::kept_names(const Terms& names) {
  Terms kept;
  for (const rdf::Term& name : names) {
    const auto [entry, is_new] = kept_.try_emplace(name, name);
    if (is_new) {
      Patterns query = patterns();
      Where where;
      const Variable other = query.follow(where, name, {std::string(owl::same_as)});
      each_row(query.any_of(where, other), [&](Terms row) { kept_[name] = std::move(row[0]); });
    }
    kept.push_back(entry->second);
  }
  return kept;
}

// A blank node's label holds within one query, so a second can't ask about it.
Terms AxiomChecker::values_of(const rdf::Term& focus, const ClassExpression& restriction) {
  if (focus.is_blank()) return {};
  Patterns query = patterns();
  Where where;
  const Variable x = query.fresh();
  Patterns::restrict_to(where, x, {focus});
  const Variable y = query.step(where, x, restriction, true);
  std::set<rdf::Term> least;
  each_row(query.select(where, {y}), [&](Terms row) {
    least.insert(std::move(row[0]));
    if (least.size() > Violation::most_shown) least.erase(std::prev(least.end()));
  });
  return {least.begin(), least.end()};
}

}  // namespace cw::check
