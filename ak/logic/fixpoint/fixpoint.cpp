#include "ak/logic/fixpoint/fixpoint.hpp"

#include <algorithm>
#include <utility>

#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

using Id = Fixpoint::Id;

constexpr size_t bytes_of_a_fact = 64;
constexpr size_t bytes_of_a_tuple = 128;
constexpr size_t ticks_between_reports = 4096;

auto kind_of(const rdf::Term& term) {
  return std::tuple<bool, const std::string&, const std::string&>(!term.is_literal(), term.datatype,
                                                                  term.language);
}

std::string spelling_of(const std::vector<rdf::Term>& values, bool with_kinds) {
  std::vector<std::string> parts;
  for (const rdf::Term& value : values) {
    std::string& part = parts.emplace_back(rdf::iri_safe(value.text));
    if (!with_kinds) continue;
    std::string_view datatype = value.datatype;
    if (datatype.starts_with(xsd::ns)) datatype.remove_prefix(xsd::ns.size());
    if (!datatype.empty()) part += "," + rdf::iri_safe(datatype);
    if (!value.language.empty()) part += "@" + value.language;
    if (value.is_iri()) part += ",";
  }
  return cw::join(parts, ";");
}

}  // namespace

Fixpoint::Fixpoint(const NumberedProgram& program, FactStore& store, Individuals& individuals,
                   const EntailOptions& options)
    : program_(program),
      store_(store),
      individuals_(individuals),
      options_(options),
      extents_(program.relations.size()) {
  for (const Rule& rule : program.rules) {
    std::vector<Id>& nodes = constants_.emplace_back();
    for (const rdf::Term* term : rule.slots)
      nodes.push_back(term == nullptr ? none : individuals.node(*term));
    for (const Atom& atom : rule.body) pinned_.insert({nodes[atom.ends[0]], nodes[atom.ends[1]]});
  }
}

void Fixpoint::tick() {
  if (++ticks_ % ticks_between_reports == 0 && options_.grow)
    options_.grow(std::exchange(untold_bytes_, 0));
}

void Fixpoint::add(const Fact& fact) {
  tick();
  if (individuals_.is_literal(fact.subject)) return;
  if (store_.insert(fact).second) untold_bytes_ += bytes_of_a_fact;
}

void Fixpoint::equate(Id a, Id b) {
  if (a != b && !individuals_.is_literal(a) && !individuals_.is_literal(b))
    equal_.emplace_back(a, b);
}

// Merges wait until every fact is processed, so that no node changes under a join.
void Fixpoint::run() {
  while (processed_ < store_.size() || !equal_.empty() || !unnamed_.empty()) {
    while (processed_ < store_.size()) process(processed_++);
    if (equal_.empty()) give_key_names();
    for (const auto& [a, b] : std::exchange(equal_, {})) merge(store_.root(a), store_.root(b));
  }
  if (options_.grow) options_.grow(std::exchange(untold_bytes_, 0));
}

void Fixpoint::process(Id position) {
  const Fact fact = store_.at(position);
  if (!store_.is_current(fact)) return;
  const auto [number, subject, object, is_shortcut] = fact;
  const NumberedProgram::Relation& relation = program_.relations[number];
  if (relation.is_joined) extents_[number].push_back(position);
  if (!relation.is_class && (relation.is_joined || relation.is_transitive))
    store_.index(Index::objects, number, subject, object);
  if (!relation.is_class && relation.is_joined)
    store_.index(Index::subjects, number, object, subject);

  for (const auto [above, inverse] : relation.above)
    add({above, inverse ? object : subject, inverse ? subject : object, is_shortcut});
  if (relation.is_transitive) {
    if (!is_shortcut) step_over(fact);
    for (const Id start : store_.look_up(Index::steps_back, number, subject)) {
      if (store_.is_root(start)) add({number, start, object, true});
    }
  }
  fire_rules(fact);
  for (const Id limit : relation.limits) apply_limit(limit, fact);
  for (const Id key : relation.identifiers) apply_key(key, fact);
}

// Paths grow by one step at their start. Joining any two paths would be cubic on a chain.
void Fixpoint::step_over(const Fact& fact) {
  store_.index(Index::steps_back, fact.relation, fact.object, fact.subject);
  for (const Id end : store_.look_up(Index::objects, fact.relation, fact.object)) {
    if (store_.is_root(end)) add({fact.relation, fact.subject, end, true});
  }
}

void Fixpoint::fire_rules(const Fact& fact) {
  for (const auto& [number, position] : program_.relations[fact.relation].goals) {
    const Rule& rule = program_.rules[number];
    bindings_ = constants_[number];
    for (Id& node : bindings_) node = node == none ? none : store_.root(node);
    goals_ = rule.body;
    std::swap(goals_.front(), goals_[position]);
    match(rule, 0, fact.subject, fact.object);
  }
}

void Fixpoint::match(const Rule& rule, size_t matched, Id subject, Id object) {
  tick();
  if (!store_.is_root(subject) || !store_.is_root(object)) return;
  const auto bind = [](Id& slot, Id node) {
    if (slot == none) slot = node;
    return slot == node;
  };
  Id& first = bindings_[goals_[matched].ends[0]];
  Id& second = bindings_[goals_[matched].ends[1]];
  const std::pair before(first, second);
  if (bind(first, subject) && bind(second, object)) join(rule, matched + 1);
  std::tie(first, second) = before;
}

// How many facts may match, given the bindings.
size_t Fixpoint::breadth(const Atom& atom) const {
  const Id subject = bindings_[atom.ends[0]];
  const Id object = bindings_[atom.ends[1]];
  if (subject != none && object != none)
    return store_.contains(atom.relation, subject, object) ? 1 : 0;
  if (subject != none) return store_.look_up(Index::objects, atom.relation, subject).size();
  if (object != none) return store_.look_up(Index::subjects, atom.relation, object).size();
  return extents_[atom.relation].size();
}

void Fixpoint::join(const Rule& rule, size_t matched) {
  if (matched == goals_.size()) {
    conclude(rule);
    return;
  }
  size_t least = SIZE_MAX;
  for (size_t i = matched; i < goals_.size() && least > 1; ++i) {
    const size_t count = breadth(goals_[i]);
    if (count >= least) continue;
    least = count;
    std::swap(goals_[matched], goals_[i]);
  }
  if (least == 0) return;
  const Id relation = goals_[matched].relation;
  const Id subject = bindings_[goals_[matched].ends[0]];
  const Id object = bindings_[goals_[matched].ends[1]];
  if (subject != none && object != none) {
    join(rule, matched + 1);
  } else if (subject != none) {
    for (const Id end : values({relation}, subject)) match(rule, matched, subject, end);
  } else if (object != none) {
    for (const Id start : values({relation, true}, object)) match(rule, matched, start, object);
  } else {
    for (const Id at : extents_[relation])
      match(rule, matched, store_.at(at).subject, store_.at(at).object);
  }
}

void Fixpoint::conclude(const Rule& rule) {
  for (const ValueTest& test : rule.clause->tests) {
    const rdf::Term& value = individuals_.term(bindings_[test.variable]);
    if (!value.is_literal() || !options_.is_in_range(test.range, value)) return;
  }
  add({rule.head.relation, bindings_[rule.head.ends[0]], bindings_[rule.head.ends[1]]});
}

bool Fixpoint::is_member(Id node, Id relation) const {
  return store_.is_root(node) && (relation == none || store_.contains(relation, node, node));
}

std::span<const Id> Fixpoint::values(const Edge& edge, Id node) const {
  return store_.look_up(edge.inverse ? Index::subjects : Index::objects, edge.relation, node);
}

void Fixpoint::apply_limit(Id number, const Fact& fact) {
  const auto& [edge, owner, filler] = program_.limits[number];
  if (fact.relation == edge.relation) {
    note_value(number, edge.inverse ? fact.object : fact.subject,
               edge.inverse ? fact.subject : fact.object);
  }
  if (fact.relation == owner) {
    for (const Id value : values(edge, fact.subject)) note_value(number, fact.subject, value);
  }
  if (fact.relation == filler) {
    for (const Id holder : values({edge.relation, !edge.inverse}, fact.subject))
      note_value(number, holder, fact.subject);
  }
}

void Fixpoint::note_value(Id number, Id owner, Id value) {
  const NumberedProgram::Limit& limit = program_.limits[number];
  if (individuals_.is_literal(value)) return;
  if (!is_member(owner, limit.owner) || !is_member(value, limit.filler)) return;
  const auto [place, added] = only_values_.try_emplace(std::uint64_t{number} << 32U | owner, value);
  if (added) untold_bytes_ += bytes_of_a_fact;
  equate(place->second, value);
}

void Fixpoint::apply_key(Id number, const Fact& fact) {
  const NumberedProgram::Identifier& key = program_.identifiers[number];
  const auto choices_of = [&](Id owner) {
    std::vector<std::span<const Id>> choices;
    choices.reserve(key.edges.size());
    for (const Edge& edge : key.edges) choices.push_back(values(edge, owner));
    return choices;
  };
  if (fact.relation == key.owner) note_tuples(number, fact.subject, choices_of(fact.subject));
  for (size_t i = 0; i < key.edges.size(); ++i) {
    if (key.edges[i].relation != fact.relation) continue;
    const Id owner = key.edges[i].inverse ? fact.object : fact.subject;
    if (!is_member(owner, key.owner)) continue;
    std::vector<std::span<const Id>> choices = choices_of(owner);
    choices[i] = {key.edges[i].inverse ? &fact.subject : &fact.object, 1};
    note_tuples(number, owner, choices);
  }
}

void Fixpoint::note_tuples(Id number, Id owner, const std::vector<std::span<const Id>>& choices) {
  if (std::ranges::any_of(choices, [](const auto& some) { return some.empty(); })) return;
  const bool gives_names = !options_.key_base.empty() && !program_.identifiers[number].name.empty();
  std::vector<size_t> odometer(choices.size());
  for (size_t turned = 0; turned < choices.size();) {
    tick();
    Tuple tuple{number};
    for (size_t i = 0; i < choices.size(); ++i)
      tuple.push_back(store_.root(choices[i][odometer[i]]));
    const auto [place, added] = key_owners_.try_emplace(tuple, owner);
    equate(place->second, owner);
    if (added) untold_bytes_ += bytes_of_a_tuple;
    if (added && gives_names) unnamed_.emplace_back(std::move(tuple), owner);
    for (turned = 0; turned < choices.size(); ++turned) {
      if (++odometer[turned] < choices[turned].size()) break;
      odometer[turned] = 0;
    }
  }
}

void Fixpoint::merge(Id a, Id b) {
  if (a == b) return;
  const auto weight = [&](Id node) {
    return std::pair(pinned_.contains(node), store_.positions_of(node).size());
  };
  if (weight(a) < weight(b)) std::swap(a, b);
  const std::vector<Id> outdated = store_.merge(a, b);
  individuals_.note_merge(a, b);
  if (pinned_.contains(b)) {
    // Rules that name the loser now match facts that they have already passed over.
    for (const Id position : std::vector(store_.positions_of(a)))
      fire_rules(Fact(store_.at(position)));
  }
  for (const Id position : outdated) restate(store_.at(position));
}

void Fixpoint::restate(Fact fact) {
  tick();
  fact.subject = store_.root(fact.subject);
  fact.object = store_.root(fact.object);
  const auto [position, added] = store_.insert(fact);
  if (added) untold_bytes_ += bytes_of_a_fact;
  if (fact.is_shortcut || !store_.at(position).is_shortcut) return;
  // The shortcut that it meets may have run over this very step.
  store_.at(position).is_shortcut = false;
  if (position < processed_ && program_.relations[fact.relation].is_transitive) step_over(fact);
}

// A name made of other individuals' names waits until those have their own.
void Fixpoint::give_key_names() {
  std::unordered_set<Id> waiting;
  for (const auto& [tuple, owner] : unnamed_) waiting.insert(store_.root(owner));
  const auto ready = std::ranges::stable_partition(unnamed_, [&](const auto& entry) {
    return std::any_of(entry.first.begin() + 1, entry.first.end(),
                       [&](Id value) { return waiting.contains(store_.root(value)); });
  });
  const auto from = ready.empty() ? unnamed_.begin() : ready.begin();
  // Of values that are spelled alike, strings come first.
  std::stable_sort(from, unnamed_.end(), [&](const auto& a, const auto& b) {
    return std::lexicographical_compare(
        a.first.begin() + 1, a.first.end(), b.first.begin() + 1, b.first.end(),
        [&](Id x, Id y) { return kind_of(individuals_.term(x)) < kind_of(individuals_.term(y)); });
  });
  for (auto entry = from; entry != unnamed_.end(); ++entry)
    give_key_name(entry->first, entry->second);
  unnamed_.erase(from, unnamed_.end());
}

std::vector<rdf::Term> Fixpoint::key_values(const Tuple& tuple) const {
  std::vector<rdf::Term> terms;
  for (const Id value : std::span(tuple).subspan(1))
    terms.push_back(individuals_.term(individuals_.kept(value)));
  return terms;
}

// Where "1" has the name already, 1 says its datatype too.
void Fixpoint::give_key_name(const Tuple& tuple, Id owner) {
  const std::vector<rdf::Term> terms = key_values(tuple);
  if (std::ranges::any_of(terms, &rdf::Term::is_blank)) return;
  std::string name = spelling_of(terms, false);
  const auto [holder, added] = name_holders_.try_emplace({tuple.front(), name}, terms);
  if (added) untold_bytes_ += bytes_of_a_tuple + 2 * name.size();
  if (holder->second != terms) name = spelling_of(terms, true);
  const std::string& start = program_.identifiers[tuple.front()].name;
  equate(owner, individuals_.key_name(options_.key_base + "@" + start + "/" + name));
}

}  // namespace cw::ak
