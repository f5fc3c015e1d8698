#include "wrapper/scan/scan.hpp"

#include <set>

#include "drivers/base/text.hpp"

namespace cw::scan {
namespace {

using mapping::ColumnRef;
using mapping::Link;
using mapping::Rule;
using mapping::View;

void add_rule(Scan& scan, Rule rule) {
  std::vector<std::uint32_t> atoms{0};
  for (const Link& link : rule.links) {
    if (!contains(scan.links, link)) scan.links.push_back(link);
    atoms.push_back(
        static_cast<std::uint32_t>(std::ranges::find(scan.links, link) - scan.links.begin()) + 1);
  }
  mapping::for_each_column(rule, [&](ColumnRef& column) {
    column.atom = atoms[column.atom];
    if (!contains(scan.columns, column)) scan.columns.push_back(column);
  });
  scan.rules.push_back(std::move(rule));
}

// The same rule without its join, if an enforced key makes that redundant.
Rule without_redundant_join(Rule rule) {
  if (rule.links.size() != 1 || !rule.links[0].enforced) return rule;
  const Link link = rule.links[0];
  Rule simpler = rule;
  bool all_known = true;
  mapping::for_each_column(simpler, [&](ColumnRef& column) {
    if (column.atom == 0) return;
    const auto place = std::ranges::find(link.target_columns, column.column);
    all_known = all_known && place != link.target_columns.end();
    if (all_known)
      column = {0, static_cast<std::uint32_t>(link.columns[place - link.target_columns.begin()])};
  });
  if (!all_known) return rule;
  for (const size_t column : link.columns)
    simpler.required.push_back({0, static_cast<std::uint32_t>(column)});
  simpler.links.clear();
  return simpler;
}

// A surrogate key is an IRI, so it should be the same in every request while the data is.
void mark_numbered(const View& view, Scan& scan, bool named_elsewhere) {
  scan.numbered.clear();
  for (size_t atom = 0; atom <= scan.links.size(); ++atom) {
    const bool needed = atom > 0 || named_elsewhere || view.relations[scan.relation].surrogate;
    scan.numbered.push_back(needed && reads_ordinal(view, scan, atom));
  }
}

bool fits_main_scan(const View& view, const Scan& main, const Rule& rule,
                    const sql::Limits& limits) {
  if (rule.links.size() != 1 || contains(main.links, rule.links[0])) return true;
  const Link& link = rule.links[0];
  const bool has_room =
      limits.plain_scans_only() ||
      (main.links.size() + 1 < limits.tables &&
       main.columns.size() + mapping::columns_of(rule.object).size() <= limits.items);
  return has_room && view.relations[link.target].table.is_unique(link.target_columns);
}

}  // namespace

bool reads_ordinal(const View& view, const Scan& scan, size_t atom) {
  const db::Table& table = view.relations[scan.relation_at(atom)].table;
  return std::ranges::any_of(scan.columns, [&](ColumnRef column) {
    return column.atom == atom && table.columns[column.column].role == db::Role::ordinal;
  });
}

db::Key Scan::shared_conditions(const View& view) const {
  db::Key shared = view.relations[relation].table.columns_with(db::Role::condition);
  std::erase_if(shared, [&](size_t column) {
    return !std::ranges::all_of(rules, [&](const Rule& rule) {
      return contains(rule.required, ColumnRef{0, static_cast<std::uint32_t>(column)});
    });
  });
  return shared;
}

size_t Scan::slot(ColumnRef column) const {
  return std::ranges::find(columns, column) - columns.begin();
}

std::vector<Scan> plan_scans(const View& view, std::vector<Rule> rules, const sql::Limits& limits,
                             Naming naming) {
  if (rules.empty()) return {};
  std::vector<Scan> scans{{.relation = rules.at(0).relation}};
  for (Rule& original : rules) {
    Rule rule = without_redundant_join(std::move(original));
    auto scan = std::find_if(scans.begin() + 1, scans.end(),
                             [&](const Scan& other) { return rule.follows(other.links[0]); });
    if (scan == scans.end()) {
      scan = fits_main_scan(view, scans[0], rule, limits)
                 ? scans.begin()
                 : scans.insert(scans.end(), {.relation = rule.relation, .inner = true});
    }
    add_rule(*scan, std::move(rule));
  }
  if (scans[0].rules.empty()) scans.erase(scans.begin());
  for (Scan& scan : scans)
    mark_numbered(view, scan, scans.size() > 1 || scan.inner || naming == Naming::shared);
  return scans;
}

std::vector<std::vector<Scan>> plan_all_scans(const View& view,
                                              const std::vector<sql::Limits>& limits_by_source,
                                              const std::function<bool(const Rule&)>& wanted,
                                              Naming naming) {
  std::vector<std::vector<Rule>> rules(view.relations.size());
  for (const Rule& rule : view.rules) {
    if (wanted(rule)) rules[rule.logical_table.value_or(rule.relation)].push_back(rule);
  }
  std::vector<std::vector<Scan>> plans;
  std::set<size_t> named_by_ordinal;
  for (size_t r = 0; r < rules.size(); ++r) {
    plans.push_back(
        plan_scans(view, std::move(rules[r]), limits_by_source[view.relations[r].source], naming));
    for (const Scan& scan : plans.back()) {
      for (size_t atom = 1; atom < scan.numbered.size(); ++atom) {
        if (scan.numbered[atom]) named_by_ordinal.insert(scan.relation_at(atom));
      }
    }
  }
  for (const size_t relation : named_by_ordinal) {
    for (Scan& scan : plans[relation]) mark_numbered(view, scan, true);
  }
  return plans;
}

}  // namespace cw::scan
