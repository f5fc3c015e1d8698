#include "ak/suggest/matching/matcher.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

bool are_near(db::Type form, const std::vector<db::Type>& forms) {
  using enum db::Type;
  const auto family = [](db::Type type) {
    if (type == decimal || type == real) return integer;
    return type == timestamp ? date : type;
  };
  return forms[0] == any || family(form) == family(forms[0]);
}

}  // namespace

void Matcher::run() {
  for (const size_t c : table_.sampled) {
    if (!table_.refers_by(c) && !table_.columns[c].is_echo) match_column(c);
  }
  for (const Reference& reference : table_.references) match_link(reference);
  for (const Table& other : study_.tables) {
    match_pairs(other);
    for (const Reference& reference : other.references) match_backward(other, reference);
  }
  std::ranges::stable_sort(lines_, std::greater(), [](const Line& l) { return l.match.likeness; });

  // Sure matches come as one suggestion, and each doubtful one on its own.
  std::set<std::string> used;
  std::vector<Line> sure;
  for (Line& line : lines_) {
    if (!used.insert(line.match.entry->iri).second || line.turtle.empty()) continue;
    if (line.match.likeness >= 0.95 && line.fits && line.needs.empty()) {
      sure.push_back(std::move(line));
    } else {
      offer({line}, line.tag + ":" + Terms::tag_of(terms_.spell(line.match.entry->iri)));
    }
  }
  if (!sure.empty()) offer(sure, terms_.tag(table_) + ":" + Terms::tag_of(vocabulary_.name));
  match_address();
}

bool Matcher::suits_table(const Entry& entry) const {
  if (entry.suits_any_agent && typing_.is_agent && typing_.type.empty()) return true;
  return vocabulary_.is_within(typing_.type, entry.domains) &&
         (entry.is_for_agents || !typing_.is_agent);
}

// Whether the knowledge has matched it to this entry, or to another of its namespace.
bool Matcher::is_said(const Known::Iris& meanings, const Entry& entry) const {
  const std::string_view space(entry.iri.data(),
                               entry.iri.size() - owl::local_name(entry.iri).size());
  return std::ranges::any_of(meanings, [&](const std::string& iri) {
    return iri == entry.iri || (iri.starts_with(space) && !terms_.is_own(iri));
  });
}

bool Matcher::is_column_said(size_t c, const Entry& entry) const {
  return is_said(study_.known.stands_for(terms_.value(table_, c)), entry) ||
         is_said(study_.known.above(terms_.column(table_, c)), entry);
}

// A subclass row would have two values, its own and its parent's.
bool Matcher::is_inherited(const Entry& entry) const {
  return entry.is_functional && table_.parent;
}

void Matcher::match_column(size_t c) {
  const Column& column = table_.columns[c];
  const Match match =
      best_match(vocabulary_, Entry::Role::value, names_of_column(table_, c), [&](const Entry& e) {
        return suits_table(e) && !is_inherited(e) &&
               (e.forms.empty() || contains(e.forms, column.form) ||
                (!e.is_exact && are_near(column.form, e.forms)));
      });
  if (match.entry == nullptr) return;
  const Entry& entry = *match.entry;
  Line& line = lines_.emplace_back(Line{match, table_.name_of(c), terms_.tag(table_, {c})});
  if (is_column_said(c, entry)) return;
  const std::string value = terms_.spell(terms_.value(table_, c));
  line.subject = terms_.column(table_, c);
  line.cues = table_.own_words(c);
  line.fits = entry.forms.empty() || contains(entry.forms, column.form);
  line.turtle = terms_.has_cells(table_)
                    ? fmt::format("{} owl:propertyChainAxiom ( {} {} ) .\n",
                                  terms_.spell(entry.iri), terms_.spell(line.subject), value)
                    : fmt::format("{} rdfs:subPropertyOf {} .\n", value, terms_.spell(entry.iri));
}

// A compound address is a thing of its own, so it is the one to have a city.
void Matcher::match_address() {
  const auto any = [](const Entry&) { return true; };
  const Match type = best_match(vocabulary_, Entry::Role::type, {{"address"}}, any);
  if (table_.address.empty() || type.entry == nullptr) return;
  const Match link = best_match(vocabulary_, Entry::Role::link, {{"address"}}, [&](const Entry& e) {
    return suits_table(e) && !is_inherited(e) && vocabulary_.is_within(type.entry->iri, e.ranges);
  });
  const std::string cell = terms_.column(table_, table_.address[0]);
  if (link.entry == nullptr || is_said(study_.known.above(cell), *link.entry)) return;
  std::vector<Line> lines{
      {link,
       "the address",
       "",
       fmt::format("{} rdfs:subPropertyOf {} ; rdfs:range {} .\n", terms_.spell(cell),
                   terms_.spell(link.entry->iri), terms_.spell(type.entry->iri)),
       cell,
       {"address"},
       table_.address_needs}};
  std::set<const Entry*> used;
  db::Key columns = table_.address;
  if (table_.address_country) columns.push_back(*table_.address_country);
  for (const size_t c : columns) {
    const Match part = best_match(
        vocabulary_, Entry::Role::value, names_of_column(table_, c), [&](const Entry& e) {
          return !e.domains.empty() && vocabulary_.is_within(type.entry->iri, e.domains) &&
                 (e.forms.empty() || contains(e.forms, table_.columns[c].form));
        });
    if (part.entry == nullptr || !used.insert(part.entry).second) continue;
    const std::string value = terms_.spell(terms_.value(table_, c));
    const std::string property = terms_.spell(part.entry->iri);
    lines.push_back({part, "its " + table_.name_of(c), "",
                     c == table_.address_country
                         ? fmt::format("{} owl:propertyChainAxiom\n  ( {} {} {} ) .\n", property,
                                       terms_.spell(owl::Role{cell, true}),
                                       terms_.spell(terms_.column(table_, c)), value)
                         : fmt::format("{} rdfs:subPropertyOf {} .\n", value, property)});
  }
  offer(lines, terms_.tag(table_, {table_.address[0]}) + ":" +
                   Terms::tag_of(terms_.spell(link.entry->iri)));
}

std::string Matcher::reason_for(const std::vector<Line>& lines) {
  const Match& match = lines[0].match;
  if (!match.entry->precedent.empty())
    return fmt::format("The knowledge says so of {}, which has the same name.",
                       match.entry->precedent);
  if (match.likeness < 0.6) return "The names differ, but no other property joins these classes.";
  return fmt::format("The names {}, and the types {}.",
                     match.likeness >= 0.95 ? "mean the same" : "are alike",
                     lines[0].fits ? "agree" : "are near");
}

void Matcher::offer(const std::vector<Line>& lines, std::string id) {
  Suggestion suggestion{.id = std::move(id),
                        .kind = Kind::property_match,
                        .evidence = {reason_for(lines)},
                        .confidence = static_cast<int>(86 * lines[0].match.likeness),
                        .relations = {table_.index},
                        .needs = lines[0].needs};
  std::vector<std::string> pairs;
  std::vector<std::string> properties;
  Words cues;
  for (const Line& line : lines) {
    properties.push_back(terms_.spell(line.match.entry->iri));
    pairs.push_back(line.label + " is " + properties.back());
    suggestion.turtle += line.turtle;
    cues = std::move(cues) + line.cues;
    if (!line.match.entry->domains.empty() && !typing_.type.empty())
      suggestion.confidence = std::min(suggestion.confidence, typing_.confidence + 5);
  }
  suggestion.title = fmt::format("In {}, {}", table_.label, listed(pairs, 3));
  suggestion.effect = fmt::format("Queries can ask for {}.", listed(properties, 20));
  if (lines.size() == 1) suggestion.subject = lines[0].subject;
  if (!lines[0].fits) {
    suggestion.confidence -= 25;
    suggestion.caution = fmt::format(
        "The property takes {}, which these values are not. With its ontology attached, check "
        "would report them, so this is left as a comment.",
        terms_.spell(lines[0].match.entry->datatype));
    hold_back(suggestion);
  }
  study_.add(std::move(suggestion), std::move(cues));
}

void match_properties(Study& study, const Vocabulary& vocabulary,
                      const std::vector<Typing>& typings) {
  for (const Table& table : study.tables) {
    if (!table.sampled.empty()) Matcher(study, vocabulary, typings, table).run();
  }
}

}  // namespace cw::suggest
