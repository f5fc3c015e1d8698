// The report of `check`, with links to the rows that it names.
#include "wrapper/check/check.hpp"
#include "wrapper/web/pages/knowledge.hpp"
#include "wrapper/web/pages/pages.hpp"
#include "wrapper/web/parts.hpp"

namespace cw::web {
namespace {

Html violation_panel(const Visit& visit, const check::Violation& violation) {
  Html items;
  for (const check::Offender& offender : violation.first) {
    Html values;
    for (const rdf::Term& value : offender.values) values.add(exact_term(visit, value), ", ");
    items += html("<li>{}{}<span class='faint'>{}</span></li>\n",
                  offender.row.empty() ? exact_term(visit, offender.focus)
                                       : Html("The row with " + offender.row),
                  around("<span>{}</span>", values), violation.message);
  }
  if (violation.count > violation.first.size())
    items += html("<li class='faint'>and {} more</li>",
                  with_commas(violation.count - violation.first.size()));
  return panel(html("<code>{}</code>", violation.axiom),
               html("<span class='tag'>{}</span><span class='tag bad'>{}</span>",
                    violation.place.empty() ? "Schema" : without_folders(violation.place),
                    counted(violation.count, "violation")),
               html("<ul class='offenders'>{}</ul>", items));
}

// The reason may be a database's own words.
Html unchecked_panel(const Visit& visit, const std::vector<std::string>& lines) {
  Html items;
  for (const std::string& line : lines) {
    visit.log(line);
    const size_t start = line.rfind('/', line.find(": ")) + 1;
    items += html("<li><code>{}</code></li>\n",
                  line.substr(start, line.find(" is not checked: ", start) - start));
  }
  return panel("Not checked", "The server's log says why",
               around("<ul class='remarks'>{}</ul>", items));
}

}  // namespace

Page check_page(const Visit& visit) {
  const check::Report report = check::check_graph(visit.engine(), visit.control);
  std::uint64_t total = 0;
  Html panels;
  for (const check::Violation& violation : report.violations) {
    total += violation.count;
    panels += violation_panel(visit, violation);
  }
  const Html verdict =
      total == 0
          ? html(
                "<section class='notice good'><h2>No violations</h2><p>The data meets every "
                "constraint that was checked, of the Schema and of the knowledge.</p></section>")
          : html(
                "<section class='notice bad'><h2>{} of {}</h2><p>Either the data is wrong, or the "
                "constraint is.</p></section>",
                counted(total, "violation"), counted(report.violations.size(), "constraint"));
  return knowledge_frame(visit, "check",
                         html("{}{}{}", verdict, panels, unchecked_panel(visit, report.unchecked)));
}

}  // namespace cw::web
