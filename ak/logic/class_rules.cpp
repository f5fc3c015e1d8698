#include "ak/logic/class_rules.hpp"

#include <algorithm>
#include <utility>

#include "ak/logic/omissions.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using Expression = ClassRules::Expression;
using Form = Expression::Kind;

constexpr size_t longest_body = 500;

bool is_any_literal(const DataRange& range) {
  return range.datatype == rdfs::literal && range.facets.empty();
}

bool is_bound(const Argument& argument, const std::vector<Goal>& goals) {
  return std::holds_alternative<rdf::Term>(argument) ||
         std::ranges::any_of(goals, [&](const Goal& g) { return contains(g.arguments, argument); });
}

bool is_membership_of(const std::vector<Goal>& goals, const std::vector<Argument>& arguments) {
  return goals.size() == 1 && arguments.size() == 1 && goals.front().arguments == arguments &&
         std::holds_alternative<std::uint32_t>(arguments.front());
}

rdf::Quad fact_of(const Goal& goal) {
  const auto& subject = std::get<rdf::Term>(goal.arguments.front());
  if (goal.arguments.size() == 1) return {subject, rdf::iri(rdf::type), rdf::iri(goal.predicate)};
  return {subject, rdf::iri(goal.predicate), std::get<rdf::Term>(goal.arguments.back())};
}

bool is_everything(const Expression& left) {
  if (left.kind == Form::any) return std::ranges::any_of(left.parts, is_everything);
  if (left.kind == Form::all) return std::ranges::all_of(left.parts, is_everything);
  return left.is(owl::thing) || (left.kind == Form::at_least && left.count == 0);
}

}  // namespace

Goal goal_of(const Role& role, const Argument& from, const Argument& to) {
  return {role.property, role.inverse ? std::vector{to, from} : std::vector{from, to}};
}

Effect ClassRules::include(const Expression& left, const Expression& right, const Origin& origin) {
  include(left, right);
  const bool is_of_use = std::ranges::any_of(
      clauses_, [](const Clause& clause) { return !is_auxiliary(clause.head.predicate); });
  if (!is_of_use && functionalities_.empty()) clauses_.clear();
  return finish(origin);
}

Effect ClassRules::add_key(const Expression& owner, std::vector<Role> roles, const Origin& origin) {
  if (roles.empty()) return {.omitted = {omitted::empty_key}};
  std::optional<std::string> members = class_for(owner);
  if (members && members->empty()) {
    members = class_for(
        {.kind = Form::some, .role = roles.front(), .parts = {{.name = std::string(owl::thing)}}});
  }
  if (!members) {
    clauses_.clear();
  } else {
    const bool gives_names = !origin.place.empty() && owner.is(*members);
    const std::string name(gives_names ? owl::local_name(*members) : "");
    program_.keys.push_back({*members, std::move(roles), name, origin});
  }
  return finish(origin);
}

Effect ClassRules::finish(const Origin& origin) {
  for (Clause& clause : std::exchange(clauses_, {})) {
    clause.origin = origin;
    commit(std::move(clause));
  }
  for (Functionality& functionality : std::exchange(functionalities_, {})) {
    functionality.origin = origin;
    program_.functionalities.push_back(std::move(functionality));
  }
  return std::exchange(effect_, {});
}

void ClassRules::commit(Clause clause) {
  if (contains(clause.body, clause.head)) return;
  if (clause.head.arguments.size() == 1) effect_.filled.insert(clause.head.predicate);
  if (clause.body.empty()) {
    rdf::Quad fact = fact_of(clause.head);
    if (!fact.subject.is_literal()) program_.facts.push_back(std::move(fact));
  } else if (is_membership_of(clause.body, clause.head.arguments)) {
    program_.superclasses[clause.body.front().predicate].push_back(
        {std::move(clause.head.predicate), std::move(clause.origin)});
  } else {
    program_.clauses.push_back(std::move(clause));
  }
}

bool ClassRules::omit(std::string_view reason) {
  effect_.omitted.insert(reason);
  return false;
}

void ClassRules::include(const Expression& left, const Expression& right) {
  if (left.kind == Form::any) {
    for (const Expression& part : left.parts) include(part, right);
  } else if (left.kind == Form::one_of) {
    for (const rdf::Term& member : left.values) conclude(right, member, {});
  } else {
    Body body;
    const Argument subject = body.fresh();
    if (require(left, subject, body)) conclude(right, subject, body);
  }
}

bool ClassRules::require(const Expression& left, const Argument& subject, Body& body) {
  if (is_everything(left)) return true;
  switch (left.kind) {
    case Form::named:
    case Form::any:
    case Form::one_of: {
      const std::optional<std::string> name = class_for(left);
      if (name) body.goals.push_back({*name, {subject}});
      return name.has_value();
    }
    case Form::all:
      return std::ranges::all_of(
          left.parts, [&](const Expression& part) { return require(part, subject, body); });
    case Form::has_value:
      require_value(left, subject, body);
      return true;
    case Form::has_self:
      body.goals.push_back(goal_of(left.role, subject, subject));
      return true;
    case Form::some:
    case Form::at_least:
      return left.count > 1 ? omit(omitted::minimum) : require_filler(left, subject, body);
    default:
      return omit(omitted::open_world);
  }
}

bool ClassRules::require_filler(const Expression& left, const Argument& subject, Body& body) {
  const Argument value = body.fresh();
  body.goals.push_back(goal_of(left.role, subject, value));
  if (!left.range) return require(left.parts.front(), value, body);
  if (!is_any_literal(*left.range) || !datatype_properties_.contains(left.role.property))
    body.tests.push_back({std::get<std::uint32_t>(value), *left.range});
  return true;
}

void ClassRules::require_value(const Expression& left, const Argument& subject, Body& body) {
  const rdf::Term& value = left.values.front();
  if (value.datatype.empty() && value.language.empty()) {
    body.goals.push_back(goal_of(left.role, subject, value));
    return;
  }
  // Such a value may have other spellings.
  const Argument variable = body.fresh();
  body.goals.push_back(goal_of(left.role, subject, variable));
  body.tests.push_back(
      {std::get<std::uint32_t>(variable), {.kind = DataRange::Kind::one_of, .values = {value}}});
}

void ClassRules::conclude(const Expression& right, const Argument& subject, const Body& body) {
  if (is_everything(right)) return;
  switch (right.kind) {
    case Form::named:
      if (right.is(owl::nothing)) {
        omit(omitted::negation);
      } else {
        emit({right.name, {subject}}, body);
      }
      break;
    case Form::all:
      for (const Expression& part : right.parts) conclude(part, subject, body);
      break;
    case Form::any:
      if (right.parts.size() == 1) {
        conclude(right.parts.front(), subject, body);
      } else {
        omit(omitted::alternatives);
      }
      break;
    case Form::complement:
      omit(omitted::negation);
      break;
    case Form::one_of:
      omit(omitted::enumeration);
      break;
    case Form::has_value:
      emit(goal_of(right.role, subject, right.values.front()), body);
      break;
    case Form::has_self:
      emit(goal_of(right.role, subject, subject), body);
      break;
    case Form::only:
      conclude_of_values(right, subject, body);
      break;
    case Form::some:
    case Form::at_least:
      conclude_some(right, subject, body);
      break;
    case Form::at_most:
      conclude_at_most(right, subject, body);
      break;
    case Form::exactly:
      if (right.count > 0) conclude_some(right, subject, body);
      conclude_at_most(right, subject, body);
      break;
  }
}

void ClassRules::conclude_of_values(const Expression& right, const Argument& subject, Body body) {
  if (right.range) {
    if (!is_any_literal(*right.range)) omit(omitted::data_range);
    return;
  }
  const Argument value = body.fresh();
  body.goals.push_back(goal_of(right.role, subject, value));
  conclude(right.parts.front(), value, body);
}

void ClassRules::conclude_some(const Expression& right, const Argument& subject, const Body& body) {
  const bool names_its_value = right.count <= 1 && !right.range &&
                               right.parts.front().kind == Form::one_of &&
                               right.parts.front().values.size() == 1;
  if (names_its_value) {
    emit(goal_of(right.role, subject, right.parts.front().values.front()), body);
  } else {
    omit(omitted::existential);
  }
}

void ClassRules::conclude_at_most(const Expression& right, const Argument& subject,
                                  const Body& body) {
  if (right.count != 1) {
    omit(right.count == 0 ? omitted::negation : omitted::maximum);
  } else if (right.range) {
    omit(omitted::single_literal);
  } else if (const std::optional<std::string> filler = class_for(right.parts.front())) {
    if (const std::optional<std::string> owner = class_for(subject, body))
      functionalities_.push_back({right.role, *owner, *filler});
  }
}

bool ClassRules::emit(Goal head, const Body& body) {
  if (body.goals.size() > longest_body) return omit(omitted::too_long);
  for (const Argument& argument : head.arguments) {
    if (!is_bound(argument, body.goals)) return omit(omitted::everything);
  }
  clauses_.push_back({std::move(head), body.goals, body.tests});
  return true;
}

std::string ClassRules::new_auxiliary() {
  return std::string(auxiliary_space) + "class" + std::to_string(++auxiliaries_);
}

std::optional<std::string> ClassRules::class_for(const Expression& left) {
  if (is_everything(left)) return "";
  if (left.is(owl::nothing)) return {};
  if (left.kind == Form::named) return left.name;
  const std::string name = new_auxiliary();
  const size_t before = clauses_.size();
  include(left, {.name = name});
  const bool has_members =
      std::any_of(clauses_.begin() + static_cast<std::ptrdiff_t>(before), clauses_.end(),
                  [&](const Clause& c) { return c.head.predicate == name; });
  return has_members ? std::optional(name) : std::nullopt;
}

std::optional<std::string> ClassRules::class_for(const Argument& subject, const Body& body) {
  if (!is_bound(subject, body.goals)) return "";
  if (is_membership_of(body.goals, {subject})) return body.goals.front().predicate;
  const std::string name = new_auxiliary();
  return emit({name, {subject}}, body) ? std::optional(name) : std::nullopt;
}

}  // namespace cw::ak
