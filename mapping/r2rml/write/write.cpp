#include "mapping/r2rml/write/write.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "drivers/sql/printer.hpp"
#include "mapping/r2rml/read/properties.hpp"
#include "mapping/r2rml/write/layout.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/rdf/write/abbreviations.hpp"
#include "mapping/rdf/write/escape.hpp"

namespace cw::mapping::r2rml::out {
namespace {

constexpr size_t comment_width = 100;

// Between single quotes, where the double quotes of SQL's names need no escapes.
std::string string_of(std::string_view text) {
  std::string result = "'";
  for (const char& c : text) {
    if (c == '\'') result += '\\';
    result += c == '"' ? "\"" : rdf::Escaper::quoted()({&c, 1});
  }
  return result + "'";
}

std::string in_template(std::string_view text) {
  return replace_all(replace_all(replace_all(text, "\\", "\\\\"), "{", "\\{"), "}", "\\}");
}

// A name or an axiom in it may hold a line break, which must not end the comment.
std::string comment(std::string text, const std::string& bullet = {}) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' '; }, ' ');
  std::string lines;
  std::string line = "#" + bullet;
  for (const std::string_view word : split(text, ' ')) {
    if (line.size() + word.size() >= comment_width && line.size() > 1 + bullet.size()) {
      lines += line + "\n";
      line = "#" + std::string(bullet.size(), ' ');
    }
    line.append(" ").append(word);
  }
  return lines + line + "\n";
}

rdf::Prefixes with_r2rml(rdf::Prefixes prefixes) {
  std::erase_if(prefixes, [](const auto& entry) { return entry.second == rr_space; });
  prefixes["rr"] = rr_space;
  return prefixes;
}

class Writer {
 public:
  explicit Writer(Document document)
      : maps_(lay_out(std::move(document.productions))),
        document_(std::move(document)),
        prefixes_(with_r2rml(document_.prefixes)),
        abbreviations_(prefixes_) {}

  std::string write() {
    std::string body;
    for (const TriplesMap& map : maps_) body += "\n" + triples_map(map);
    abbreviations_.prefix_of(rr_space);
    std::string text = preamble() + "\n@base <" + document_.address + "> .\n";
    for (const auto& [name, space] : abbreviations_.freeze())
      text += fmt::format("@prefix {}: <{}> .\n", name, space);
    return text + body;
  }

 private:
  std::string preamble() const {
    std::string text = comment("The Data of the graph, as R2RML. It leaves out:") +
                       comment("the Schema, and the statements of knowledge files.", " -");
    for (const std::string& omission : document_.omissions) text += comment(omission, " -");
    if (document_.sources.size() > 1) {
      text += comment(
          "R2RML has one database. Here cw:source names that of each triples map; for another "
          "processor, print each on its own with `mapping SOURCE`.");
    }
    if (has_corrections_) {
      text += comment(
          "cw:datatype puts a value in its canonical form, and makes a plain string of one that "
          "doesn't fit. R2RML can say neither: another processor keeps the spelling, and reports "
          "a data error.");
    }
    return text;
  }

  std::string iri(std::string_view address) {
    return abbreviations_.prefixed_name(address).value_or(fmt::format("<{}>", address));
  }

  std::string term(const rdf::Term& constant) {
    if (constant.is_iri()) return iri(constant.text);
    if (!constant.language.empty()) return string_of(constant.text) + "@" + constant.language;
    return string_of(constant.text) +
           (constant.datatype.empty() ? "" : "^^" + iri(constant.datatype));
  }

  static std::string column(const TriplesMap& map, const sql::Expr& value) {
    return string_of(enclose(map.column_for(value)));
  }

  std::string term_map(const TriplesMap& map, const TermMap& made) {
    if (made.constant) return "rr:constant " + term(*made.constant);
    std::string pattern;
    for (size_t i = 0; i < made.texts.size(); ++i) {
      if (i > 0) pattern += "{" + in_template(enclose(map.column_for(made.values[i - 1]))) + "}";
      pattern += in_template(made.texts[i]);
    }
    std::string text = made.texts.empty() ? "rr:column " + column(map, made.values[0])
                                          : "rr:template " + string_of(pattern);
    if (made.kind == rdf::TermKind::blank) text += " ; rr:termType rr:BlankNode";
    if (made.kind == rdf::TermKind::iri && made.texts.empty()) text += " ; rr:termType rr:IRI";
    if (made.kind == rdf::TermKind::literal && !made.texts.empty())
      text += " ; rr:termType rr:Literal";
    if (!made.language.empty()) text += " ; rr:language " + string_of(made.language);
    if (!made.datatype.empty()) text += " ; rr:datatype " + iri(made.datatype);
    if (made.corrected) text += fmt::format(" ; {} {}", iri(vocab::datatype), iri(made.datatype));
    has_corrections_ = has_corrections_ || made.corrected;
    return text;
  }

  // `place` is "predicate" or "graph".
  std::string in_place(const char* place, const TriplesMap& map, const TermMap& made) {
    return made.constant ? fmt::format("rr:{} {}", place, term(*made.constant))
                         : fmt::format("rr:{}Map [ {} ]", place, term_map(map, made));
  }

  std::string object_map(const TriplesMap& map, const Property& property) {
    if (!property.parent) return term_map(map, property.object);
    const TriplesMap& parent = maps_[*property.parent];
    std::string text = "rr:parentTriplesMap <#" + parent.name + ">";
    for (const Join& join : property.joins) {
      text += fmt::format(" ;\n      rr:joinCondition [ rr:child {} ; rr:parent {} ]",
                          column(map, join.child), column(parent, join.parent));
    }
    return text;
  }

  static std::string logical_table(const TriplesMap& map) {
    const db::Table* table = map.whole_table();
    if (table == nullptr)
      return "rr:sqlQuery " + string_of(sql::print_view(map.rows, map.columns, *map.grammar));
    const std::string schema = table->in_default_schema ? "" : enclose(table->id.schema) + ".";
    return "rr:tableName " + string_of(schema + enclose(table->id.name));
  }

  std::string triples_map(const TriplesMap& map) {
    std::string text;
    for (const std::string& reason : map.reasons) text += comment("By " + reason);
    text += "<#" + map.name + "> a rr:TriplesMap";
    if (document_.sources.size() > 1) {
      text += fmt::format(" ;\n  {} {}", iri(std::string(vocab::ns) + "source"),
                          string_of(document_.sources[map.source]));
    }
    text += " ;\n  rr:logicalTable [ " + logical_table(map) + " ]";
    text += " ;\n  rr:subjectMap [ " + term_map(map, map.subject);
    for (const rdf::Term& type : map.classes)
      text += (&type == map.classes.data() ? " ;\n    rr:class " : " , ") + term(type);
    text += " ]";
    for (const Property& property : map.properties) {
      text += " ;\n  rr:predicateObjectMap [ " + in_place("predicate", map, property.predicate);
      if (!property.graph.is_absent()) text += " ; " + in_place("graph", map, property.graph);
      text += " ;\n    rr:objectMap [ " + object_map(map, property) + " ] ]";
    }
    return text + " .\n";
  }

  std::vector<TriplesMap> maps_;
  Document document_;
  rdf::Prefixes prefixes_;
  rdf::Abbreviations abbreviations_;
  bool has_corrections_ = false;
};

}  // namespace

std::string write_mapping(Document document) {
  return Writer(std::move(document)).write();
}

}  // namespace cw::mapping::r2rml::out
