#include "wrapper/web/pages/rows.hpp"

#include "wrapper/web/model/answers.hpp"
#include "wrapper/web/parts.hpp"

namespace cw::web {
namespace {

using namespace std::chrono_literals;

constexpr size_t rows_of_a_page = 20;
constexpr size_t values_of_a_cell = 3;

struct Row {
  rdf::Term subject;
  std::vector<Line> lines;

  const Line* line_for(const Line& column) const {
    const auto found = std::ranges::find_if(lines, [&](const Line& line) {
      return column.field != nullptr ? line.stands_for(*column.field)
                                     : line.property == column.property;
    });
    return found == lines.end() ? nullptr : &*found;
  }
  // A column that is a foreign key shows the row that it leads to, where there is one.
  const Line* shown_for(const Line& column) const {
    const auto link =
        std::ranges::find_if(lines, [&](const Line& line) { return is_link_over(line, column); });
    return link != lines.end() ? &*link : line_for(column);
  }
  static bool is_link_over(const Line& line, const Line& column) {
    return line.field != nullptr && column.field != nullptr &&
           line.field->is_link_over(*column.field);
  }
};

// As lines with no values.
std::vector<Line> columns_of(const Class* type, const std::vector<Row>& rows) {
  Row columns;
  const auto add = [&](const Line& line) {
    const auto covers = [&](const Line& column) { return Row::is_link_over(line, column); };
    if (columns.line_for(line) == nullptr && std::ranges::none_of(columns.lines, covers))
      columns.lines.push_back({line.name, line.property, line.field});
  };
  if (type != nullptr) {
    for (const Field& field : type->fields) {
      if (field.relation) add({field.name, field.property, &field});
    }
  }
  for (const Row& row : rows) std::ranges::for_each(row.lines, add);
  return std::move(columns.lines);
}

// Whether the column has values, and all of them pass.
bool holds_only(const Line& column, const std::vector<Row>& rows, bool (*passes)(const Value&)) {
  bool any = false;
  for (const Row& row : rows) {
    const Line* line = row.shown_for(column);
    if (line != nullptr && !std::ranges::all_of(line->values, passes)) return false;
    any = any || line != nullptr;
  }
  return any;
}

// `is_marked` if the column's head says already that its values are inferred.
Html cell(const Visit& visit, const Things& things, const Line* line, bool is_marked) {
  Html text;
  if (line == nullptr) return text;
  for (size_t i = 0; i < std::min(line->values.size(), values_of_a_cell); ++i) {
    Value value = line->values[i];
    value.inferred = value.inferred && !is_marked;
    text.add(shown_value(visit, things, value, brief_text), ", ");
  }
  if (line->values.size() > values_of_a_cell) text += html(" <span class='faint'>and more</span>");
  return text;
}

Html rows_table(const Visit& visit, const Things& things, const RowSet& set,
                const std::vector<Row>& rows) {
  const std::vector<Line> columns = columns_of(set.type, rows);
  const bool has_names =
      std::ranges::any_of(rows, [](const Row& row) { return row.subject.is_iri(); });
  const auto is_inferred = [&](const Row& row) {
    return things.is_inferred({row.subject, rdf::iri(set.property), rdf::iri(set.object)});
  };
  const bool all_inferred = std::ranges::all_of(rows, is_inferred);
  Html head;
  std::vector<Html> cells(rows.size());
  if (has_names) {
    head = html("<th scope='col'>Row{}</th>", inferred_mark(all_inferred));
    for (size_t r = 0; r < rows.size(); ++r) {
      const rdf::Term& subject = rows[r].subject;
      cells[r] = html("<th scope='row'>{}{}</th>",
                      subject.is_iri() ? link(visit, subject.text, things.key_of(subject)) : Html(),
                      inferred_mark(!all_inferred && is_inferred(rows[r])));
    }
  }
  for (const Line& column : columns) {
    const bool numbers = holds_only(column, rows, [](const Value& v) { return is_number(v.term); });
    const bool inferred = holds_only(column, rows, [](const Value& v) { return v.inferred; });
    const char* style = numbers ? "number" : "text";
    head +=
        html("<th scope='col' class='{}'>{}{}</th>", style, column.name, inferred_mark(inferred));
    for (size_t r = 0; r < rows.size(); ++r)
      cells[r] += html("<td class='{}'>{}</td>", style,
                       cell(visit, things, rows[r].shown_for(column), inferred));
  }
  Html body;
  for (const Html& row : cells) body += html("<tr>{}</tr>\n", row);
  return table("Rows", head, body);
}

Html pager(const RowSet& set, std::uint64_t page, bool has_more,
           std::optional<std::uint64_t> total) {
  if (page == 1 && !has_more) return {};
  const auto step = [&](const char* name, const char* relation, std::uint64_t to, bool possible) {
    return possible ? html("<a class='button small' rel='{}' href='{}'>{}</a>", relation,
                           set.address + std::to_string(to), name)
                    : html("<span class='button small off'>{}</span>", name);
  };
  const std::uint64_t last = (total.value_or(0) + rows_of_a_page - 1) / rows_of_a_page;
  return html("<nav class='pager' aria-label='Pages'>{}{}{}{}</nav>",
              step("First", "first", 1, page > 1), step("Previous", "prev", page - 1, page > 1),
              step("Next", "next", page + 1, has_more),
              step("Last", "last", last, last > 0 && last != page));
}

}  // namespace

Html rows_panel(const Visit& visit, const RowSet& set, std::uint64_t page) {
  const std::uint64_t skipped = (page - 1) * rows_of_a_page;
  Things things(visit.outline(), visit.engine(), visit.control);
  std::vector<rdf::Term> subjects = things.browser().subjects(
      rdf::iri(set.property), rdf::iri(set.object), skipped, rows_of_a_page + 1);
  const bool has_more = subjects.size() > rows_of_a_page;
  if (has_more) subjects.pop_back();
  things.read(subjects);
  things.complete(subjects);
  visit.control.release();

  std::optional<std::uint64_t> total = skipped + subjects.size();
  if (has_more || (subjects.empty() && page > 1))
    total = QuickLook(visit.engine(), visit.watchdog, 500ms).count(set.property, set.object);
  const Html steps = pager(set, page, has_more, total);
  if (subjects.empty())
    return panel("Rows", steps,
                 empty_note(page == 1 ? "There are no rows." : "There are no rows this far on."));

  std::vector<Row> rows;
  rows.reserve(subjects.size());
  for (const rdf::Term& subject : subjects) rows.push_back({subject, things.lines_of(subject)});
  const std::string range = steps.empty() ? counted(rows.size(), "row")
                                          : with_commas(skipped + 1) + "–" +
                                                with_commas(skipped + rows.size()) +
                                                (total ? " of " + with_commas(*total) : "");
  return panel("Rows", html("<span class='range'>{}</span>{}", range, steps),
               rows_table(visit, things, set, rows));
}

}  // namespace cw::web
