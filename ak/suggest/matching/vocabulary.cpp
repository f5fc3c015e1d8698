#include "ak/suggest/matching/vocabulary.hpp"

#include <array>

#include "drivers/base/text.hpp"
#include "mapping/rdf/built_in.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/values/literal.hpp"

namespace cw::suggest {
namespace {

using owl::Axiom;
using owl::ClassExpression;

// The common words, and the spellings that mean them, run together.
constexpr std::array<std::pair<std::string_view, std::string_view>, 16> synonyms{{
    {"first_name", "firstname fname givenname forename"},
    {"last_name", "lastname lname familyname surname"},
    {"birth_date", "birthdate dob dateofbirth birthday born"},
    {"postal_code", "postalcode postcode zip zipcode"},
    {"phone", "telephone tel phonenumber telephonenumber phoneno"},
    {"email", "email emailaddress mail"},
    {"description", "desc descr"},
    {"quantity", "qty"},
    {"organization", "organisation org"},
    {"color", "colour"},
    {"gender", "sex"},
    {"number", "num nr"},
    {"address", "addr"},
    {"department", "dept"},
    {"date", "dt"},
    {"name", "nm"},
}};

// The forms of the literals that are within a datatype.
std::vector<db::Type> forms_within(const std::string& datatype) {
  using enum db::Type;
  if (!datatype.starts_with(xsd::ns)) {
    return datatype == rdf::plain_literal || datatype == rdf::lang_string ? std::vector{text}
                                                                          : std::vector<db::Type>();
  }
  if (datatype == xsd::string) return {text};
  if (datatype == xsd::decimal) return {decimal, integer};
  if (const std::optional<db::Type> form = mapping::form_of_datatype(datatype)) return {*form};
  const std::string name = lower(owl::local_name(datatype));
  if (has_text(name, "int") || has_text(name, "long") || has_text(name, "short")) return {integer};
  return {any};
}

// None if it is more than a name or a union of names, and so can't be held against a table.
std::optional<Known::Iris> alternatives(const ClassExpression& type) {
  if (type.kind == ClassExpression::Kind::named)
    return rdf::is_built_in(type.name) ? std::nullopt : std::optional(Known::Iris{type.name});
  if (type.kind != ClassExpression::Kind::any) return std::nullopt;
  Known::Iris names;
  for (const ClassExpression& part : type.parts) names.insert(part.name);
  return names;
}

class Reader {
 public:
  explicit Reader(const rdf::Graph& graph) : graph_(graph), known_(graph) {}

  Vocabulary read() {
    for (const rdf::Graph::Entry& triple : graph_.entries()) note_declaration(graph_.quad(triple));
    for (const Axiom& axiom : known_.ontology().axioms) note_use(axiom);
    Vocabulary vocabulary{"the given ontology"};
    for (const std::string& iri : types_) {
      vocabulary.entries.push_back(entry_for(iri, Entry::Role::type));
      vocabulary.superclasses[iri] = known_.above(iri);
    }
    for (const std::string& iri : properties_) {
      if (known_.is_under(iri, Axiom::Kind::inverse_functional) ||
          known_.is_under(iri, Axiom::Kind::key))
        continue;
      add_property(iri, vocabulary.entries);
    }
    // Of two terms with one name, the ontology's own wins over one that it only mentions.
    std::ranges::stable_sort(vocabulary.entries, std::greater(),
                             [&](const Entry& entry) { return statements_about(entry); });
    return vocabulary;
  }

 private:
  static void note(Known::Iris& set, const std::string& iri) {
    if (!iri.empty() && !rdf::is_built_in(iri)) set.insert(iri);
  }

  void note_declaration(const rdf::Quad& quad) {
    if (!quad.predicate.is(rdf::type) || !quad.subject.is_iri() ||
        !rdf::is_built_in(quad.object.text))
      return;
    const std::string_view kind = owl::local_name(quad.object.text);
    if (kind == "Class") note(types_, quad.subject.text);
    if (kind == "ObjectProperty") links_.insert(quad.subject.text);
    if (kind.ends_with("Property") && kind != "AnnotationProperty")
      note(properties_, quad.subject.text);
  }

  void note_use(const Axiom& axiom) {
    for (const ClassExpression& type : axiom.classes) note(types_, type.name);
    for (const owl::Role& role : axiom.roles) note(properties_, role.property);
  }

  std::vector<Words> names_of(const std::string& iri) const {
    std::vector<Words> names{in_common_words(words_of(owl::local_name(iri)))};
    const std::optional<rdf::Graph::Id> id = graph_.find(rdf::iri(iri));
    for (const std::uint32_t use : graph_.uses(id.value_or(0), rdf::Graph::subject)) {
      const rdf::Quad quad = graph_.quad(graph_.entries()[use]);
      if (quad.object.is_literal() &&
          among(owl::local_name(quad.predicate.text), "label prefLabel altLabel"))
        names.push_back(in_common_words(words_of(quad.object.text)));
    }
    return names;
  }

  Entry entry_for(const std::string& iri, Entry::Role role) const {
    return {iri, role, names_of(iri), glued(words_of(owl::local_name(iri)))};
  }

  size_t statements_about(const Entry& entry) const {
    return graph_.uses(graph_.find(rdf::iri(entry.iri)).value_or(0), rdf::Graph::subject).size();
  }

  void add_limits(const std::string& iri, Entry& entry, bool& has_values) const {
    for (const Axiom* axiom : known_.axioms_on(iri)) {
      if (axiom->kind != Axiom::Kind::domain && axiom->kind != Axiom::Kind::range) continue;
      if (axiom->roles[0] != owl::Role{iri}) continue;
      if (axiom->range) {
        has_values = true;
        if (axiom->range->kind != owl::DataRange::Kind::datatype) continue;
        if (std::vector<db::Type> forms = forms_within(axiom->range->datatype); !forms.empty()) {
          entry.forms = std::move(forms);
          entry.datatype = axiom->range->datatype;
        }
      } else if (const std::optional<Known::Iris> names = alternatives(axiom->classes[0])) {
        (axiom->kind == Axiom::Kind::domain ? entry.domains : entry.ranges).push_back(*names);
      }
    }
  }

  // One that is not said to be either kind may be both.
  void add_property(const std::string& iri, std::vector<Entry>& entries) const {
    Entry entry = entry_for(iri, Entry::Role::value);
    for (size_t i = 0, count = entry.names.size(); i < count; ++i) {
      const Words bare = without(entry.names[i], "has is");
      if (!bare.empty() && bare != entry.names[i]) entry.names.push_back(in_common_words(bare));
    }
    bool has_values = known_.ontology().datatype_properties.contains(iri);
    add_limits(iri, entry, has_values);
    for (const std::string& upper : known_.above(iri)) add_limits(upper, entry, has_values);
    entry.is_functional = known_.is_under(iri, Axiom::Kind::functional);
    if (has_values || (!links_.contains(iri) && entry.ranges.empty())) entries.push_back(entry);
    entry.role = Entry::Role::link;
    if (!has_values) entries.push_back(std::move(entry));
  }

  const rdf::Graph& graph_;
  Known known_;
  Known::Iris types_;
  Known::Iris properties_;
  Known::Iris links_;
};

}  // namespace

bool Vocabulary::is_within(const std::string& type, const std::vector<Known::Iris>& lists) const {
  const auto above = superclasses.find(type);
  const auto covers = [&](const std::string& other) {
    return other == type || (above != superclasses.end() && above->second.contains(other));
  };
  return std::ranges::all_of(
      lists, [&](const Known::Iris& list) { return std::ranges::any_of(list, covers); });
}

Vocabulary vocabulary_of(const rdf::Graph& ontology) {
  return Reader(ontology).read();
}

Words in_common_words(const Words& words) {
  const auto common = [](const std::string& spelling) {
    for (const auto& [meaning, spellings] : synonyms) {
      if (among(spelling, spellings)) return split_name(meaning);
    }
    return Words();
  };
  if (Words whole = common(glued(words)); !whole.empty()) return whole;
  Words result;
  for (const std::string& word : words) {
    const Words meaning = common(word);
    result = std::move(result) + (meaning.empty() ? Words{word} : meaning);
  }
  return result;
}

}  // namespace cw::suggest
