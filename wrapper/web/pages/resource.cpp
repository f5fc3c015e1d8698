// The page of any IRI: its values, the links out of it and the links into it.
#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/web/model/answers.hpp"
#include "wrapper/web/model/queries.hpp"
#include "wrapper/web/pages/pages.hpp"
#include "wrapper/web/pages/rows.hpp"
#include "wrapper/web/parts.hpp"

namespace cw::web {
namespace {

using namespace std::chrono_literals;
using rdf::Graph;

// The links into a resource by one property.
struct Referrers {
  std::string property;
  std::uint64_t count = 0;
  std::vector<Value> first;
};

const Class* owner_of(const Outline& outline, const std::string& property) {
  const auto place = outline.located.find(property);
  return place == outline.located.end() ? nullptr : &outline.classes[place->second.first];
}

// "Album · ArtistId"
std::string link_name(const Visit& visit, const std::string& property) {
  const Field* field = visit.outline().field(property);
  if (field == nullptr || !field->relation) return property_name(visit.engine(), property);
  const Class& owner = *owner_of(visit.outline(), property);
  return (owner.rows.empty() ? owner.name : visit.graph().label(*field->relation)) + " · " +
         field->name;
}

class ResourcePage {
 public:
  ResourcePage(const Visit& visit, const std::string& iri)
      : visit_(visit),
        things_(visit.outline(), visit.engine(), visit.control),
        asked_(rdf::iri(iri)),
        subject_(things_.browser().kept_name(asked_)),
        is_cut_(things_.describe(iri)) {}

  std::optional<Page> make() {
    if (things_.triples().entries().empty() && !is_property()) return std::nullopt;
    things_.complete({subject_});
    read_referrers();
    lines_ = things_.lines_of(subject_);
    read_unnamed_values();
    visit_.control.release();

    const Html axioms = axiom_list(visit_, visit_.guide.axioms_about({subject_.text}));
    // The axioms say these better.
    if (!axioms.empty()) std::erase_if(lines_, [&](const Line& line) { return is_of_axiom(line); });
    const std::string title = name();
    if (things_.triples().entries().empty()) {
      return Page{
          title, Section::none,
          html("{}{}", heading(classes(), title, details(), actions()),
               panel(
                   "Values", "",
                   empty_note(
                       "The graph says nothing about this property. A query can show its uses.")))};
    }
    return Page{
        title, Section::none,
        html("{}<div class='columns'>{}{}</div>", heading(classes(), title, details(), actions()),
             around("<div>{}</div>",
                    html("{}{}{}", panel("Values", "", values()), panel("Axioms", "", axioms),
                         panel("Terms", "", fragments()))),
             around("<div>{}</div>", html("{}{}", panel("Links out", "", links_out()),
                                          panel("Links in", "", links_in()))))};
  }

 private:
  static constexpr size_t referrers_shown = 8;

  static bool is_link(const Line& line) { return !line.values[0].term.is_literal(); }

  static bool is_of_axiom(const Line& line) {
    return line.property != owl::same_as && is_link(line) &&
           (line.property.starts_with(owl::ns) ||
            is_one_of(line.property,
                      {rdfs::domain, rdfs::range, rdfs::sub_property_of, rdfs::sub_class_of}));
  }

  // Nothing need be said about a property for the graph to use it.
  bool is_property() const {
    const LiveGraph& graph = visit_.graph();
    const std::optional<Graph::Id> id = graph.stated.find(subject_);
    const auto is_its = [&](const plan::IndexedRule* rule) {
      return rule->places[1].constant != nullptr;
    };
    return (id && !graph.stated.uses(*id, Graph::predicate).empty()) || subject_.is(owl::same_as) ||
           graph.reasoning.definitions.contains({subject_.text}) ||
           visit_.outline().field(subject_.text) != nullptr ||
           std::ranges::any_of(visit_.engine().index().candidates({nullptr, &subject_, nullptr}),
                               is_its);
  }

  void read_referrers() {
    const Graph& triples = things_.triples();
    const std::optional<Graph::Id> id = triples.find(subject_);
    if (!id) return;
    std::map<std::string, std::uint64_t> counts;
    for (const std::uint32_t use : triples.uses(*id, Graph::object)) {
      const rdf::Quad triple = triples.quad(triples.entries()[use]);
      const std::string& property = triple.predicate.text;
      const bool is_syntax = property.starts_with(rdf::ns) ||
                             (property.starts_with(owl::ns) && property != owl::same_as) ||
                             property == rdfs::sub_property_of;
      if (!is_syntax && (triple.subject != subject_ || visit_.outline().field(property) != nullptr))
        ++counts[property];
    }
    std::set<rdf::Term> named;
    std::vector<rdf::Term> unnamed;
    std::set<std::string> names;
    for (const auto& [property, count] : counts) {
      // Two views of one foreign key are shown once.
      const Field* field = visit_.outline().field(property);
      if (field != nullptr && field->relation &&
          !names.insert(fmt::format("{} {}", *field->relation, field->name)).second)
        continue;
      referrers_.push_back({property, count, first_referrers(rdf::iri(property))});
      for (const Value& value : referrers_.back().first) {
        named.insert(value.term);
        if (value.term.is_blank()) unnamed.push_back(value.term);
      }
    }
    things_.read(unnamed);
    things_.complete(unnamed);
    things_.find_labels(named);
  }

  // Read anew, since a description's labels for keyless rows hold only within it.
  std::vector<Value> first_referrers(const rdf::Term& property) {
    std::vector<rdf::Quad> links;
    for (const rdf::Term& subject :
         things_.browser().subjects(property, subject_, 0, referrers_shown))
      links.push_back({subject, property, subject_});
    const std::set<rdf::Quad> inferred = things_.browser().inferred_among(links);
    std::vector<Value> values;
    values.reserve(links.size());
    for (const rdf::Quad& triple : links)
      values.push_back({triple.subject, inferred.contains(triple)});
    return values;
  }

  void read_unnamed_values() {
    std::vector<rdf::Term> unnamed;
    for (const Line& line : lines_) {
      for (const Value& value : line.values) {
        if (value.term.is_blank()) unnamed.push_back(value.term);
      }
    }
    things_.read(unnamed);
    things_.complete(unnamed);
  }

  std::string name() const {
    return is_property() ? spelled(visit_.engine(), subject_.text) : things_.label_of(subject_);
  }

  Html classes() const {
    Html links;
    for (const Value& type : things_.classes_of(subject_))
      links.add(shown_value(visit_, things_, type, brief_text), " · ");
    if (!links.empty()) return links;
    if (is_property()) return "Property";
    return things_.is_cell(subject_) ? "Cell" : "Resource";
  }

  Html details() const {
    Html text = html("<p class='iri'>{}</p>", subject_.text);
    if (asked_ != subject_)
      text += html("<p class='lead'>It is the same as <code>{}</code>.</p>", asked_.text);
    return text;
  }

  Html actions() const {
    const std::string term = spelled(visit_.engine(), subject_.text);
    const Field* field = visit_.outline().field(subject_.text);
    const std::string text =
        is_property()
            ? fmt::format("SELECT ?thing ?value\nWHERE {{\n  ?thing {} ?value .\n}}\nLIMIT 100\n",
                          field != nullptr ? path_to(visit_.engine(), *field) : term)
            : fmt::format("SELECT ?property ?value\nWHERE {{\n  {} ?property ?value .\n}}\n", term);
    const Html downloads =
        download_menu(graph_downloads(visit_.to.of(subject_.text, "format="), "description"));
    return html("{}<a class='button primary' href='{}'>Query</a>",
                things_.triples().entries().empty() ? Html() : downloads, visit_.to.query(text));
  }

  Html entry(const Line& line) const {
    Html values;
    for (const Value& value : line.values)
      values += html("<li>{}</li>", shown_value(visit_, things_, value, whole_text));
    if (line.values.empty()) values = html("<li class='faint'>no value</li>");
    if (line.has_more) {
      const query::Engine& engine = visit_.engine();
      values += html("<li><a class='more' href='{}'>Query them all</a></li>",
                     visit_.to.query(fmt::format("SELECT ?value WHERE {{ {} {} ?value }}",
                                                 spelled(engine, subject_.text),
                                                 spelled(engine, line.property))));
    }
    // A cell's IRI is its row's with a fragment.
    const bool has_cell = line.field != nullptr && line.field->column != nullptr &&
                          !line.field->value_property.empty();
    return html(
        "<tr{}><th scope='row'>{}</th><td><ul>{}</ul></td></tr>\n",
        has_cell ? html(" id='{}'", mapping::cross_column_name(line.field->column->name)) : Html(),
        link(visit_, line.property, line.name), values);
  }

  // A row's own columns come first, and its NULLs stand among them.
  Html values() const {
    Html rows;
    std::set<const Line*> done;
    const Class* table = things_.table_of(subject_);
    for (size_t f = 0; table != nullptr && f < table->fields.size(); ++f) {
      const Field& field = table->fields[f];
      if (field.column == nullptr || things_.classes_of(subject_).empty()) continue;
      const auto line =
          std::ranges::find_if(lines_, [&](const Line& l) { return l.stands_for(field); });
      rows += entry(line != lines_.end() ? *line : Line{field.name, field.property, &field});
      if (line != lines_.end()) done.insert(&*line);
    }
    for (const Line& line : lines_) {
      if (!is_link(line) && !done.contains(&line)) rows += entry(line);
    }
    return around("<table class='sheet'>{}</table>", rows);
  }

  Html links_out() const {
    Html rows;
    for (const Line& line : lines_) {
      if (is_link(line)) rows += entry(line);
    }
    return around("<table class='sheet'>{}</table>", rows);
  }

  Html links_in() const {
    std::optional<QuickLook> look;
    Html rows;
    for (const Referrers& group : referrers_) {
      std::optional<std::uint64_t> count = group.count;
      if (is_cut_ && group.count >= query::page_size) {
        if (!look) look.emplace(visit_.engine(), visit_.watchdog, 500ms);
        count = look->count(group.property, subject_.text);
      }
      Html values;
      for (const Value& value : group.first)
        values += html("<li>{}</li>", shown_value(visit_, things_, value, brief_text));
      if (group.count > 2) {
        values += html("<li><a class='more' href='{}'>All {} as a table</a></li>",
                       visit_.to.of(subject_.text, "via=" + encoded(group.property)),
                       count ? with_commas(*count) : "of them");
      }
      rows += html("<tr><th scope='row'>{}</th><td><ul>{}</ul></td></tr>\n",
                   link(visit_, group.property, link_name(visit_, group.property)), values);
    }
    return around("<table class='sheet'>{}</table>", rows);
  }

  // A browser that follows an IRI with a fragment arrives at its document.
  Html fragments() const {
    Html items;
    for (const Graph::Id id : visit_.engine().stated_in(asked_.text)) {
      const rdf::Term& term = visit_.graph().stated.term(id);
      if (term != asked_ && !things_.is_cell(term))
        items += html("<li id='{}'>{}</li>", term.text.substr(asked_.text.size() + 1),
                      exact_term(visit_, term));
    }
    return around("<ul class='inline'>{}</ul>", items);
  }

  const Visit& visit_;
  Things things_;
  rdf::Term asked_;
  rdf::Term subject_;
  bool is_cut_;
  std::vector<Line> lines_;
  std::vector<Referrers> referrers_;
};

}  // namespace

std::optional<Page> resource_page(const Visit& visit, const std::string& iri) {
  return ResourcePage(visit, iri).make();
}

Page referrers_page(const Visit& visit, const std::string& iri, const std::string& property,
                    std::uint64_t page) {
  Things things(visit.outline(), visit.engine(), visit.control);
  const rdf::Term target = things.browser().kept_name(rdf::iri(iri));
  things.find_labels({target});
  const std::string name = things.label_of(target);
  const RowSet set{property, target.text, owner_of(visit.outline(), property),
                   visit.to.of(iri, "via=" + encoded(property) + "&page=")};
  return {"Links to " + name, Section::none,
          html("{}{}",
               heading(link(visit, property, link_name(visit, property)),
                       html("Links to {}", link(visit, iri, name)), "", ""),
               rows_panel(visit, set, page))};
}

}  // namespace cw::web
