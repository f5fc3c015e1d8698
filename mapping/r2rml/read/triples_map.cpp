#include "mapping/r2rml/read/triples_map.hpp"

#include <fmt/core.h>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "mapping/r2rml/read/properties.hpp"

#include "mapping/rdf/read/builder.hpp"
#include "mapping/rdf/read/read.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/rdf/write/syntaxes.hpp"

namespace cw::mapping::r2rml {
namespace {

using rdf::Term;
using rdf::TermKind;

std::string_view name_in_rr(std::string_view iri) {
  return iri.starts_with(rr_space) ? iri.substr(rr_space.size()) : "";
}

void read_template(const std::string& text, TermSpec& spec) {
  const auto fail = [&](const char* what) {
    throw Error(fmt::format("the template {} has {}", enclose(text), what));
  };
  spec.texts.emplace_back();
  for (size_t at = 0; at < text.size(); ++at) {
    const bool in_name = spec.texts.size() == spec.columns.size();
    if (text[at] == (in_name ? '}' : '{')) {
      (in_name ? spec.texts : spec.columns).emplace_back();
      continue;
    }
    if (text[at] == '{' || text[at] == '}')
      fail("a stray brace, which needs a backslash before it");
    if (text[at] == '\\') {
      ++at;
      if (text.find_first_of("{}\\", at) != at)
        fail("a backslash that stands before no brace or backslash");
    }
    (in_name ? spec.columns : spec.texts).back() += text[at];
  }
  if (spec.texts.size() == spec.columns.size()) fail("a brace that is never closed");
  if (contains(spec.columns, "")) fail("braces with no column between them");
}

// No language has a code of more than three letters.
void check_language(const std::string& tag) {
  const std::string primary = lower(tag.substr(0, tag.find('-')));
  const bool is_code =
      primary.size() == 2 || primary.size() == 3 || primary == "x" || primary == "i";
  if (!is_code || !rdf::is_language_tag(tag))
    throw Error(enclose(tag) + " is not a language tag such as en or pt-BR");
}

class Reader {
 public:
  Reader(const Properties& properties, TriplesMap& map, const Warn& warn)
      : read_(properties), map_(map), warn_(warn) {}

  void read() {
    map_.source = read_.text(map_.id, "cw:source").value_or("");
    read_logical_table();
    std::vector<TermSpec> subjects = term_maps(map_.id, "subject");
    if (subjects.size() != 1)
      throw Error(fmt::format("it has {} subject maps, and needs one", subjects.size()));
    map_.subject = std::move(subjects[0]);
    if (const std::optional<Term> node = read_.one(map_.id, "subjectMap")) {
      map_.classes = read_.all(*node, "class");
      map_.graphs = term_maps(*node, "graph");
    }
    if (!std::ranges::all_of(map_.classes, &Term::is_iri)) throw Error("rr:class takes an IRI");
    for (const Term& node : read_.all(map_.id, "predicateObjectMap")) read_pair(node);
  }

 private:
  void read_logical_table() {
    const std::optional<Term> node = read_.one(map_.id, "logicalTable");
    if (!node) throw Error("it has no rr:logicalTable");
    map_.table = trim(read_.text(*node, "tableName").value_or(""));
    map_.query = trim(read_.text(*node, "sqlQuery").value_or(""));
    if (map_.table.empty() == map_.query.empty())
      throw Error("its logical table needs either rr:tableName or rr:sqlQuery");
    for (const Term& version : read_.all(*node, "sqlVersion")) {
      const std::string_view name = name_in_rr(version.text);
      const bool is_year = name.size() > 3 && name.starts_with("SQL") && is_digit(name[3]);
      if (!version.is_iri() || (is_year && name != "SQL2008"))
        throw Error(rdf::to_ntriples(version) + " is no SQL version. R2RML's own is rr:SQL2008");
    }
  }

  void read_pair(const Term& node) {
    PredicateObjectMap& pair = map_.pairs.emplace_back(PredicateObjectMap{
        term_maps(node, "predicate"), term_maps(node, "object"), {}, term_maps(node, "graph")});
    for (const Term& object : read_.all(node, "objectMap")) {
      if (std::optional<Term> parent = read_.one(object, "parentTriplesMap"))
        pair.references.push_back({std::move(*parent), join_conditions(object)});
    }
    if (pair.predicates.empty()) throw Error("a predicate-object map has no predicate");
    if (pair.objects.empty() && pair.references.empty())
      throw Error("a predicate-object map has no object");
  }

  std::vector<JoinCondition> join_conditions(const Term& node) const {
    if (ways_of(node) > 0)
      throw Error("an object map has rr:parentTriplesMap, and also a constant, column or template");
    std::vector<JoinCondition> conditions;
    for (const Term& condition : read_.all(node, "joinCondition")) {
      const std::optional<std::string> child = read_.text(condition, "child");
      const std::optional<std::string> parent = read_.text(condition, "parent");
      if (!child || !parent) throw Error("a join condition needs rr:child and rr:parent");
      conditions.push_back({*child, *parent});
    }
    return conditions;
  }

  size_t ways_of(const Term& node) const {
    return std::ranges::count_if(std::array{"constant", "column", "template"},
                                 [&](const char* way) { return read_.one(node, way).has_value(); });
  }

  // `place` is "subject", "predicate", "object" or "graph".
  std::vector<TermSpec> term_maps(const Term& owner, const std::string& place) const {
    std::vector<TermSpec> specs;
    for (Term& constant : read_.all(owner, place)) specs.push_back({std::move(constant)});
    for (const Term& node : read_.all(owner, place + "Map")) {
      if (place != "object" || !read_.one(node, "parentTriplesMap"))
        specs.push_back(term_map(node, place));
    }
    for (const TermSpec& spec : specs) {
      const TermKind kind = spec.constant ? spec.constant->kind : spec.kind;
      if (kind == TermKind::literal && place != "object")
        throw Error("a " + place + " can't be a literal");
      if (kind == TermKind::blank && (spec.constant || place == "predicate" || place == "graph"))
        throw Error("a " + (spec.constant ? "constant" : place) + " can't be a blank node");
    }
    return specs;
  }

  TermSpec term_map(const Term& node, const std::string& place) const {
    if (ways_of(node) != 1) {
      throw Error(
          fmt::format("{} {} map needs exactly one of rr:constant, rr:column and rr:template",
                      place == "object" ? "an" : "a", place));
    }
    // It only says how to find a row sooner, and changes no triple.
    read_.text(node, "inverseExpression");
    TermSpec spec{read_.one(node, "constant")};
    if (const std::optional<std::string> column = read_.text(node, "column")) {
      spec.texts.resize(2);
      spec.columns = {*column};
    } else if (const std::optional<std::string> text = read_.text(node, "template")) {
      spec.is_template = true;
      read_template(*text, spec);
    }
    read_literal_form(node, spec);
    const bool has_form = !spec.datatype.empty() || !spec.language.empty();
    const bool is_value = place == "object" && (has_form || !spec.is_template);
    spec.kind = term_type(node).value_or(is_value ? TermKind::literal : TermKind::iri);
    if (has_form && spec.constant) {
      warn_(map_.place + ": rr:datatype and rr:language have no effect on rr:constant");
    } else if (has_form && spec.kind != TermKind::literal) {
      throw Error("rr:datatype and rr:language are for literals, and this " + place + " is none");
    }
    return spec;
  }

  void read_literal_form(const Term& node, TermSpec& spec) const {
    const std::optional<std::string> corrected = read_.iri(node, "cw:datatype");
    spec.corrects_type = corrected.has_value();
    spec.datatype = corrected.value_or(read_.iri(node, "datatype").value_or(""));
    if (spec.datatype == rdf::lang_string) throw Error("rdf:langString needs rr:language instead");
    const std::optional<std::string> language = read_.text(node, "language");
    if (!language) return;
    if (!spec.datatype.empty()) throw Error("a term map has both rr:datatype and rr:language");
    check_language(*language);
    spec.language = lower(*language);
  }

  std::optional<TermKind> term_type(const Term& node) const {
    const std::optional<std::string> type = read_.iri(node, "termType");
    if (!type) return std::nullopt;
    const std::string_view name = name_in_rr(*type);
    if (!is_one_of(name, {"IRI", "BlankNode", "Literal"}))
      throw Error("rr:termType is rr:IRI, rr:BlankNode or rr:Literal, not <" + *type + ">");
    if (name == "IRI") return TermKind::iri;
    return name == "Literal" ? TermKind::literal : TermKind::blank;
  }

  const Properties& read_;
  TriplesMap& map_;
  const Warn& warn_;
};

TriplesMap named_map(const Term& id, const std::string& base, const std::filesystem::path& file,
                     unsigned line) {
  const size_t start = id.text.find_last_of("#/:") + 1;
  const bool named = id.is_iri() && start < id.text.size();

  const std::string shown = id.text.starts_with(base) ? id.text.substr(base.size()) : id.text;
  return {id, named ? id.text.substr(start) : fmt::format("{}-{}", file.stem().string(), line),
          fmt::format("{}:{}: the triples map {}", file.string(), line,
                      id.is_iri() ? "<" + shown + ">" : "here")};
}

}  // namespace

Mapping read_mapping(const std::filesystem::path& file, const std::string& base, size_t number,
                     const Warn& warn) {
  const rdf::Document document =
      rdf::read_document(read_file(file), {.name = file.string(),
                                           .base = base,
                                           .blank_prefix = fmt::format("r{}_", number),
                                           .warn = warn});
  const Properties properties(document, file.string(), warn);
  Mapping mapping{file, {}, document.prefixes};
  std::erase_if(mapping.prefixes, [](const auto& entry) { return entry.second == rr_space; });
  for (const auto& [id, line] : properties.triples_maps()) {
    TriplesMap& map = mapping.maps.emplace_back(named_map(id, base, file, line));
    try {
      Reader(properties, map, warn).read();
    } catch (const Error& error) {
      map.fail(error.what());
    }
  }
  if (mapping.maps.empty())
    throw Error(file.string() +
                " holds no R2RML triples map: nothing in it has an rr:logicalTable");
  return mapping;
}

}  // namespace cw::mapping::r2rml
