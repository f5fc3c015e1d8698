#include "tests/support/random/terms.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/graphs.hpp"
#include "wrapper/sparql/spelling.hpp"

namespace cw::test {
namespace {

using Terms = std::vector<rdf::Term>;

rdf::Term typed(const std::string& text, const std::string& xsd_name) {
  return rdf::literal(text, std::string(xsd::ns) + xsd_name);
}

std::string with_case_swapped(std::string text) {
  for (char& c : text) c = is_letter(c) ? static_cast<char>(c ^ ('a' - 'A')) : c;
  return text;
}

Terms near_iri(const std::string& iri) {
  const size_t equals = iri.rfind('=');
  if (equals == std::string::npos) return {rdf::iri(iri + "x"), rdf::literal(iri)};
  const size_t end = std::min(iri.find('#'), iri.size());
  const std::string key = iri.substr(equals + 1, end - equals - 1);
  Terms terms{rdf::literal(iri), rdf::iri(iri.substr(0, end) + "#none")};
  for (const std::string& other :
       {"0" + key, key + "abc", key + "%20", key + ".0", with_case_swapped(key), lower(key),
        std::string("99999999999999999999"), std::string("%FF"), std::string("%00")}) {
    terms.push_back(rdf::iri(iri.substr(0, equals + 1) + other + iri.substr(end)));
  }
  return terms;
}

Terms near_string(const std::string& text) {
  return {rdf::literal(with_case_swapped(text)),
          rdf::literal(lower(text)),
          rdf::literal(text + " "),
          rdf::literal(trim(text)),
          rdf::literal(text + "😀"),
          rdf::literal(text + std::string(1, '\0')),
          rdf::literal(replace_all(text, "ë", "e")),
          rdf::tagged_literal(text, "en"),
          typed(text, "integer"),
          typed(text, "date")};
}

Terms near_number(const rdf::Term& number) {
  const std::string& text = number.text;
  const std::string whole = text.substr(0, text.find_first_of(".E"));
  return {rdf::literal(text),
          rdf::literal(text.starts_with('-') ? text.substr(1) : "0" + text, number.datatype),
          typed(text, "double"),
          typed(text, "float"),
          typed(text, "decimal"),
          typed(whole, "integer"),
          typed(whole, "int"),
          typed(whole + ".0", "decimal"),
          typed(whole + ".5", "decimal"),
          typed(whole + ".00000000000000000001", "decimal"),
          typed(whole + "00000000000000000000", "integer"),
          typed("NaN", "double"),
          typed("-INF", "double")};
}

Terms near_other(const rdf::Term& term) {
  const std::string& text = term.text;
  if (term.datatype == xsd::boolean) {
    return {rdf::literal(text), typed("1", "boolean"), typed("0", "boolean"),
            typed("1", "integer")};
  }
  const std::string bare = text.ends_with('Z') ? text.substr(0, text.size() - 1) : text;
  Terms terms{rdf::literal(text), typed(bare + "T00:00:00", "dateTime"),
              typed(bare.substr(0, 10), "date")};
  for (const std::string& other : {bare, bare + "Z", bare + "+05:30", bare + "-14:00", bare + ".0",
                                   bare + ".0000001", "-" + text, "1" + text, lower(text)}) {
    terms.push_back(rdf::literal(other, term.datatype));
  }
  return terms;
}

}  // namespace

std::string spelled(const rdf::Term& term) {
  std::string spelling;
  sparql::append_term(spelling, term);
  return spelling;
}

rdf::Term term_spelled(const std::string& spelling) {
  return parse_graph("<urn:s> <urn:p> " + spelling + " .", {}, rdf::InputSyntax::turtle)
      .begin()
      ->object;
}

bool is_number(const rdf::Term& term) {
  return is_one_of(term.datatype, {xsd::integer, xsd::decimal, xsd::double_type});
}

std::string near_miss(const std::string& spelling, Dice& dice) {
  const rdf::Term term = term_spelled(spelling);
  if (term.is_iri()) return spelled(dice.pick(near_iri(term.text)));
  if (term.datatype.empty()) return spelled(dice.pick(near_string(term.text)));
  return spelled(dice.pick(is_number(term) ? near_number(term) : near_other(term)));
}

}  // namespace cw::test
