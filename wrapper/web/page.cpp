#include "wrapper/web/page.hpp"

#include "drivers/base/text.hpp"

namespace cw::web {
namespace {

Html asset_tags(const Visit& visit, const Page& page) {
  std::vector<std::string_view> names{"base.css", "content.css", "dom.js"};
  names.insert(names.end(), page.assets.begin(), page.assets.end());
  Html tags;
  for (const std::string_view name : names) {
    const std::string address = visit.to.asset(name);
    tags += name.ends_with(".css") ? html("<link rel='stylesheet' href='{}'>\n", address)
                                   : html("<script defer src='{}'></script>\n", address);
  }
  return tags;
}

Html navigation(const Visit& visit, Section current) {
  const auto item = [&](Section section, const std::string& address, const char* name) {
    return html("<a href='{}' aria-current='{}'>{}</a>", address,
                section == current ? "page" : "false", name);
  };
  return html("<nav aria-label='Sections'>{}{}{}</nav>",
              item(Section::overview, visit.to.home(), "Overview"),
              item(Section::query, visit.to.editor(), "Query"),
              item(Section::knowledge, visit.to.page("knowledge"), "Knowledge"));
}

}  // namespace

std::string site_name(const LiveGraph& graph) {
  constexpr size_t most_named = 3;
  std::vector<std::string> names;
  names.reserve(graph.view.sources.size());
  for (const mapping::SourceSchema& source : graph.view.sources) names.push_back(source.name);
  if (names.size() > most_named) return std::to_string(names.size()) + " sources";
  return names.empty() ? "Knowledge files" : join(names, ", ");
}

Html framed(const Visit& visit, const Page& page) {
  const std::string name = site_name(visit.graph());
  const std::string icon = visit.to.asset("icon.svg");
  const Html alarm =
      visit.is_behind && page.section != Section::knowledge
          ? html(
                "<p class='notice bad'>The last reload failed, so this is the last good view. "
                "<a href='{}'>See why</a></p>",
                visit.to.page("knowledge"))
          : Html();
  return html(
      "<!doctype html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n"
      "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
      "<title>{} · {}</title>\n<link rel='icon' href='{}'>\n{}</head>\n<body>\n"
      "<a class='skip' href='#page:main'>Skip to the content</a>\n"
      "<header class='top'><div><a class='brand' href='{}'><img src='{}' alt='' width='22' "
      "height='22'><span>{}</span></a>{}<span class='product'>cross-wrap</span></div></header>\n"
      "<main id='page:main'>\n{}{}\n</main>\n</body>\n</html>\n",
      page.title, name, icon, asset_tags(visit, page), visit.to.home(), icon, name,
      navigation(visit, page.section), alarm, page.body);
}

Page error_page(const Visit& visit, unsigned status, const std::string& message) {
  const char* title = "That did not work";
  if (status == 404) title = "Nothing is here";
  if (status == 503) title = "Try again in a moment";
  return {title, Section::none,
          html("<div class='blank'><p class='eyebrow'>Error {}</p><h1>{}</h1>"
               "<p class='message'>{}</p><a class='button' href='{}'>Go to the overview</a></div>",
               std::to_string(status), title, message, visit.to.home())};
}

}  // namespace cw::web
