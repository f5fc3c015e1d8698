// What a term means, and how SPARQL's operators compare those meanings.
#pragma once

#include <optional>
#include <string_view>
#include <variant>

#include "mapping/rdf/term.hpp"
#include "wrapper/eval/values/duration.hpp"
#include "wrapper/eval/values/moment.hpp"
#include "wrapper/eval/values/number.hpp"
#include "wrapper/sparql/algebra.hpp"

namespace cw::eval {

struct String {
  std::string_view text;
};
struct Binary {
  std::string_view digits;  // of an xsd:hexBinary, in either case
};
// An IRI, a blank node, or a string with a language: equal to itself and to nothing else.
struct Atom {
  const rdf::Term* term = nullptr;
};
// A literal whose value we can't tell, so that it might equal any other typed literal.
struct Unknown {
  const rdf::Term* term = nullptr;
  bool ill_typed = false;  // otherwise its datatype is one that we don't know
};

using Meaning = std::variant<Atom, Unknown, String, Binary, bool, Number, Moment, Duration>;

// The result may point into `term`. A derived integer type gives a plain integer.
Meaning meaning_of(const rdf::Term& term);
// None unless `text` is a lexical form of `datatype`. The result may point into `text`.
std::optional<Meaning> parse_value(std::string_view text, const sparql::Datatype& datatype);

// None unless `term` is a well-typed number.
std::optional<Number> number_of(const rdf::Term& term);

// `op` is one of = != < <= > >=. None is a type error.
std::optional<bool> compare(sparql::Op op, const Meaning& a, const Meaning& b);

// The effective boolean value. None is a type error.
std::optional<bool> truth_of(const rdf::Term& term);

inline bool is_string(const rdf::Term& term) {  // with a language or without
  return term.is_literal() && term.datatype.empty();
}
inline bool is_simple_string(const rdf::Term& term) {
  return is_string(term) && term.language.empty();
}

}  // namespace cw::eval
