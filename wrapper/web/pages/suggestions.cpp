// The suggestions, as cards to tick, and the file of those that are ticked.
#include "drivers/base/text.hpp"
#include "wrapper/web/pages/knowledge.hpp"
#include "wrapper/web/pages/pages.hpp"
#include "wrapper/web/parts.hpp"

namespace cw::web {
namespace {

using suggest::Advice;
using suggest::Suggestion;

Html needs_of(const Advice& advice, const Suggestion& suggestion) {
  Html titles;
  for (const Suggestion& other : advice.suggestions) {
    if (contains(suggestion.needs, other.id)) titles.add(other.title, "; ");
  }
  return around("<p class='needs'><b>Needs</b> {}</p>", titles);
}

Html card(const Advice& advice, const Suggestion& suggestion) {
  const std::string_view level =
      suggestion.is_held_back ? "held back" : suggest::confidence_word(suggestion.confidence);
  return html(
      "<li class='card'><label><input type='checkbox' name='id' value='{}' data-needs='{}' "
      "data-level='{}'>"
      "<span class='title'>{}</span><span class='tag {}' title='Confidence'>{}% {}</span></label>"
      "<div><p>{}</p>{}{}{}<details><summary>Turtle</summary><pre>{}</pre></details></div></li>\n",
      suggestion.id, join(suggestion.needs, " "), level, suggestion.title, level,
      std::to_string(suggestion.confidence), level, join(suggestion.evidence, " "),
      around("<p><b>Effect</b> {}</p>", suggestion.effect),
      around("<p class='caution'><b>Caution</b> {}</p>", suggestion.caution),
      needs_of(advice, suggestion), suggestion.turtle);
}

Html groups(const Advice& advice) {
  std::map<suggest::Kind, std::pair<size_t, Html>> by_kind;
  for (const Suggestion& suggestion : advice.suggestions) {
    auto& [count, cards] = by_kind[suggestion.kind];
    ++count;
    cards += card(advice, suggestion);
  }
  Html sections;
  for (const auto& [kind, group] : by_kind) {
    sections += html(
        "<details class='group' open><summary><h2>{}</h2><span class='tag'>{}</span></summary><ul "
        "class='cards'>{}</ul></details>\n",
        suggest::heading_of(kind), with_commas(group.first), group.second);
  }
  return sections;
}

}  // namespace

Page suggestions_page(const Visit& visit) {
  const auto advice = visit.guide.advice(visit.control, std::chrono::minutes(1), visit.log);
  if (advice->suggestions.empty()) {
    return knowledge_frame(
        visit, "suggestions",
        panel("Suggestions", "", empty_note("There is nothing to suggest for this graph.")));
  }
  Page page = knowledge_frame(
      visit, "suggestions",
      html("<form class='suggestions' method='post' action='{}'><p class='lead'>Tick what is true "
           "of your database, "
           "download it, and run <code>cross-wrap attach suggestions.ttl</code> with the options "
           "that name your "
           "database. Nothing changes until you do.</p><div class='toolbar'>"
           "<input class='scripted' type='search' placeholder='Filter' aria-label='Filter the "
           "suggestions'>"
           "<button type='button' class='button scripted' data-tick='high'>Tick the likely</button>"
           "<button type='button' class='button scripted' data-tick='none'>Clear</button>"
           "<span class='range' role='status'>{}</span>"
           "<button class='button primary download'>Download</button></div>{}</form>",
           visit.to.page("suggestions.ttl"), counted(advice->suggestions.size(), "suggestion"),
           groups(*advice)));
  page.assets = {"suggestions.css", "suggestions.js"};
  return page;
}

// From the look at the data that made the cards.
std::string suggestions_file(const Visit& visit, const std::vector<std::string>& ids) {
  return suggest::as_file(*visit.guide.advice(visit.control, std::chrono::hours(24), visit.log),
                          ids);
}

}  // namespace cw::web
