// What stands beneath the editor: a query's results, its plan, or why it failed.
#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "wrapper/web/model/answers.hpp"
#include "wrapper/web/pages/pages.hpp"
#include "wrapper/web/parts.hpp"

namespace cw::web {
namespace {

constexpr size_t most_rows = 1000;

Html results_table(const Visit& visit, const Answer& answer) {
  if (answer.truth) return html("<p class='truth'>{}</p>", *answer.truth ? "Yes" : "No");
  if (answer.rows.empty()) return empty_note("Nothing matches. The plan may say why.");
  std::vector<const char*> styles;
  Html head;
  for (size_t v = 0; v < answer.variables.size(); ++v) {
    const bool numbers = std::ranges::all_of(answer.rows, [&](const auto& row) {
      const std::optional<rdf::Term>& term = row[v];
      return !term || is_number(*term);
    });
    styles.push_back(numbers ? "number" : "text");
    head += html("<th scope='col' class='{}'>{}</th>", styles.back(), answer.variables[v]);
  }
  Html body;
  for (const auto& row : answer.rows) {
    Html cells;
    for (size_t v = 0; v < row.size(); ++v) {
      const std::optional<rdf::Term>& term = row[v];
      cells += html("<td class='{}'>{}</td>", styles[v], term ? exact_term(visit, *term) : Html());
    }
    body += html("<tr>{}</tr>\n", cells);
  }
  return table("Results", head, body);
}

std::vector<Download> downloads_of(const sparql::Query& query, const std::string& again) {
  const std::string address = again + "&format=";
  if (query::gives_graph(query)) return graph_downloads(address, "results");
  return {{"CSV", address + "csv", "results.csv"},
          {"TSV", address + "tsv", "results.tsv"},
          {"JSON", address + "json", "results.json"},
          {"XML", address + "xml", "results.xml"}};
}

Html plan_line(std::string_view line) {
  constexpr std::string_view statement = "SQL: ";
  if (line.starts_with(statement))
    return html("<pre class='sql'>{}</pre>", line.substr(statement.size()));
  const size_t measure = line.ends_with(']') ? line.rfind("  [") : std::string_view::npos;
  if (measure != std::string_view::npos) {
    return html("<p class='step'>{} <span class='tag'>{}</span></p>", line.substr(0, measure),
                line.substr(measure + 3, line.size() - measure - 4));
  }
  // An operator begins with a capital, and a remark on one doesn't.
  return html("<p class='{}'>{}</p>", line[0] >= 'a' && line[0] <= 'z' ? "remark" : "step", line);
}

// The lines from `next` on that are indented by `depth` or more.
Html plan_tree(const std::vector<std::string_view>& lines, size_t& next, size_t depth) {
  Html items;
  while (next < lines.size()) {
    const size_t indent = lines[next].find_first_not_of(' ');
    if (indent == std::string_view::npos || indent < depth) break;
    const Html line = plan_line(lines[next++].substr(indent));
    items += html("<li>{}{}</li>\n", line, plan_tree(lines, next, indent + 1));
  }
  return around("<ul>{}</ul>", items);
}

Html output_panel(Output output, const std::string& again, const Html& aside, const Html& content) {
  const auto tab = [&](Output which, const char* show, const char* name) {
    return html("<a href='{}&amp;show={}' data-show='{}' aria-current='{}'>{}</a>", again, show,
                show, which == output ? "page" : "false", name);
  };
  return html(
      "<section class='panel output'><header><nav class='tabs' aria-label='Output'>{}{}{}</nav>"
      "<div class='aside'>{}</div></header>{}</section>",
      tab(Output::results, "results", "Results"), tab(Output::plan, "plan", "Plan"),
      tab(Output::measured_plan, "timings", "Timings"), aside, content);
}

}  // namespace

Html query_output(const Visit& visit, sparql::Query query, Output output,
                  const std::string& again) {
  const auto start = std::chrono::steady_clock::now();
  query::Prepared prepared(visit.engine(), std::move(query), visit.control, visit.log);
  if (output != Output::results) {
    const std::string plan = prepared.explain(output == Output::measured_plan, sql::Reader::client);
    size_t next = 0;
    return output_panel(output, again, "",
                        html("<div class='plan'>{}</div>", plan_tree(split(plan, '\n'), next, 0)));
  }
  const Answer answer = first_rows(prepared, most_rows);
  const std::chrono::duration<double, std::milli> took = std::chrono::steady_clock::now() - start;
  std::string summary = fmt::format("{:.0f} ms", std::max(took.count(), 1.0));
  if (!answer.truth) {
    summary = fmt::format(
        "{}{} in {}", answer.has_more ? "The first " : "",
        counted(answer.rows.size(), query::gives_graph(prepared.query()) ? "triple" : "row"),
        summary);
  }
  return output_panel(output, again,
                      html("<span class='range'>{}</span>{}", summary,
                           download_menu(downloads_of(prepared.query(), again))),
                      results_table(visit, answer));
}

Html query_failure(const std::string& message, unsigned line, unsigned column) {
  return html(
      "<section class='output notice bad' role='alert' data-line='{}' "
      "data-column='{}'><pre>{}</pre></section>",
      std::to_string(line), std::to_string(column), message);
}

}  // namespace cw::web
