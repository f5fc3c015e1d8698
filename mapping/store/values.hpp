// Literals in typed columns, with whatever it takes to give them back as they were spelled.
#pragma once

#include <deque>

#include "drivers/write/writing.hpp"
#include "mapping/values/literal.hpp"

namespace cw::store {

// Holds the texts that cells point to.
class Texts {
 public:
  std::string_view keep(std::string_view text) { return texts_.emplace_back(text); }

 private:
  std::deque<std::string> texts_;
};

// Its form is text for each datatype that SQL has no type for.
mapping::LiteralType type_of_datatype(const std::string& datatype);
// The literal's datatype, which for a string with a language is xsd:string here.
std::string datatype_of(const rdf::Term& literal);

// What a column and its companions hold. The texts are empty where the column's type says it all.
struct Value {
  db::Cell cell;
  std::string_view lexical;
  std::string_view datatype;
  std::string_view language;

  bool is_plain() const { return lexical.empty() && datatype.empty() && language.empty(); }
};

// Whether the literal stands for a value of the type, be it one that SQL can hold or not.
bool is_of_type(const mapping::LiteralType& type, const rdf::Term& literal);

// None if the column can't take it. It does take a plain string that spells a value of its type.
// The result may point into `literal`.
std::optional<Value> encode(const mapping::LiteralType& type, const rdf::Term& literal,
                            const db::Writing& engine, Texts& texts);
rdf::Term decode(const mapping::LiteralType& type, const Value& value);

db::Cell cell_of(db::Type type, const db::Field& field, Texts& texts);

}  // namespace cw::store
