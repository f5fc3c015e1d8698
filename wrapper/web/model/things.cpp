#include "wrapper/web/model/things.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::web {
namespace {

using rdf::Graph;
using rdf::Term;

constexpr std::array<std::string_view, 7> label_properties{
    rdfs::label,
    "http://www.w3.org/2004/02/skos/core#prefLabel",
    "http://xmlns.com/foaf/0.1/name",
    "https://schema.org/name",
    "http://schema.org/name",
    "http://purl.org/dc/terms/title",
    "http://purl.org/dc/elements/1.1/title"};

void add_value(Line& line, Value value) {
  if (std::ranges::find(line.values, value.term, &Value::term) != line.values.end()) return;
  line.has_more = line.values.size() == Things::most_values;
  if (!line.has_more) line.values.push_back(std::move(value));
}

}  // namespace

bool Line::stands_for(const Field& other) const {
  return property == other.property ||
         (field != nullptr && field->relation && field->relation == other.relation &&
          field->name == other.name && field->column == other.column);
}

Things::Things(const Outline& outline, const query::Engine& engine, exec::Control& control)
    : outline_(outline), engine_(engine), describer_(engine, control), browser_(engine, control) {}

void Things::read(const std::vector<Term>& subjects) {
  const Graph& stated = engine_.graph().stated;
  std::vector<eval::Value> wanted;
  for (const Term& subject : subjects) {
    wanted.push_back(exec::borrowed(subject));
    if (const auto id = stated.find(subject)) rdf::copy_description(stated, *id, triples_);
  }
  std::map<std::pair<Term, Term>, size_t> counts;
  describer_.add_own_triples(wanted, [&](const rdf::Quad& triple) {
    if (counts[{triple.subject, triple.predicate}]++ <= most_values) triples_.add(triple);
  });
}

bool Things::describe(const std::string& iri) {
  query::Page page = describer_.describe(iri, 1);
  triples_ = std::move(page.graph);
  return page.has_more;
}

void Things::complete(const std::vector<Term>& subjects) {
  std::vector<rdf::Quad> shown;
  std::map<std::string, std::set<Term>> unread_cells;  // a mapping's, by their properties
  std::set<Term> named(subjects.begin(), subjects.end());
  for (const Term& subject : subjects) {
    std::map<Term, size_t> counts;
    for (rdf::Quad& triple : about(subject)) {
      if (++counts[triple.predicate] > most_values) continue;
      if (!triple.object.is_literal() && !is_cell(triple.object)) named.insert(triple.object);
      const Field* field = outline_.field(triple.predicate.text);
      if (field != nullptr && !field->value_property.empty() && about(triple.object).empty())
        unread_cells[field->value_property].insert(triple.object);
      shown.push_back(std::move(triple));
    }
  }
  for (const auto& [property, cells] : unread_cells)
    browser_.values(cells, rdf::iri(property),
                    [&](const rdf::Quad& triple) { triples_.add(triple); });
  inferred_.merge(browser_.inferred_among(shown));
  find_labels(named);
}

// A few statements for each class, however many terms there are.
void Things::find_labels(const std::set<Term>& terms) {
  std::map<mapping::Shape, std::set<Term>> by_shape;
  std::set<Term> individuals;
  for (const Term& term : terms) {
    if (outline_.find(term.text) != nullptr || outline_.field(term.text) != nullptr) continue;
    by_shape[engine_.index().shape_of(term)].insert(term);
    individuals.insert(term);
  }
  for (const std::string_view property : label_properties) {
    const Field field{.property = std::string(property)};
    add_labels(individuals, {&field});
  }
  for (const auto& [rank, property] : outline_.loose_names) {
    const Field field{.property = property};
    add_labels(individuals, {&field});
  }
  for (const auto& [shape, alike] : by_shape) {
    const auto classes = outline_.classes_of.find(shape);
    if (classes == outline_.classes_of.end()) continue;
    std::set<std::string> tried;
    for (const size_t index : classes->second) {
      const std::vector<const Field*> fields = outline_.classes[index].naming_fields();
      if (!fields.empty() && tried.insert(fields[0]->property).second) add_labels(alike, fields);
    }
  }
}

void Things::add_labels(std::set<Term> subjects, const std::vector<const Field*>& fields) {
  std::erase_if(subjects, [&](const Term& term) { return labels_.contains(term); });
  if (subjects.empty()) return;
  for (const Field* field : fields) {
    for (const auto& [subject, text] : texts_of(subjects, *field)) {
      if (trim(text).empty()) continue;
      std::string& label = labels_[subject];
      label.append(label.empty() ? "" : " ").append(trim(text));
    }
  }
}

std::map<Term, std::string> Things::texts_of(const std::set<Term>& subjects, const Field& field) {
  std::map<Term, std::vector<Term>> values;
  std::multimap<Term, Term> owners;
  std::set<Term> cells;
  browser_.values(subjects, rdf::iri(field.property), [&](const rdf::Quad& triple) {
    values[triple.subject].push_back(triple.object);
    owners.emplace(triple.object, triple.subject);
    cells.insert(triple.object);
  });
  if (!field.value_property.empty()) {
    browser_.values(cells, rdf::iri(field.value_property), [&](const rdf::Quad& triple) {
      for (auto [owner, end] = owners.equal_range(triple.subject); owner != end; ++owner)
        values[owner->second].push_back(triple.object);
    });
  }
  std::map<Term, std::string> texts;
  for (const auto& [subject, objects] : values) texts[subject] = best_text(objects);
  return texts;
}

std::vector<rdf::Quad> Things::about(const Term& subject) const {
  std::vector<rdf::Quad> found;
  if (const std::optional<Graph::Id> id = triples_.find(subject)) {
    for (const std::uint32_t use : triples_.uses(*id, Graph::subject))
      found.push_back(triples_.quad(triples_.entries()[use]));
  }
  return found;
}

bool Things::is_cell(const Term& term) const {
  return outline_.cells.contains(engine_.index().shape_of(term));
}

// A cell gives way to its literals: that of the field's own column, or else all that it has.
std::vector<Value> Things::values_of(const rdf::Quad& triple, const Field* field) const {
  const bool inferred = inferred_.contains(triple);
  const std::string value_property = field != nullptr ? field->value_property : "";
  std::vector<Value> values;
  if (!value_property.empty() || is_cell(triple.object)) {
    const bool is_thing =
        triple.object.is_iri() && (!is_cell(triple.object) || !classes_of(triple.object).empty());
    for (const rdf::Quad& inner : about(triple.object)) {
      if (value_property.empty() ? outline_.value_properties.contains(inner.predicate.text)
                                 : inner.predicate.is(value_property))
        values.push_back(
            {inner.object, inferred, is_thing ? std::optional(triple.object) : std::nullopt});
    }
    // Merged cells leave a NULL column with a cell and no value.
    if (!values.empty() || is_cell(triple.object)) return values;
  }
  return {{triple.object, inferred, std::nullopt, triple.graph}};
}

Line Things::empty_line(const Term& subject, const std::string& property) const {
  for (const Value& type : classes_of(subject)) {
    const Class* known = outline_.find(type.term.text);
    if (known == nullptr) continue;
    const auto field = std::ranges::find(known->fields, property, &Field::property);
    if (field != known->fields.end())
      return {field->name,
              property,
              &*field,
              {outline_.index.at(known->iri), field - known->fields.begin()}};
  }
  const auto of_cell = outline_.value_properties.find(property);
  if (of_cell != outline_.value_properties.end())
    return {outline_.field(of_cell->second)->name, property};
  const Field* field = outline_.field(property);
  if (field == nullptr) return {property_name(engine_, property), property};
  return {field->name, property, field, outline_.located.at(property)};
}

// A row that is merged with another table's has that table's columns too.
void Things::tell_apart(const Term& subject, std::vector<Line>& lines) const {
  const Class* own = table_of(subject);
  for (Line& line : lines) {
    if (own == nullptr || line.field == nullptr || !line.field->relation ||
        line.field->relation == own->relation)
      continue;
    line.name = outline_.classes[outline_.located.at(line.property).first].name + " · " + line.name;
  }
}

std::vector<Line> Things::lines_of(const Term& subject) const {
  std::vector<Line> lines;
  std::map<std::string, size_t> places;
  for (const rdf::Quad& triple : about(subject)) {
    const std::string& property = triple.predicate.text;
    const bool is_identity = triple.object == subject && outline_.field(property) == nullptr &&
                             owl::local_name(property).starts_with("same-");
    if (property == rdf::type || is_identity) continue;
    if (!places.contains(property)) {
      Line fresh = empty_line(subject, property);
      const auto twin = std::ranges::find_if(lines, [&](const Line& line) {
        return fresh.field != nullptr && line.stands_for(*fresh.field);
      });
      places[property] = twin - lines.begin();
      if (twin == lines.end()) lines.push_back(std::move(fresh));
    }
    Line& line = lines[places[property]];
    for (Value& value : values_of(triple, outline_.field(property)))
      add_value(line, std::move(value));
  }
  std::erase_if(lines, [](const Line& line) { return line.values.empty(); });
  tell_apart(subject, lines);
  std::ranges::stable_sort(lines, {}, &Line::place);
  return lines;
}

std::vector<Value> Things::classes_of(const Term& subject) const {
  std::vector<Value> classes;
  for (const rdf::Quad& triple : about(subject)) {
    if (triple.predicate.is(rdf::type) && triple.object.is_iri())
      classes.push_back({triple.object, inferred_.contains(triple)});
  }
  std::ranges::stable_sort(classes, {}, &Value::inferred);
  return classes;
}

const Class* Things::table_of(const Term& term) const {
  const auto classes = outline_.classes_of.find(engine_.index().shape_of(term));
  if (classes == outline_.classes_of.end()) return nullptr;
  const Class& first = outline_.classes[*classes->second.begin()];
  return first.rows.empty() ? nullptr : &first;
}

std::string Things::label_of(const Term& term) const {
  if (const Class* type = outline_.find(term.text)) return type->name;
  const auto found = labels_.find(term);
  return found != labels_.end() ? found->second : key_of(term);
}

std::string Things::key_of(const Term& term) const {
  const Class* table = table_of(term);
  if (term.is_blank()) return table != nullptr ? "A row of " + table->name : "Unnamed";
  const std::optional<mapping::NodeMatch> match = engine_.index().match(term);
  if (table != nullptr && match && term.text.starts_with(table->rows))
    return table->name + " " + join(match->values, ", ");
  if (match && match->kind->of_key) return join(match->values, ", ");
  std::string name = spelled(engine_, term.text);
  if (!name.starts_with('<')) return name.size() > 1 && name[0] == ':' ? name.substr(1) : name;
  name = name.size() > 2 ? name.substr(1, name.size() - 2) : term.text;
  // The start is the same all down a column, and pushes out of sight what differs.
  if (name.starts_with("http://") || name.starts_with("https://")) {
    const size_t last = name.rfind('/', name.size() - 2);
    name.erase(0, std::max(name.rfind('/', last - 1), name.find('/') + 1) + 1);
  }
  return name.empty() ? term.text : rdf::percent_decode(name).value_or(name);
}

}  // namespace cw::web
