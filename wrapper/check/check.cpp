#include "wrapper/check/check.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "drivers/odbc/handle.hpp"
#include "mapping/r2rml/read/joins.hpp"
#include "wrapper/check/axioms.hpp"
#include "wrapper/check/declared.hpp"
#include "wrapper/check/tables.hpp"

namespace cw::check {
namespace {

using mapping::Rule;

// The rules of each relation. The first one's subject is the row.
std::vector<std::vector<const Rule*>> rules_by_relation(const mapping::View& view) {
  std::vector<std::vector<const Rule*>> rules(view.relations.size());
  for (const Rule& rule : view.rules) {
    if (std::holds_alternative<mapping::NodeMap>(rule.subject) &&
        mapping::atom_of(rule.subject) == 0 && !mapping::r2rml::is_read_through_join(view, rule))
      rules[rule.relation].push_back(&rule);
  }
  return rules;
}

std::optional<size_t> column_of(const Rule& rule) {
  const auto* literal = std::get_if<mapping::LiteralMap>(&rule.object);
  return literal != nullptr ? std::optional<size_t>(literal->column.column) : std::nullopt;
}

template <typename Key>
std::string place_in(const std::map<Key, std::string>& places, const Key& key) {
  const auto found = places.find(key);
  return found == places.end() ? "" : found->second;
}

// What a blank node's label tells of its row: "log.rowid = 17". Our own count tells nothing.
std::string row_of(const LiveGraph& graph, const rdf::Term& blank) {
  for (const Rule& rule : graph.view.rules) {
    const auto* node = std::get_if<mapping::NodeMap>(&rule.subject);
    if (node == nullptr || node->by_value || !node->choices.back().blank) continue;
    const mapping::Template& label = node->choices.back();
    const std::optional<std::vector<std::string>> values = label.match(blank.text);
    if (!values) continue;
    std::vector<std::string> parts;
    for (size_t i = 0; i < values->size(); ++i) {
      const db::Column& column = graph.view.relations[rule.relation_at(label.columns[i].atom)]
                                     .table.columns[label.columns[i].column];
      if (column.role == db::Role::ordinal || column.role == db::Role::hidden) return "";
      parts.push_back(graph.label(rule.relation) + "." + column.name + " = " + (*values)[i]);
    }
    return join(parts, ", ");
  }
  return "";
}

// Equivalent properties have the same values, and break their bounds and ranges together.
bool repeats(const Violation& later, const Violation& earlier) {
  return later.fault == earlier.fault && later.digest == earlier.digest &&
         later.first == earlier.first && !later.first[0].values.empty() &&
         (later.fault == Fault::too_many || later.place.empty());
}

class Checker {
 public:
  Checker(const query::Engine& engine, exec::Control& control)
      : engine_(engine), graph_(engine.graph()), control_(control) {}

  Report run() {
    const std::vector<std::vector<const Rule*>> rules = rules_by_relation(graph_.view);
    for (size_t r = 0; r < rules.size(); ++r) {
      if (!rules[r].empty()) check_table(r, rules[r]);
    }
    check_axioms();
    return std::move(report_);
  }

 private:
  void check_table(size_t index, const std::vector<const Rule*>& rules) {
    const Table table{graph_, control_, index, std::get<mapping::NodeMap>(rules.at(0)->subject)};
    const Declared declared = declared_of(graph_, index);
    for (auto& [column, violation] : find_misfits(table)) {
      violation.place = place_in(declared.types, column);
      keep(std::move(violation), rules,
           [wanted = column](const Rule& rule) { return column_of(rule) == wanted; });
    }
    for (const mapping::Link& link : table.relation().links) {
      Violation violation = find_dangling(table, link);
      violation.place = place_in(declared.foreign_keys, link.columns);
      keep(std::move(violation), rules, [&](const Rule& rule) { return rule.follows(link); });
    }
    for (const DeclaredKey& key : declared.keys) {
      const ak::Origin origin{
          key.place, table.label(key.columns) + (key.primary ? " is a primary key" : " is unique")};
      attempt(origin, [&] {
        keep(with(origin, find_duplicates(table, key.columns, engine_.options().memory)), rules,
             [](const Rule& rule) { return column_of(rule).has_value(); });
      });
    }
  }

  // `shows` picks the rules whose triples the fault spoils.
  void keep(Violation violation, const std::vector<const Rule*>& rules,
            const std::function<bool(const Rule&)>& shows) {
    if (violation.count == 0) return;
    for (const Rule* rule : rules) {
      if (!shows(*rule)) continue;
      spoiled_.emplace(mapping::property_of(*rule));
      if (!rule->links.empty() && violation.path.empty())
        violation.path = mapping::property_of(*rule);
    }
    report_.violations.push_back(std::move(violation));
  }

  void check_axioms() {
    const ak::Constraints constraints =
        ak::read_constraints(graph_.view, graph_.knowledge,
                             [&](const rdf::Quad& quad) { return graph_.place_of(quad); });
    report_.unchecked.insert(report_.unchecked.end(), constraints.malformed.begin(),
                             constraints.malformed.end());
    AxiomChecker checker(engine_, control_, constraints.object_properties);
    for (const ak::Constraint& constraint : constraints.list) {
      if (is_reported(constraint)) continue;
      attempt(constraint.origin,
              [&] { keep_if_new(with(constraint.origin, checker.check(constraint))); });
    }
  }

  // The Schema's axioms about a faulty column would only name its rows again.
  bool is_reported(const ak::Constraint& constraint) const {
    if (!constraint.origin.place.empty()) return false;
    std::set<std::string> names;
    for (const owl::ClassExpression& each : constraint.classes) ak::add_names(each, names);
    return std::ranges::any_of(names, [&](const auto& name) { return spoiled_.contains(name); });
  }

  void keep_if_new(Violation violation) {
    if (violation.count == 0) return;
    for (Offender& offender : violation.first) {
      if (offender.focus.is_blank()) offender.row = row_of(graph_, offender.focus);
    }
    const auto is_repeated = [&](const Violation& earlier) { return repeats(violation, earlier); };
    if (std::ranges::none_of(report_.violations, is_repeated))
      report_.violations.push_back(std::move(violation));
  }

  static Violation with(const ak::Origin& origin, Violation violation) {
    violation.place = origin.place;
    violation.axiom = origin.axiom;
    return violation;
  }

  // After a database's error the snapshot may be gone, so that ends the whole check.
  void attempt(const ak::Origin& origin, const std::function<void()>& work) {
    try {
      work();
    } catch (const db::DatabaseError&) {
      throw;
    } catch (const db::Unavailable&) {
      throw;
    } catch (const Error& error) {
      control_.check();
      report_.unchecked.push_back(fmt::format("{}: {} is not checked: {}",
                                              origin.place.empty() ? "Schema" : origin.place,
                                              origin.axiom, error.what()));
    }
  }

  const query::Engine& engine_;
  const LiveGraph& graph_;
  exec::Control& control_;
  std::set<std::string> spoiled_;
  Report report_;
};

}  // namespace

Report check_graph(const query::Engine& engine, exec::Control& control) {
  Report report;
  control.run([&] { report = Checker(engine, control).run(); });
  return report;
}

}  // namespace cw::check
