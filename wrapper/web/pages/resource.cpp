// The page of any IRI: its values, the links out of it and the links into it.
#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/web/model/queries.hpp"
#include "wrapper/web/pages/links_in.hpp"
#include "wrapper/web/pages/pages.hpp"
#include "wrapper/web/pages/rows.hpp"
#include "wrapper/web/parts.hpp"

namespace cw::web {
namespace {

using rdf::Graph;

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
    const std::vector<Referrers> referrers = read_referrers(visit_, things_, subject_);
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
             around("<div>{}</div>",
                    html("{}{}", panel("Links out", "", links_out()),
                         panel("Links in", "",
                               links_in(visit_, things_, subject_, referrers, is_cut_)))))};
  }

 private:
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

  // A few inferred classes stand with the others, and many have a line of their own.
  std::vector<Value> classes_apart() const {
    constexpr size_t few = 2;
    std::vector<Value> inferred = things_.classes_of(subject_);
    std::erase_if(inferred, [](const Value& type) { return !type.inferred; });
    return inferred.size() > few ? inferred : std::vector<Value>();
  }

  Html classes() const {
    const bool has_all = classes_apart().empty();
    Html links;
    for (const Value& type : things_.classes_of(subject_)) {
      if (has_all || !type.inferred)
        links.add(shown_value(visit_, things_, type, brief_text), " · ");
    }
    if (!links.empty()) return links;
    if (is_property()) return "Property";
    return things_.is_cell(subject_) ? "Cell" : "Resource";
  }

  Html details() const {
    Html text = html("<p class='iri'>{}</p>", subject_.text);
    if (asked_ != subject_)
      text += html("<p class='lead'>It is the same as <code>{}</code>.</p>", asked_.text);
    Html classes;
    for (const Value& type : classes_apart())
      classes.add(link(visit_, type.term.text, things_.label_of(type.term)), ", ");
    if (!classes.empty())
      text += html("<p class='lead'>Also in {}{}</p>", classes, inferred_mark(true));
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
};

}  // namespace

// Where a mapping takes classes from the data, any resource may have members.
std::optional<Page> resource_page(const Visit& visit, const std::string& iri, std::uint64_t page) {
  std::optional<Page> described = ResourcePage(visit, iri).make();
  if (!visit.outline().has_classes_in_data ||
      query::Browser(visit.engine(), visit.control)
          .subjects(rdf::iri(rdf::type), rdf::iri(iri), 0, 1)
          .empty())
    return described;
  if (!described) return class_page(visit, {iri, term_name(visit.graph(), iri)}, page);
  described->body +=
      rows_panel(visit, {std::string(rdf::type), iri, nullptr, visit.to.of(iri, "page=")}, page);
  return described;
}

}  // namespace cw::web
