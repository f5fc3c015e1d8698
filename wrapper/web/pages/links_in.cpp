#include "wrapper/web/pages/links_in.hpp"

#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/web/model/answers.hpp"
#include "wrapper/web/pages/pages.hpp"
#include "wrapper/web/pages/rows.hpp"
#include "wrapper/web/parts.hpp"

namespace cw::web {
namespace {

using namespace std::chrono_literals;
using rdf::Graph;

constexpr size_t referrers_shown = 8;

// "Album · ArtistId"
std::string link_name(const Visit& visit, const std::string& property) {
  const Field* field = visit.outline().field(property);
  const Class* owner = visit.outline().owner_of(property);
  if (owner == nullptr || !field->relation) return property_name(visit.engine(), property);
  return (owner->rows.empty() ? owner->name : visit.graph().label(*field->relation)) + " · " +
         field->name;
}

bool is_part_of_axiom(const std::string& property) {
  return property.starts_with(rdf::ns) || property == rdfs::sub_property_of ||
         (property.starts_with(owl::ns) && property != owl::same_as);
}

std::map<std::string, std::uint64_t> counts_by_property(const Outline& outline,
                                                        const Graph& triples,
                                                        const rdf::Term& target) {
  std::map<std::string, std::uint64_t> counts;
  const std::optional<Graph::Id> id = triples.find(target);
  if (!id) return counts;
  for (const std::uint32_t use : triples.uses(*id, Graph::object)) {
    const Graph::Entry& entry = triples.entries()[use];
    const std::string& property = triples.term(entry[Graph::predicate]).text;
    const bool is_identity = entry[Graph::subject] == *id && outline.field(property) == nullptr;
    if (!is_identity && !is_part_of_axiom(property) && entry[Graph::graph] == Graph::default_graph)
      ++counts[property];
  }
  return counts;
}

// Read anew, since a description's labels for keyless rows hold only within it.
std::vector<Value> first_referrers(query::Browser& browser, const rdf::Term& property,
                                   const rdf::Term& target) {
  std::vector<rdf::Quad> links;
  for (const rdf::Term& subject : browser.subjects(property, target, 0, referrers_shown))
    links.push_back({subject, property, target});
  const std::set<rdf::Quad> inferred = browser.inferred_among(links);
  std::vector<Value> values;
  values.reserve(links.size());
  for (const rdf::Quad& triple : links)
    values.push_back({triple.subject, inferred.contains(triple)});
  return values;
}

}  // namespace

std::vector<Referrers> read_referrers(const Visit& visit, Things& things, const rdf::Term& target) {
  std::vector<Referrers> referrers;
  std::set<rdf::Term> named;
  std::vector<rdf::Term> unnamed;
  std::set<std::pair<size_t, std::string>> keys;
  for (const auto& [property, count] :
       counts_by_property(visit.outline(), things.triples(), target)) {
    // Two views of one foreign key are shown once.
    const Field* field = visit.outline().field(property);
    if (field != nullptr && field->relation && !keys.emplace(*field->relation, field->name).second)
      continue;
    referrers.push_back(
        {property, count, first_referrers(things.browser(), rdf::iri(property), target)});
    for (const Value& value : referrers.back().first) {
      named.insert(value.term);
      if (value.term.is_blank()) unnamed.push_back(value.term);
    }
  }
  things.read(unnamed);
  things.complete(unnamed);
  things.find_labels(named);
  return referrers;
}

Html links_in(const Visit& visit, const Things& things, const rdf::Term& target,
              const std::vector<Referrers>& referrers, bool is_cut) {
  QuickLook look(visit.engine(), visit.watchdog, 500ms);
  Html rows;
  for (const Referrers& group : referrers) {
    const std::optional<std::uint64_t> count = is_cut && group.count > referrers_shown
                                                   ? look.count(group.property, target.text)
                                                   : group.count;
    Html values;
    for (const Value& value : group.first)
      values += html("<li>{}</li>", shown_value(visit, things, value, brief_text));
    if (group.count > 2) {
      values += html("<li><a class='more' href='{}'>All {} as a table</a></li>",
                     visit.to.of(target.text, "via=" + encoded(group.property)),
                     count ? with_commas(*count) : "of them");
    }
    rows += html("<tr><th scope='row'>{}</th><td><ul>{}</ul></td></tr>\n",
                 link(visit, group.property, link_name(visit, group.property)), values);
  }
  return around("<table class='sheet'>{}</table>", rows);
}

Page referrers_page(const Visit& visit, const std::string& iri, const std::string& property,
                    std::uint64_t page) {
  Things things(visit.outline(), visit.engine(), visit.control);
  const rdf::Term target = things.browser().kept_name(rdf::iri(iri));
  things.find_labels({target});
  const std::string name = things.label_of(target);
  const RowSet set{property, target.text, visit.outline().owner_of(property),
                   visit.to.of(iri, "via=" + encoded(property) + "&page=")};
  return {"Links to " + name, Section::none,
          html("{}{}",
               heading(link(visit, property, link_name(visit, property)),
                       html("Links to {}", link(visit, iri, name)), "", ""),
               rows_panel(visit, set, page))};
}

}  // namespace cw::web
