// The page of a class, and the Schema's list of them.
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/query/engine.hpp"
#include "wrapper/web/model/queries.hpp"
#include "wrapper/web/pages/diagram.hpp"
#include "wrapper/web/pages/pages.hpp"
#include "wrapper/web/pages/rows.hpp"
#include "wrapper/web/parts.hpp"

namespace cw::web {
namespace {

// What a browser looks for when it follows `iri` and gets the page of `document`.
Html anchor(const std::string& iri, std::string_view document) {
  if (iri.size() <= document.size() || query::document_of(iri) != document) return {};
  return html("<span id='{}'></span>", iri.substr(document.size() + 1));
}

Html class_links(const Visit& visit, const std::set<size_t>& classes) {
  Html links;
  for (const size_t index : classes)
    links.add(class_link(visit, visit.outline().classes[index]), ", ");
  return links;
}

Html field_tags(const Field& field) {
  Html tags;
  if (field.is_key) tags += html("<span class='tag key'>key</span> ");
  if (field.is_unique && !field.is_key) tags += html("<span class='tag'>unique</span> ");
  if (field.column != nullptr && !field.column->nullable && !field.is_key)
    tags += html("<span class='tag'>required</span> ");
  if (!field.relation) tags += html("<span class='tag inferred'>knowledge</span> ");
  return tags;
}

Html field_row(const Visit& visit, const Class& type, const Field& field,
               std::string_view document) {
  Html kind = owl::local_name(field.datatype);
  if (field.column != nullptr &&
      !equal_ignoring_case(field.column->native, owl::local_name(field.datatype)))
    kind += html(" <span class='faint'>{}</span>", field.column->native);
  Html anchors;
  Html properties;
  for (const Field& part : type.fields) {
    if (&part != &field && !part.is_link_over(field)) continue;
    anchors += html("{}{}", anchor(part.property, document), anchor(part.value_property, document));
    if (!part.targets.empty())
      kind.add(html("→ {}", class_links(visit, part.targets)), html("<br>"));
    properties.add(exact_term(visit, rdf::iri(part.property)), html("<br>"));
  }
  return html("<tr><th scope='row'>{}{} {}{}</th><td>{}</td><td><code>{}</code></td></tr>\n",
              anchors, field.name, field_tags(field),
              around("<p class='comment'>{}</p>", field.comment), kind, properties);
}

Html fields_table(const Visit& visit, const Class& type, std::string_view document) {
  Html rows;
  for (const Field& field : type.fields) {
    const auto holds_it = [&](const Field& column) { return field.is_link_over(column); };
    if (std::ranges::none_of(type.fields, holds_it))
      rows += field_row(visit, type, field, document);
  }
  if (rows.empty()) return {};
  return table(
      "Columns of " + type.name,
      html("<th scope='col'>Name</th><th scope='col'>Type</th><th scope='col'>Property</th>"),
      rows);
}

// The diagram's links again, for readers without a script.
Html relatives(const Visit& visit, size_t index) {
  std::set<size_t> children;
  std::set<size_t> referring;
  for (const Edge& edge : edges_of(visit.outline())) {
    if (edge.to == index) (edge.field == nullptr ? children : referring).insert(edge.from);
  }
  return around("<dl class='relatives'>{}</dl>",
                html("{}{}{}",
                     around("<dt>Subclass of</dt><dd>{}</dd>",
                            class_links(visit, visit.outline().classes[index].parents)),
                     around("<dt>Subclasses</dt><dd>{}</dd>", class_links(visit, children)),
                     around("<dt>Linked from</dt><dd>{}</dd>", class_links(visit, referring))));
}

// What files say of the class that is no axiom, and that the heading doesn't show.
Html annotations(const Visit& visit, const Class& type) {
  const rdf::Graph& stated = visit.graph().stated;
  const std::optional<rdf::Graph::Id> id = stated.find(rdf::iri(type.iri));
  if (!id) return {};
  Html rows;
  for (const std::uint32_t use : stated.uses(*id, rdf::Graph::subject)) {
    const auto& [subject, property, value, graph] = stated.quad(stated.entries()[use]);
    const bool is_shown = value.is_literal()
                              ? is_one_of(value.text, {type.name, type.comment})
                              : value.is_blank() || property.text.starts_with(owl::ns) ||
                                    is_one_of(property.text, {rdf::type, rdfs::sub_class_of});
    if (!is_shown && (!property.is(rdfs::label) || type.rows.empty()) &&
        !property.is(vocab::primary_key))
      rows += html("<tr><th scope='row'>{}</th><td>{}</td></tr>\n", exact_term(visit, property),
                   exact_term(visit, value));
  }
  return around("<table class='sheet'>{}</table>", rows);
}

Html actions(const Visit& visit, const Class& type) {
  constexpr size_t fields_to_edit = 12;
  const query::Engine& engine = visit.engine();
  const std::string triples =
      type.rows.empty()
          ? visit.to.query("DESCRIBE ?row WHERE { ?row a " + spelled(engine, type.iri) + " }") +
                "&format="
          : visit.to.of(type.rows, "format=");
  std::vector<Download> downloads = graph_downloads(triples, type.name);
  downloads.insert(
      downloads.begin(),
      {"CSV", visit.to.page("rows.csv") + "&iri=" + encoded(type.iri), type.name + ".csv"});
  return html("{}<a class='button primary' href='{}'>Query</a>", download_menu(downloads),
              visit.to.query(table_query(engine, type, fields_to_edit) + "LIMIT 100\n"));
}

std::string origin_of(const Visit& visit, const Class& type) {
  if (!type.relation || type.rows.empty()) return "Class";
  const bool is_view =
      visit.graph().view.relations[*type.relation].table.kind == db::TableKind::view;
  return is_view ? "Class · database view" : "Class · table";
}

}  // namespace

Page class_page(const Visit& visit, const Class& type, std::uint64_t page) {
  Html body = heading(
      origin_of(visit, type), type.name,
      html("{}<p class='iri'>{}</p>", around("<p class='lead'>{}</p>", type.comment), type.iri),
      actions(visit, type));
  Html links;
  if (const auto index = visit.outline().index.find(type.iri); index != visit.outline().index.end())
    links = html("{}{}", diagram(visit, index->second), relatives(visit, index->second));
  std::vector<std::string> terms{type.iri};
  for (const Field& field : type.fields)
    terms.insert(terms.end(), {field.property, field.value_property});

  try {
    body += rows_panel(
        visit, {std::string(rdf::type), type.iri, &type, visit.to.of(type.iri, "page=")}, page);
  } catch (const Error& error) {
    visit.control.check();
    visit.log(type.name + ": " + error.what());
    body += panel("Rows", "", empty_note("The rows could not be read. The server's log says why."));
  }
  body += html(
      "<div class='columns'>{}{}</div>",
      panel(type.rows.empty() ? "Properties" : "Columns", "", fields_table(visit, type, type.iri)),
      panel("Neighbourhood", "", links));
  body += panel("Axioms", "", axiom_list(visit, visit.guide.axioms_about(terms)));
  body += panel("Annotations", "", annotations(visit, type));
  return {type.name,
          Section::none,
          body,
          {"diagram.css", "dagre.js", "curves.js", "layout.js", "diagram.js"}};
}

Page schema_page(const Visit& visit, const mapping::SourceSchema& source) {
  const std::string document = source.names.schema();
  Html body =
      heading("Ontology", "Schema of " + source.name, html("<p class='iri'>{}</p>", document),
              download_menu(graph_downloads(visit.to.of(document, "format="), "schema")));
  for (const Class& type : visit.outline().classes) {
    if (!source.schema.find(rdf::iri(type.iri)) && query::document_of(type.iri) != document)
      continue;
    const Html fields = fields_table(visit, type, document);
    body += panel(html("{}{}", anchor(type.iri, document), class_link(visit, type)), type.comment,
                  fields.empty() ? empty_note("It has no properties of its own.") : fields);
  }
  return {"Schema", Section::none, html("<div class='schema'>{}</div>", body)};
}

}  // namespace cw::web
