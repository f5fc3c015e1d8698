#include "wrapper/sparql/functions.hpp"

#include <array>

namespace cw::sparql {

std::span<const BuiltIn> built_ins() {
  static constexpr auto table = std::to_array<BuiltIn>({
      {"BOUND", Op::bound},
      {"IF", Op::if_then_else, 3, 3},
      {"COALESCE", Op::coalesce, 0, BuiltIn::any},
      {"sameTerm", Op::same_term, 2, 2},
      {"isIRI", Op::is_iri},
      {"isURI", Op::is_iri},
      {"isBlank", Op::is_blank},
      {"isLiteral", Op::is_literal},
      {"isNumeric", Op::is_numeric},
      {"STR", Op::str},
      {"LANG", Op::lang},
      {"DATATYPE", Op::datatype},
      {"IRI", Op::iri},
      {"URI", Op::iri},
      {"BNODE", Op::bnode, 0, 1},
      {"STRDT", Op::strdt, 2, 2},
      {"STRLANG", Op::strlang, 2, 2},
      {"UUID", Op::uuid, 0, 0},
      {"STRUUID", Op::struuid, 0, 0},
      {"STRLEN", Op::strlen},
      {"SUBSTR", Op::substr, 2, 3},
      {"UCASE", Op::ucase},
      {"LCASE", Op::lcase},
      {"STRSTARTS", Op::strstarts, 2, 2},
      {"STRENDS", Op::strends, 2, 2},
      {"CONTAINS", Op::contains, 2, 2},
      {"STRBEFORE", Op::strbefore, 2, 2},
      {"STRAFTER", Op::strafter, 2, 2},
      {"ENCODE_FOR_URI", Op::encode_for_uri},
      {"CONCAT", Op::concat, 0, BuiltIn::any},
      {"langMatches", Op::lang_matches, 2, 2},
      {"REGEX", Op::regex, 2, 3},
      {"REPLACE", Op::replace, 3, 4},
      {"ABS", Op::abs},
      {"ROUND", Op::round},
      {"CEIL", Op::ceil},
      {"FLOOR", Op::floor},
      {"RAND", Op::rand, 0, 0},
      {"NOW", Op::now, 0, 0},
      {"YEAR", Op::year},
      {"MONTH", Op::month},
      {"DAY", Op::day},
      {"HOURS", Op::hours},
      {"MINUTES", Op::minutes},
      {"SECONDS", Op::seconds},
      {"TIMEZONE", Op::timezone},
      {"TZ", Op::tz},
      {"MD5", Op::md5},
      {"SHA1", Op::sha1},
      {"SHA256", Op::sha256},
      {"SHA384", Op::sha384},
      {"SHA512", Op::sha512},
  });
  return table;
}

}  // namespace cw::sparql
