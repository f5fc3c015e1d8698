// The SPARQL editor, and what it completes.
#include <nlohmann/json.hpp>

#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/web/model/queries.hpp"
#include "wrapper/web/pages/pages.hpp"
#include "wrapper/web/parts.hpp"

namespace cw::web {

Page editor_page(const Visit& visit, const std::optional<std::string>& text, const Html& output) {
  const std::vector<Example> examples = examples_for(visit.engine(), visit.outline());
  Html links;
  for (const Example& example : examples)
    links += html("<li><a href='{}'>{}</a></li>\n", visit.to.query(example.text), example.title);
  const Html form = html(
      "<form class='panel editor' method='post' action='{}' data-terms='{}'>"
      "<textarea name='query' aria-label='Query' rows='12' "
      "spellcheck='false'>\n{}</textarea><footer>"
      "<button class='button primary' value='results' name='show'>Run</button>"
      "<button class='button' value='plan' name='show'>Plan</button>"
      "<button class='button stop' type='button' hidden>Stop</button>"
      "<span class='hint scripted'><kbd>Ctrl</kbd> <kbd>Enter</kbd> runs, <kbd>Ctrl</kbd> "
      "<kbd>Space</kbd> completes</span>"
      "<button class='button share scripted' type='button'>Copy link</button></footer></form>",
      visit.to.editor(), visit.to.page("terms"), text.value_or(examples[0].text));
  return {
      "Query",
      Section::query,
      html("<h1 class='unseen'>Query</h1><div class='workbench'>{}<section class='panel examples'>"
           "<header><h2>Examples</h2></header><ul>{}</ul></section></div>"
           "<div class='outlet' aria-live='polite'>{}</div>",
           form, links, output),
      {"codemirror.css", "editor.css", "codemirror.js", "completion.js", "plan.js", "editor.js"}};
}

std::string editor_terms(const Visit& visit) {
  using Json = nlohmann::json;
  const query::Engine& engine = visit.engine();
  Json terms = Json::array();
  std::set<std::string> listed;
  const auto add = [&](const std::string& text, const char* kind, const std::string& note,
                       const std::string& owner) {
    listed.insert(text);
    terms.push_back({{"text", text}, {"kind", kind}, {"note", note}, {"owner", owner}});
  };
  for (const Class& type : visit.outline().classes) {
    const std::string owner = spelled(engine, type.iri);
    add(owner, "class", "class", "");
    for (const Field& field : type.fields) {
      const bool has_target = field.is_link && !field.targets.empty();
      add(path_to(engine, field), "property",
          has_target ? "→ " + visit.outline().classes[*field.targets.begin()].name
                     : std::string(owl::local_name(field.datatype)),
          owner);
      if (field.value_property.empty()) continue;
      add(spelled(engine, field.property), "part", "cell", owner);
      add(spelled(engine, field.value_property), "part", "of a cell", "");
    }
  }
  const rdf::Graph& stated = visit.graph().stated;
  for (rdf::Graph::Id id = 0; id < stated.term_count(); ++id) {
    if (!stated.term(id).is_iri()) continue;
    const std::string text = spelled(engine, stated.term(id).text);
    if (!listed.contains(text)) add(text, "other", "", "");
  }
  return Json{{"prefixes", engine.prefixes()}, {"terms", terms}}.dump(
      -1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace cw::web
