// The overview: every class, in a list and in a diagram.
#include <nlohmann/json.hpp>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/web/model/answers.hpp"
#include "wrapper/web/model/queries.hpp"
#include "wrapper/web/pages/diagram.hpp"
#include "wrapper/web/pages/pages.hpp"
#include "wrapper/web/parts.hpp"

namespace cw::web {
namespace {

using namespace std::chrono_literals;

// "t2" comes before "t10".
std::string sort_key(const std::string& name) {
  constexpr size_t digits = 20;
  std::string key;
  for (size_t at = 0; at < name.size();) {
    const size_t end = std::min(name.find_first_not_of("0123456789", at), name.size());
    if (end > at) key.append(digits - std::min(end - at, digits), '0');
    key += lower(name.substr(at, end + 1 - at));
    at = end + 1;
  }
  return key;
}

std::vector<const Class*> in_order(const Outline& outline) {
  std::vector<const Class*> classes;
  classes.reserve(outline.classes.size());
  for (const Class& type : outline.classes) classes.push_back(&type);
  std::ranges::sort(classes, {}, [](const Class* type) {
    return std::pair(!type->relation, sort_key(type->name));
  });
  return classes;
}

Html class_list(const Visit& visit) {
  Html items;
  for (const Class* type : in_order(visit.outline())) {
    std::string fields;
    for (const Field& field : type->fields) fields += field.name + "\n";
    items += html(
        "<li class='{}' data-iri='{}' data-fields='{}'>{}<span class='size'></span>"
        "<button type='button' class='scripted' aria-pressed='false' title='Show its neighbours' "
        "aria-label='Show the neighbours of {}'></button></li>\n",
        type->relation ? "mapped" : "known", type->iri, fields, class_link(visit, *type),
        type->name);
  }
  return html(
      "<section class='panel classes' data-sizes='{}'><header><h2>Classes</h2></header>"
      "<input class='scripted' type='search' placeholder='Find a class or column' "
      "aria-label='Find a class or column' autocomplete='off'><ul>\n{}</ul>"
      "<p class='empty' hidden>Nothing has that name.</p></section>",
      visit.to.page("sizes"), items);
}

// Where a mapping takes classes from a column, only the data can say which there are.
Html classes_in_data(const Visit& visit) {
  constexpr size_t most = 200;
  if (!visit.outline().has_classes_in_data) return {};
  const std::string text = "SELECT DISTINCT ?class WHERE { ?thing a ?class }";
  const std::optional<Answer> answer =
      QuickLook(visit.engine(), visit.watchdog, 1s).ask(text, most);
  Html links;
  for (const auto& row : answer.value_or(Answer()).rows) {
    const rdf::Term type = row[0].value_or(rdf::Term());
    if (type.is_iri() && visit.outline().find(type.text) == nullptr &&
        !type.text.starts_with(owl::ns))
      links += html("<li>{}</li>", exact_term(visit, type));
  }
  return panel("Classes that the data names",
               html("<a href='{}'>Query them all</a>", visit.to.query(text)),
               links.empty() ? empty_note("A query can list them.")
                             : html("<ul class='inline'>{}</ul>", links));
}

Html facts(const Visit& visit) {
  const Outline& outline = visit.outline();
  const std::vector<Edge> edges = edges_of(outline);
  const auto links =
      std::ranges::count_if(edges, [](const Edge& edge) { return edge.field != nullptr; });
  const auto is_table = [](const Class& type) { return !type.rows.empty(); };
  Html text = html("<p class='lead'>{} and {}{}.</p>",
                   counted(outline.classes.size(), "class", "classes"), counted(links, "link"),
                   visit.graph().sources.empty() ? "" : ", read live from the database");
  if (links == 0 && std::ranges::count_if(outline.classes, is_table) > 1) {
    text += html(
        "<p class='lead'>The <a href='{}'>suggestions</a> may find foreign keys that it doesn't "
        "declare.</p>",
        visit.to.page("suggestions"));
  }
  for (const mapping::SourceSchema& source : visit.graph().view.sources)
    text += html("<p class='iri'>{}</p>", source.names.base());
  return text;
}

// What the graph has that the classes don't show.
Html remarks(const Visit& visit) {
  const LiveGraph& graph = visit.graph();
  Html notes;
  for (const Absence& absence : graph.absences) {
    notes += html(
        "<p class='notice bad'>The source {} can't be reached, so its classes are missing.</p>",
        graph.sources[absence.source()]->name());
  }
  if (has_named_graphs(graph)) {
    notes += html(
        "<p class='notice'>These pages show the default graph. <a href='{}'>List the named "
        "graphs</a></p>",
        visit.to.query(named_graphs_query));
  }
  return notes;
}

Html actions(const Visit& visit) {
  const LiveGraph& graph = visit.graph();
  Html buttons;
  for (const mapping::SourceSchema& source : graph.view.sources) {
    if (graph.data_only || source.absent || source.schema.entries().empty()) continue;
    buttons += html("<a class='button' href='{}'>Schema{}</a>", visit.to.of(source.names.schema()),
                    graph.view.sources.size() > 1 ? " of " + source.name : "");
  }
  if (!graph.sources.empty())
    buttons += html("<a class='button' href='{}'>Suggestions</a>", visit.to.page("suggestions"));
  return buttons +=
         html("<a class='button primary' href='{}'>Write a query</a>", visit.to.editor());
}

}  // namespace

Page overview_page(const Visit& visit) {
  Html body = heading("", site_name(visit.graph()), facts(visit), actions(visit));
  body += remarks(visit);
  if (visit.outline().classes.empty()) {
    body += panel("Classes", "",
                  empty_note("The graph declares no classes. A query can show what it holds."));
    return {"Overview", Section::overview, body += classes_in_data(visit)};
  }
  body += html(
      "<div class='overview'>{}<section class='panel map scripted'><header><h2>Diagram</h2>"
      "<div class='aside'><span class='caption' role='status'></span>"
      "<button type='button' class='button small show-all' hidden>Show all</button></div></header>"
      "{}</section></div>{}",
      class_list(visit), diagram(visit, std::nullopt), classes_in_data(visit));
  return {"Overview",
          Section::overview,
          body,
          {"diagram.css", "dagre.js", "curves.js", "layout.js", "diagram.js", "overview.js"}};
}

std::string class_sizes(const Visit& visit) {
  std::vector<const Class*> classes = in_order(visit.outline());
  // The small ones first, so that one large table doesn't use up the time of all.
  std::ranges::stable_sort(classes, {}, [&](const Class* type) {
    return type->relation
               ? visit.graph().view.relations[*type->relation].table.estimated_rows.value_or(0)
               : UINT64_MAX;
  });
  QuickLook look(visit.engine(), visit.watchdog, 3s);
  nlohmann::json sizes = nlohmann::json::object();
  for (const Class* type : classes) {
    if (const auto count = look.count(rdf::type, type->iri)) sizes[type->iri] = *count;
  }
  return sizes.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace cw::web
