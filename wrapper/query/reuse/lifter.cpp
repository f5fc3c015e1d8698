#include "wrapper/query/reuse/lifter.hpp"

#include <charconv>

#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/values/numbers.hpp"

namespace cw::query {
namespace {

using db::Type;
using eval::Sort;

bool is_plain_integer(std::string_view text) {
  constexpr size_t exact_as_a_double = 15;
  return mapping::is_canonical_integer(text) && text[0] > '0' && text.size() <= exact_as_a_double;
}

// Printable ASCII, which every encoding has, and which is no value of any type but text.
bool is_word(const std::string& text) {
  const auto is_printable = [](char c) { return c >= ' ' && c <= '~'; };
  const auto fits = [&](Type type) { return mapping::sought_for(type, text).fits; };
  double number = 0;
  return std::ranges::all_of(text, is_printable) && !fits(Type::binary) &&
         std::from_chars(text.data(), text.data() + text.size(), number).ptr !=
             text.data() + text.size() &&
         std::ranges::none_of(std::array{Type::boolean, Type::date, Type::time, Type::timestamp},
                              fits);
}

std::optional<Sort> sort_of_text(const std::string& text) {
  if (is_uuid(text)) return Sort::uuid;
  return is_word(text) ? std::optional(Sort::word) : std::nullopt;
}

std::optional<Sort> sort_of_literal(const rdf::Term& literal) {
  if (!literal.language.empty()) return std::nullopt;
  if (literal.datatype.empty()) return sort_of_text(literal.text);
  const bool fits = literal.datatype == xsd::integer && is_plain_integer(literal.text);
  return fits ? std::optional(Sort::integer) : std::nullopt;
}

// A stand-in needs no escape, and so must its value, to be put in wherever the IRI goes whole.
std::optional<Sort> sort_of_key(const std::string& value) {
  if (is_plain_integer(value)) return Sort::integer;
  return rdf::iri_safe(value) == value ? sort_of_text(value) : std::nullopt;
}

bool is_whole_value(const mapping::Template& shape) {
  return shape.raw && shape.columns.size() == 1 && shape.texts[0].empty() && shape.texts[1].empty();
}

}  // namespace

Lifter::Lifter(const plan::RuleIndex& index) : index_(index) {
  std::set<const plan::NodeKind*> kinds;
  for (const rdf::Term* graph :
       {&mapping::default_graph(), static_cast<const rdf::Term*>(nullptr)}) {
    for (const plan::IndexedRule* rule : index.candidates({}, graph)) {
      for (const plan::IndexedRule::Place& place : rule->places) {
        if (place.constant) constants_.insert(*place.constant);
        if (place.node != nullptr) kinds.insert(place.node);
      }
    }
  }
  for (const plan::NodeKind* kind : kinds) note(*kind);
}

// How a template that overlaps another reads a term may depend on any of its characters. And some
// integers are years or bytes, while others are not.
void Lifter::note(const plan::NodeKind& kind) {
  const db::Table& table = index_.graph().view.relations[kind.relation].table;
  for (const mapping::Template& shape : kind.choices) {
    const bool overlaps = kind.shape == plan::mixed_shape || shape.literal;
    const bool tells_integers_apart = std::ranges::any_of(shape.columns, [&](auto column) {
      const Type type = table.columns[column.column].type;
      const bool takes_integers = !shape.literal || shape.literal->datatype == xsd::integer;
      return takes_integers && (type == Type::year || type == Type::binary);
    });
    if (tells_integers_apart || (overlaps ? !is_whole_value(shape) : shape.raw))
      unfit_.merge(shape.literal ? plan::Shapes{plan::literal_shape} : plan::Shapes(kind.shapes));
    if (overlaps) bases_.insert(shape.base);
  }
}

bool Lifter::is_known(const rdf::Term& term) const {
  const LiveGraph& graph = index_.graph();
  const auto has = [&](const rdf::Graph* statements) { return statements->find(term).has_value(); };
  return constants_.contains(term) ||
         std::ranges::any_of(std::array{&graph.stated, &graph.knowledge, &graph.reasoning.premises,
                                        &graph.reasoning.unsettled},
                             has) ||
         std::ranges::any_of(graph.view.sources,
                             [&](const mapping::SourceSchema& each) { return has(&each.schema); });
}

bool Lifter::lift(rdf::Term& term, eval::Arguments& arguments) const {
  if (term.is_iri()) return lift_iri(term, arguments);
  const std::optional<Sort> sort = term.is_literal() ? sort_of_literal(term) : std::nullopt;
  if (!sort || unfit_.contains(plan::literal_shape) || is_known(term)) return false;
  term.text = arguments.stand_in_for(term.text, *sort);
  return true;
}

bool Lifter::lift_iri(rdf::Term& iri, eval::Arguments& arguments) const {
  std::optional<plan::NodeMatch> match = index_.match(iri);
  if (!match || match->kind->of_key || unfit_.contains(match->kind->shape) || is_known(iri))
    return false;
  const mapping::Template& shape = match->kind->choices[match->choice];
  if (!shape.is_plain() || bases_.contains(shape.texts[0])) return false;
  std::vector<Sort> sorts;
  for (const std::string& value : match->values) {
    const std::optional<Sort> sort = sort_of_key(value);
    if (!sort) return false;
    sorts.push_back(*sort);
  }
  for (size_t i = 0; i < sorts.size(); ++i)
    match->values[i] = arguments.stand_in_for(match->values[i], sorts[i]);
  iri = shape.make(match->values);
  return true;
}

}  // namespace cw::query
