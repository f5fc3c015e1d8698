// IRIs back to keys: a row has one IRI, and that IRI gives its key back however a client spells it.
#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/template.hpp"
#include "mapping/values/literal.hpp"
#include "tests/fuzz/targets/targets.hpp"

namespace cw::fuzz {
namespace {

using mapping::Template;
using mapping::Values;

const std::string library_base = "http://localhost:2020/library/";

// As the views make them: a row, a cell, a row with two key columns, and a blank node.
const std::vector<Template> reversible_templates{
    {.texts = {library_base + "author/id=", ""}, .columns = {{}}},
    {.texts = {library_base + "author/id=", "#fname"}, .columns = {{}}},
    {.texts = {library_base + "wrote/author=", ";book=", ""}, .columns = {{}, {}}},
    {.texts = {"t_", "_", ""}, .columns = {{}, {}}, .blank = true}};

// As R2RML allows them: several keys may give one term.
const std::vector<Template> ambiguous_templates{
    {.texts = {library_base, "-", ""}, .columns = {{}, {}}},
    {.texts = {"", "", ""}, .columns = {{}, {}}, .base = library_base},
    {.texts = {"", "/", ""}, .columns = {{}, {}}, .raw = true, .base = library_base}};

// Each place in an IRI may start a value, so a long one would take most of the time.
constexpr size_t longest_split = 64;

void check_splits(const Template& shape, const rdf::Term& term) {
  if (term.text.size() > longest_split) return;
  for (const Values& key : shape.splits(term).value_or(std::vector<Values>{})) {
    require(shape.make(key) == term, "each key that is found makes the IRI", term.text);
  }
}

void from_iri(const std::string& text) {
  for (const Template& shape : reversible_templates) {
    const std::optional<Values> key = shape.match(text);
    require(!key || shape.make(*key).text == text, "a row has one IRI", text);
    check_splits(shape, shape.blank ? rdf::blank(text) : rdf::iri(text));
  }
  for (const Template& shape : ambiguous_templates) check_splits(shape, rdf::iri(text));
  require(rdf::is_absolute_iri(rdf::resolve_iri(library_base, text)), "references resolve", text);
}

void from_key(const Template& shape, Values key, bool reversible) {
  key.resize(shape.columns.size());
  const rdf::Term term = shape.make(key);
  const auto keys = term.text.size() > longest_split ? std::nullopt : shape.splits(term);
  require(!keys || contains(*keys, key), "a key is among those of its IRI", term.text);
  if (!reversible) return;
  require(shape.match(term.text) == key, "a key comes back from its IRI", term.text);
  require(!rdf::iri_fault(term.text), "any key makes a valid IRI", term.text);
  require(rdf::iri_from_uri(rdf::uri_from_iri(term.text)) == term.text,
          "an IRI comes back from its URL", term.text);
}

// A key's text is sought in a column only if some value of that column is spelled so.
void as_each_type(const std::string& value) {
  using enum db::Type;
  for (const db::Type form : {integer, decimal, real, boolean, date, time, timestamp, year}) {
    std::string scratch;
    const mapping::Lexical spelled =
        mapping::lexical_of(mapping::natural_type(form), {value, db::Storage::typed}, scratch);
    require(!spelled.fits || mapping::sought_for(form, std::string(spelled.text)).fits,
            "a value can be sought by its spelling", value);
  }
}

}  // namespace

void try_iris(std::string_view input) {
  from_iri(rdf::iri_from_uri(input));
  from_iri(std::string(input));

  const std::string text = mended_utf8(input);
  const size_t end = std::min(text.find('\n'), text.size());
  const Values key{text.substr(0, end), text.substr(std::min(end + 1, text.size()))};
  for (const Template& shape : reversible_templates) from_key(shape, key, true);
  for (const Template& shape : ambiguous_templates) from_key(shape, key, false);
  as_each_type(key[0]);
}

}  // namespace cw::fuzz
