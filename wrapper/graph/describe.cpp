#include "wrapper/graph/describe.hpp"

#include <set>

#include "drivers/base/text.hpp"
#include "wrapper/scan/open.hpp"
#include "wrapper/scan/terms.hpp"

namespace cw {
namespace {

using mapping::NodeMap;
using mapping::Rule;
using mapping::Template;

std::string_view document_of(std::string_view iri) {
  return iri.substr(0, iri.find('#'));
}

std::span<const Template> choices_of(const mapping::TermMap& map) {
  const auto* node = std::get_if<NodeMap>(&map);
  return node != nullptr ? std::span<const Template>(node->choices) : std::span<const Template>();
}

// The key values that make `map` into `iri`.
std::optional<scan::Narrowing> narrow_to(const mapping::View& view, const scan::Scan& scan,
                                         const mapping::TermMap& map, std::string_view iri) {
  for (const Template& choice : choices_of(map)) {
    std::optional<std::vector<std::string>> values = choice.match(iri);
    if (!values) continue;
    scan::Narrowing narrowing;
    for (size_t i = 0; i < values->size(); ++i) {
      const mapping::ColumnRef column = choice.columns[i];
      const db::Table& table = view.relations[scan.relation_at(column.atom)].table;
      narrowing.values.emplace_back(
          column, mapping::sought_for(table.columns[column.column].type, (*values)[i]));
    }
    return narrowing;
  }
  return std::nullopt;
}

}  // namespace

// One description in the making, with a snapshot of each source that it needs.
class Describer::Reading {
 public:
  Reading(const Describer& owner, const std::string& iri, scan::Misfits& misfits,
          Description& result)
      : owner_(owner), view_(owner.graph_.view), iri_(iri), misfits_(misfits), result_(result) {}

  void add_row() {
    std::set<size_t> relations;
    for (const size_t rule : candidates(owner_.by_subject_))
      relations.insert(view_.rules[rule].relation);
    for (const size_t relation : relations) {
      for (scan::Scan scan : owner_.scans_[relation]) {
        // The row is found by its name, so we need its ordinal only if that is its name.
        scan.numbered[0] = scan.numbered[0] && view_.relations[relation].surrogate;
        const auto narrowing = narrow_to(view_, scan, scan.rules[0].subject, document_of(iri_));
        if (narrowing)
          read(scan, *narrowing, [&](const rdf::Quad& quad) { return is_about(quad); });
      }
    }
  }

  void add_links_to_it(std::uint64_t page) {
    std::vector<std::vector<Rule>> by_link;
    for (const size_t index : candidates(owner_.by_linked_row_)) {
      const Rule& rule = view_.rules[index];
      auto group = std::ranges::find_if(by_link, [&](const std::vector<Rule>& rules) {
        return rules[0].relation == rule.relation && rules[0].link == rule.link;
      });
      if (group == by_link.end()) group = by_link.emplace(by_link.end());
      group->push_back(with_own_labels(rule, group - by_link.begin()));
    }
    for (const std::vector<Rule>& rules : by_link) {
      const scan::Scan scan = scan::plan_inner_scan(view_, rules);
      std::optional<scan::Narrowing> narrowing = narrow_to(view_, scan, scan.rules[0].object, iri_);
      if (!narrowing) continue;
      // Blank nodes can't be told apart from page to page, so they need no order.
      const Template& name = choices_of(scan.rules[0].subject)[0];
      if (!name.blank) narrowing->order = name.columns;
      narrowing->limit = page_size + 1;
      narrowing->offset = (page - 1) * page_size;
      read(scan, *narrowing, [&](const rdf::Quad& quad) { return quad.object.is(iri_); });
    }
  }

 private:
  // The beginnings of templates are never beginnings of each other, so at most one fits.
  std::span<const size_t> candidates(const Index& index) const {
    const auto after = index.upper_bound(iri_);
    if (after == index.begin() || !iri_.starts_with(std::prev(after)->first)) return {};
    return std::prev(after)->second;
  }

  // Rows that we count as they come get other numbers in each statement, so other labels too.
  Rule with_own_labels(Rule rule, size_t statement) const {
    const db::Table& table = view_.relations[rule.relation].table;
    for (Template& choice : std::get<NodeMap>(rule.subject).choices) {
      if (choice.blank && table.columns[choice.columns[0].column].role == db::Role::ordinal) {
        choice.texts[0] = "i" + std::to_string(statement) + choice.texts[0];
      }
    }
    return rule;
  }

  bool is_about(const rdf::Quad& quad) const {
    return quad.object.is(iri_) || quad.subject.is(iri_) ||
           (quad.subject.is_iri() && document_of(quad.subject.text) == iri_);
  }

  void read(const scan::Scan& scan, const scan::Narrowing& narrowing,
            const std::function<bool(const rdf::Quad&)>& wanted) {
    const size_t source = view_.relations[scan.relation].source;
    if (!sessions_.contains(source))
      sessions_.emplace(source, owner_.graph_.sources[source]->open());
    std::uint64_t count = 0;
    for (const auto rows = scan::open(view_, scan, sessions_.at(source), narrowing);
         rows->next();) {
      if (narrowing.limit && ++count > page_size) {
        result_.has_more = true;
        return;
      }
      const scan::FetchedRow row{view_, scan, rows->fields()};
      for (const Rule& rule : scan.rules) {
        const std::optional<rdf::Quad> quad = row.triple(rule, misfits_);
        if (quad && wanted(*quad)) result_.graph.add(*quad);
      }
    }
  }

  const Describer& owner_;
  const mapping::View& view_;
  const std::string& iri_;
  scan::Misfits& misfits_;
  Description& result_;
  std::map<size_t, db::Session> sessions_;
};

Describer::Describer(const LiveGraph& graph, const std::vector<std::vector<scan::Scan>>& scans)
    : graph_(graph), scans_(scans) {
  const auto enter = [](Index& index, const mapping::TermMap& map, size_t rule) {
    for (const Template& choice : choices_of(map)) {
      if (!choice.blank) index[choice.texts[0]].push_back(rule);
    }
  };
  for (size_t i = 0; i < graph.view.rules.size(); ++i) {
    const Rule& rule = graph.view.rules[i];
    enter(by_subject_, rule.subject, i);
    if (rule.link) enter(by_linked_row_, rule.object, i);
  }
  for (rdf::Graph::Id id = 0; id < graph.stated.term_count(); ++id) {
    const rdf::Term& term = graph.stated.term(id);
    if (term.is_iri()) stated_by_document_[std::string(document_of(term.text))].push_back(id);
  }
}

Description Describer::describe(const std::string& iri, std::uint64_t page,
                                scan::Misfits& misfits) const {
  Description result;
  Reading reading(*this, iri, misfits, result);
  if (page == 1) {
    reading.add_row();
    add_stated(iri, result.graph);
  }
  reading.add_links_to_it(page);
  return result;
}

void Describer::add_stated(const std::string& iri, rdf::Graph& to) const {
  const rdf::Graph& stated = graph_.stated;
  const auto document = stated_by_document_.find(document_of(iri));
  if (document == stated_by_document_.end()) return;
  for (const rdf::Graph::Id id : document->second) {
    if (iri == document->first || stated.term(id).is(iri)) rdf::copy_description(stated, id, to);
  }
  const std::optional<rdf::Graph::Id> id = stated.find(rdf::iri(iri));
  if (!id) return;
  for (const std::uint32_t use : stated.uses(*id, rdf::Graph::object)) {
    const rdf::Graph::Entry& entry = stated.entries()[use];
    to.add(stated.quad(entry));
    const rdf::Graph::Id subject = entry[rdf::Graph::subject];
    if (stated.term(subject).is_blank()) rdf::copy_description(stated, subject, to);
  }
}

}  // namespace cw
