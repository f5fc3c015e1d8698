#include "wrapper/web/parts.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/rdf/write/format.hpp"

namespace cw::web {
namespace {

// 1.5 for 1.5E0, and a space between a date and its time.
std::string for_people(const rdf::Term& term) {
  double number = 0;
  const char* end = term.text.data() + term.text.size();
  if (term.datatype == xsd::double_type &&
      std::from_chars(term.text.data(), end, number).ptr == end && std::isfinite(number) &&
      number != 0)
    return fmt::format("{}", number);
  if (term.datatype == xsd::double_type && term.text == "0.0E0") return "0";
  return term.datatype == xsd::date_time ? replace_all(term.text, "T", " ") : term.text;
}

Html blank_node(const Visit& visit, const Things& things, const rdf::Term& node, size_t depth);

Html shown(const Visit& visit, const Things& things, const Value& value, size_t longest,
           size_t depth) {
  Html text;
  if (value.term.is_literal()) {
    text = literal(value.term, longest);
    if (value.cell) text = link(visit, value.cell->text, text);
  } else if (value.term.is_iri()) {
    text = link(visit, value.term.text, shortened(things.label_of(value.term), brief_text, "…"));
  } else {
    text = blank_node(visit, things, value.term, depth);
  }
  if (value.graph) text += html(" <span class='tag'>in {}</span>", exact_term(visit, *value.graph));
  return text += inferred_mark(value.inferred);
}

// It has no page, so what is known of it stands in its place.
Html blank_node(const Visit& visit, const Things& things, const rdf::Term& node, size_t depth) {
  constexpr size_t deepest = 3;
  Html pairs;
  for (const Line& line : depth < deepest ? things.lines_of(node) : std::vector<Line>()) {
    Html values;
    for (const Value& value : line.values)
      values.add(shown(visit, things, value, brief_text, depth + 1), ", ");
    pairs += html("<span><span class='faint'>{}</span> {}</span> ", line.name, values);
  }
  return pairs.empty() ? html("<span class='faint'>{}</span>", things.label_of(node))
                       : html("<span class='unnamed'>{}</span>", pairs);
}

Html with_links(const Visit& visit, const Axiom& axiom) {
  Html text;
  std::string_view rest = axiom.text;
  while (!rest.empty()) {
    const size_t end = rest.starts_with('"') ? rest.find('"', 1) : rest.find_first_of(" ,(){}\"");
    const std::string word(rest.substr(
        0, rest.starts_with('"') && end < rest.size() ? end + 1 : std::max<size_t>(end, 1)));
    const auto term = axiom.terms.find(word);
    text += term == axiom.terms.end() || term->second.empty() ? Html(word)
                                                              : link(visit, term->second, word);
    rest.remove_prefix(word.size());
  }
  return text;
}

}  // namespace

std::string without_folders(const std::string& place) {
  return place.substr(place.rfind('/') + 1);
}

Html heading(const Html& eyebrow, const Html& title, const Html& details, const Html& actions) {
  return html("<header class='heading'><div>{}<h1>{}</h1>{}</div>{}</header>\n",
              around("<p class='eyebrow'>{}</p>", eyebrow), title, details,
              around("<div class='actions'>{}</div>", actions));
}

Html panel(const Html& title, const Html& aside, const Html& content) {
  if (content.empty()) return {};
  return html("<section class='panel'><header><h2>{}</h2>{}</header>{}</section>\n", title,
              around("<div class='aside'>{}</div>", aside), content);
}

Html table(std::string_view label, const Html& head, const Html& rows) {
  return html(
      "<div class='scroll' tabindex='0' role='region' aria-label='{}'><table class='grid'>"
      "<thead><tr>{}</tr></thead><tbody>\n{}</tbody></table></div>",
      label, head, rows);
}

Html empty_note(const Html& text) {
  return html("<p class='empty'>{}</p>", text);
}

Html inferred_mark(bool inferred) {
  return inferred ? html(
                        " <span class='tag inferred' title='Follows from the knowledge'>"
                        "inferred</span>")
                  : Html();
}

Html download_menu(const std::vector<Download>& downloads) {
  Html items;
  for (const Download& download : downloads) {
    items += html("<a href='{}' download='{}'>{}</a>", download.address, download.file_name,
                  download.label);
  }
  return around(
      "<details class='menu'><summary class='button'>Download</summary><div>{}</div></details>",
      items);
}

std::vector<Download> graph_downloads(const std::string& address, const std::string& name) {
  static_assert(rdf::formats.size() == 6);
  constexpr std::array labels{"Turtle", "N-Triples", "N-Quads", "TriG", "RDF/XML", "JSON-LD"};
  std::vector<Download> downloads;
  downloads.reserve(rdf::formats.size());
  for (const rdf::Format& format : rdf::formats) {
    downloads.push_back({labels.at(static_cast<size_t>(format.id)),
                         address + std::string(format.name),
                         name + "." + std::string(format.extension)});
  }
  return downloads;
}

bool is_number(const rdf::Term& term) {
  return is_one_of(term.datatype, {xsd::integer, xsd::decimal, xsd::double_type});
}

Html literal(const rdf::Term& term, size_t longest) {
  if (term.text.empty()) return html("<span class='faint'>empty</span>");
  if (term.datatype == xsd::hex_binary) {
    constexpr size_t digits = 32;
    return html("<code>{}</code> <span class='faint'>{}</span>", shortened(term.text, digits, "…"),
                counted(term.text.size() / 2, "byte"));
  }
  const std::string text = shortened(for_people(term), longest, "…");
  if (!term.language.empty())
    return html("<bdi lang='{}'>{}</bdi> <span class='faint'>@{}</span>", term.language, text,
                term.language);
  if (term.datatype.empty()) return html("<bdi>{}</bdi>", text);
  return html("<bdi title='{}'>{}</bdi>", owl::local_name(term.datatype), text);
}

Html link(const Visit& visit, const std::string& iri, const Html& text) {
  return html("<a href='{}' title='{}'>{}</a>", visit.to.of(iri), iri, text);
}

Html class_link(const Visit& visit, const Class& type) {
  return link(visit, type.iri, type.name);
}

Html exact_term(const Visit& visit, const rdf::Term& term) {
  constexpr size_t longest = 1000;
  if (term.is_literal()) return literal(term, longest);
  if (term.is_blank()) return html("<span class='faint'>_:{}</span>", term.text);
  const std::string name = spelled(visit.engine(), term.text);
  return link(visit, term.text,
              name.starts_with('<') && name.size() > 2 ? name.substr(1, name.size() - 2) : name);
}

Html shown_value(const Visit& visit, const Things& things, const Value& value, size_t longest) {
  return shown(visit, things, value, longest, 0);
}

Html axiom_list(const Visit& visit, const std::vector<const Axiom*>& axioms) {
  constexpr size_t most_open = 6;
  Html stated;
  Html inferred;
  Html of_schema;
  size_t schema_count = 0;
  for (const Axiom* axiom : axioms) {
    const Html text = with_links(visit, *axiom);
    if (axiom->inferred) {
      inferred += html("<li><code>{}</code>{}</li>\n", text, inferred_mark(true));
    } else if (!axiom->place.empty()) {
      stated += html("<li><code>{}</code> <span class='tag'>{}</span></li>\n", text,
                     without_folders(axiom->place));
    } else {
      of_schema += html("<li><code>{}</code></li>\n", text);
      ++schema_count;
    }
  }
  stated += inferred;
  if (schema_count <= most_open) return around("<ul class='axioms'>{}</ul>", stated += of_schema);
  return html(
      "{}<details class='fold'><summary>{} of the Schema</summary><ul "
      "class='axioms'>{}</ul></details>",
      around("<ul class='axioms'>{}</ul>", stated), counted(schema_count, "axiom"), of_schema);
}

}  // namespace cw::web
