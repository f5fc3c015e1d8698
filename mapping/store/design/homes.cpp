#include "mapping/store/design/homes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "mapping/rdf/vocabulary.hpp"
#include "mapping/store/tables.hpp"

namespace cw::store {
namespace {

using owl::Role;

// Each home is a branch of every query that names the property.
constexpr size_t most_hosts = 16;
constexpr size_t most_partial_hosts = 4;
constexpr size_t most_alternatives = 8;
// An engine allows a table 64 indexes, and some hundreds of columns with the companions.
constexpr size_t most_references = 40;
constexpr size_t most_columns = 100;

std::string short_name(const std::string& iri) {
  return std::string(owl::local_name(iri));
}

// The classes in whose tables a role is a column.
struct Hosts {
  Role role;
  Iris classes;
  bool take_all = false;  // every subject is in one of them
};

class Planner {
 public:
  Planner(Layout& layout, const Concepts& concepts, const UsualDatatype& usual, Names& names)
      : layout_(layout), concepts_(concepts), usual_(usual), names_(names) {
    for (const Home& home : layout.homes()) count(home);
    for (const owl::Axiom& axiom : concepts.axioms()) {
      if (axiom.kind != owl::Axiom::Kind::key) continue;
      const std::string& owner = axiom.classes[0].name;
      if (!concepts.classes().contains(owner) && owner != owl::thing) continue;
      for (const Role& role : axiom.roles) keys_[role.property].emplace(owner, role);
    }
  }

  void add_classes() {
    for (const std::string& iri : concepts_.classes()) {
      if (!layout_.home_of_class(iri))
        layout_.add({Home::Kind::members, iri, names_.table(short_name(iri), iri)});
    }
  }

  void add_property(const std::string& iri) {
    const bool is_new = layout_.homes_of_property(iri).empty();
    const std::string datatype =
        is_new ? datatype_for(iri) : layout_.homes()[layout_.homes_of_property(iri)[0]].datatype;
    const Hosts hosts = is_new ? best_hosts(iri, datatype.empty()) : Hosts();
    for (const std::string& host : hosts.classes) {
      for (const std::string& only : parts_of_range(hosts.role, datatype))
        add_column(host, hosts.role, only, datatype);
    }
    for (const auto& [owner, role] : keys_[iri]) {
      if (find_column(layout_, owner, role) == nullptr && has_room(owner) &&
          (!role.inverse || datatype.empty()))
        add_column(owner, role, "", datatype);
    }
    if (is_new && !hosts.take_all) add_tables(iri, datatype);
  }

 private:
  std::string datatype_for(const std::string& iri) const {
    const Concepts::Values values = concepts_.properties().at(iri);
    if (values == Concepts::Values::individuals) return {};
    std::string declared = concepts_.values({iri}).datatype;
    const Iris restricted = concepts_.topmost(concepts_.restricted_classes({iri}));
    if (declared.empty() && restricted.size() == 1)
      declared = concepts_.values({iri}, restricted).datatype;
    if (!declared.empty()) return declared;
    const std::optional<std::string> usual = usual_(iri);
    if (usual && (!usual->empty() || values == Concepts::Values::unknown)) return *usual;
    return std::string(xsd::string);
  }

  Hosts best_hosts(const std::string& iri, bool links) const {
    Hosts forward = hosts_of({iri});
    // The inverse of a functional property would only mirror that one's column.
    const bool limits_subjects =
        !concepts_.axioms_on(iri, owl::Axiom::Kind::inverse_functional).empty() ||
        !concepts_.restricted_classes({iri, true}).empty();
    if (forward.take_all || !links || !limits_subjects) return forward;
    Hosts backward = hosts_of({iri, true});
    return backward.take_all || forward.classes.empty() ? backward : forward;
  }

  // A property is mapped where it is first defined: at its domain if it is single-valued there, and
  // else at the highest classes that make it so.
  Hosts hosts_of(const Role& role) const {
    const auto is_single = [&](const std::string& owner) {
      return concepts_.bounds(role, {owner}).most.value_or(2) <= 1;
    };
    const End subjects = concepts_.subjects(role);
    Iris restricted = concepts_.restricted_classes(role);
    std::erase_if(restricted, std::not_fn(is_single));
    restricted = concepts_.topmost(restricted);
    const auto single = std::ranges::find_if(subjects.classes, is_single);
    Hosts hosts{role, {}, true};
    if (single != subjects.classes.end()) {
      hosts.classes = {*single};
    } else if (!subjects.alternatives.empty() && subjects.alternatives.size() <= most_hosts &&
               std::ranges::all_of(subjects.alternatives, is_single)) {
      hosts.classes = subjects.alternatives;
    } else if (!restricted.empty() && restricted.size() <= most_partial_hosts) {
      hosts = {role, restricted, false};
    } else if (is_single(std::string(owl::thing))) {
      hosts.classes = {std::string(owl::thing)};
    }
    const auto has_room_in = [&](const std::string& host) { return has_room(host); };
    return !hosts.classes.empty() && std::ranges::all_of(hosts.classes, has_room_in) ? hosts
                                                                                     : Hosts{role};
  }

  // One empty name, unless the range is a union.
  Iris parts_of_range(const Role& role, const std::string& datatype) const {
    Iris parts = concepts_.values(role).alternatives;
    return datatype.empty() && parts.size() > 1 && parts.size() <= most_alternatives ? parts
                                                                                     : Iris{""};
  }

  void add_column(const std::string& host, const Role& role, const std::string& only,
                  const std::string& datatype) {
    const std::string table = layout_.table_of_class(host);
    const std::string wish = (role.inverse ? "inverse_" : "") + wish_for(role.property, only);
    Home home{role.inverse ? Home::Kind::inverse_column : Home::Kind::column,
              role.property,
              table,
              names_.column(table, wish, role.property + " " + only),
              host,
              only,
              datatype};
    count(home);
    layout_.add(std::move(home));
  }

  void add_tables(const std::string& iri, const std::string& datatype) {
    const Home::Kind kind =
        layout_.homes_of_property(iri).empty() ? Home::Kind::pairs : Home::Kind::rest;
    for (const std::string& only : parts_of_range({iri}, datatype)) {
      layout_.add({kind, iri, names_.table(wish_for(iri, only), fmt::format("{} {}", iri, only)),
                   std::string(datatype.empty() ? object_column : value_column), "", only,
                   datatype});
    }
  }

  static std::string wish_for(const std::string& iri, const std::string& only) {
    return only.empty() ? short_name(iri) : short_name(iri) + "_" + short_name(only);
  }

  void count(const Home& home) {
    if (!home.is_column()) return;
    ++columns_[home.host];
    if (home.datatype.empty()) ++references_[home.host];
  }

  bool has_room(const std::string& host) const {
    const auto within = [&](const std::map<std::string, size_t>& counts, size_t most) {
      const auto found = counts.find(host);
      return found == counts.end() || found->second < most;
    };
    return within(columns_, most_columns) && within(references_, most_references);
  }

  Layout& layout_;
  const Concepts& concepts_;
  const UsualDatatype& usual_;
  Names& names_;
  std::map<std::string, std::set<std::pair<std::string, Role>>>
      keys_;                               // their classes, by property
  std::map<std::string, size_t> columns_;  // by host
  std::map<std::string, size_t> references_;
};

}  // namespace

void add_own_tables(Layout& layout, Names& names) {
  for (const db::TableDesign& table : own_designs()) {
    if (!layout.has_own_table(table.name))
      layout.add({Home::Kind::own, table.name, names.table(table.name, table.name)});
  }
}

void add_homes(Layout& layout, const Concepts& concepts, const UsualDatatype& usual, Names& names) {
  Planner planner(layout, concepts, usual, names);
  planner.add_classes();
  for (const auto& [iri, values] : concepts.properties()) planner.add_property(iri);
}

const Home* find_column(const Layout& layout, const std::string& host, const Role& role) {
  for (const size_t place : layout.homes_of_property(role.property)) {
    const Home& home = layout.homes()[place];
    if (home.is_column() && home.host == host && home.role() == role && home.only.empty())
      return &home;
  }
  return nullptr;
}

}  // namespace cw::store
