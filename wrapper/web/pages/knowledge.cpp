// The knowledge files, what went wrong in them, and the axioms that have less than their effect.
#include "wrapper/web/pages/knowledge.hpp"

#include "drivers/base/text.hpp"
#include "wrapper/web/pages/pages.hpp"
#include "wrapper/web/parts.hpp"

namespace cw::web {
namespace {

namespace fs = std::filesystem;

// A message about a file: "people.ttl:12:3" and what follows it.
struct Remark {
  std::string place;
  std::string text;
};

// Messages about anything else may hold a database's own words, and are for the log alone.
std::optional<Remark> remark_of(const std::string& message, const LoadLog& log) {
  if (message.starts_with("the knowledge, with")) return Remark{"", message};
  const size_t end = message.find(": ");
  if (end == std::string::npos) return std::nullopt;
  const std::string place = without_folders(message.substr(0, end));
  const bool is_of_file = std::ranges::any_of(log.files, [&](const fs::path& file) {
    return (place + ":").starts_with(file.filename().string() + ":");
  });
  if (!is_of_file) return std::nullopt;
  std::string text = message.substr(end + 2);
  for (const fs::path& file : log.files) {
    if (file.has_parent_path()) text = replace_all(text, file.string(), file.filename().string());
  }
  return Remark{place, text};
}

std::string safe_text(const Remark& remark, const LoadLog& log) {
  return log.hides ? "The server's log has the message, since it may name what is hidden."
                   : remark.text;
}

Html failure(const LoadLog& log) {
  if (log.failure.empty()) return {};
  const std::optional<Remark> remark = remark_of(log.failure, log);
  return html(
      "<section class='notice bad' role='alert'><h2>The last reload failed</h2><pre>{}</pre>"
      "<p>The graph stays as it was until that is mended.</p></section>",
      remark ? remark->place + ": " + safe_text(*remark, log) : "The server's log says why.");
}

Html files(const Visit& visit) {
  const LiveGraph& graph = visit.graph();
  std::map<std::string, std::uint64_t> statements;
  for (const auto& [entry, place] : graph.places) ++statements[place.substr(0, place.rfind(':'))];
  if (statements.empty()) {
    return panel("Files", "",
                 html("<div class='empty'><p>No knowledge is attached yet. The suggestions are a "
                      "good start: tick "
                      "those that are true, download them, and attach the file.</p>"
                      "<a class='button primary' href='{}'>See the suggestions</a></div>",
                      visit.to.page("suggestions")));
  }
  Html rows;
  for (const auto& [file, count] : statements)
    rows += html("<li><span>{}</span><span class='faint'>{}</span></li>\n", without_folders(file),
                 counted(count, "statement"));
  const bool is_served = !graph.data_only && !graph.view.sources.empty();
  return panel(
      "Files",
      is_served ? download_menu(graph_downloads(
                      visit.to.of(graph.view.sources[0].names.knowledge(), "format="), "knowledge"))
                : Html(),
      html("<ul class='remarks'>{}</ul>", rows));
}

Html warnings(const Visit& visit, const LoadLog& log) {
  Html items;
  for (const std::string& message : log.warnings) {
    const std::optional<Remark> remark = remark_of(message, log);
    if (remark && !contains(visit.guide.omissions(), message))
      items += html("<li><p>{}</p>{}</li>\n", safe_text(*remark, log),
                    around("<span class='tag'>{}</span>", remark->place));
  }
  return panel("Warnings", "", around("<ul class='remarks'>{}</ul>", items));
}

// These are about axioms that were admitted, so they name nothing hidden.
Html omissions(const Visit& visit, const LoadLog& log) {
  if (visit.graph().places.empty()) return {};
  Html items;
  for (const std::string& message : visit.guide.omissions()) {
    const Remark remark = remark_of(message, log).value_or(Remark{"", message});
    const size_t end = std::min(remark.text.find(": "), remark.text.size());
    items +=
        html("<li><div><code>{}</code><p class='comment'>{}</p></div>{}</li>\n",
             remark.text.substr(0, end), remark.text.substr(std::min(end + 2, remark.text.size())),
             around("<span class='tag'>{}</span>", remark.place));
  }
  const char* none = visit.graph().reasoning.program ? "Every axiom has its full effect."
                                                     : "Nothing is inferred from these files.";
  return panel("Axioms without their full effect", "",
               items.empty() ? empty_note(none) : html("<ul class='remarks'>{}</ul>", items));
}

}  // namespace

Page knowledge_frame(const Visit& visit, std::string_view name, const Html& content) {
  Page page{.section = Section::knowledge};
  Html tabs;
  for (const auto& [show, title] :
       {std::pair{"knowledge", "Files"}, {"check", "Check"}, {"suggestions", "Suggestions"}}) {
    tabs += html("<a href='{}' aria-current='{}'>{}</a>", visit.to.page(show),
                 name == show ? "page" : "false", title);
    if (name == show) page.title = title;
  }
  page.body =
      html("<div class='narrow'>{}<nav class='tabs' aria-label='Knowledge'>{}</nav>{}</div>",
           heading("", "Knowledge",
                   html("<p class='lead'>What OWL files say the database means, and what more they "
                        "could say.</p>"),
                   ""),
           tabs, content);
  return page;
}

Page knowledge_page(const Visit& visit, const LoadLog& log) {
  return knowledge_frame(
      visit, "knowledge",
      html("{}{}{}{}", failure(log), files(visit), warnings(visit, log), omissions(visit, log)));
}

}  // namespace cw::web
