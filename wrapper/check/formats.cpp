#include "wrapper/check/formats.hpp"

#include <fmt/core.h>

#include <array>
#include <nlohmann/json.hpp>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/sparql/spelling.hpp"

namespace cw::check {
namespace {

using Json = nlohmann::ordered_json;

struct FaultNames {
  std::string_view name;
  std::string_view component;  // the nearest of SHACL's, less "ConstraintComponent"
};

// In the order of Fault.
constexpr std::array<FaultNames, 13> fault_names{{
    {"misfit", "Datatype"},
    {"dangling-key", "SPARQL"},
    {"duplicate-key", "SPARQL"},
    {"too-few", "MinCount"},
    {"too-many", "MaxCount"},
    {"missing-value", "HasValue"},
    {"wrong-datatype", "Datatype"},
    {"wrong-value", "Node"},
    {"wrong-class", "Node"},
    {"disjoint-classes", "Not"},
    {"disjoint-properties", "Disjoint"},
    {"forbidden-value", "Not"},
    {"not-different", "Not"},
}};

const FaultNames& names_of(Fault fault) {
  return fault_names.at(static_cast<size_t>(fault));
}

std::string ungrouped_count(std::uint64_t count, std::string_view thing) {
  return fmt::format("{} {}{}", count, thing, count == 1 ? "" : "s");
}

struct Speller {
  const rdf::Prefixes& prefixes;
  const std::string& base;

  std::string term(rdf::Term term) const {
    constexpr size_t most_bytes = 80;
    if (term.is_literal()) term.text = shortened(term.text, most_bytes);
    std::string text;
    sparql::append_term(text, term, prefixes);
    return text.starts_with("<" + base) ? "<" + text.substr(base.size() + 1) : text;
  }

  std::string line(const Offender& offender) const {
    std::vector<std::string> values;
    values.reserve(offender.values.size());
    for (const rdf::Term& value : offender.values) values.push_back(term(value));
    return (offender.row.empty() ? term(offender.focus) : "the row with " + offender.row) +
           (values.empty() ? "" : ": " + join(values, ", "));
  }
};

std::string summary_of(const Report& report) {
  std::uint64_t total = 0;
  for (const Violation& violation : report.violations) total += violation.count;
  std::string text = total == 0 ? "no violations"
                                : ungrouped_count(total, "violation") + " of " +
                                      ungrouped_count(report.violations.size(), "constraint");
  if (!report.unchecked.empty())
    text += "; " + ungrouped_count(report.unchecked.size(), "constraint") + " could not be checked";
  return text + "\n";
}

// As in SPARQL's JSON results.
Json json_of(const rdf::Term& term) {
  constexpr std::array kinds{"uri", "bnode", "literal"};
  Json json{{"type", kinds.at(static_cast<size_t>(term.kind))}, {"value", term.text}};
  if (!term.datatype.empty()) json["datatype"] = term.datatype;
  if (!term.language.empty()) json["xml:lang"] = term.language;
  return json;
}

Json json_of(const Offender& offender) {
  Json json{{"focus", json_of(offender.focus)}, {"values", Json::array()}};
  for (const rdf::Term& value : offender.values) json["values"].push_back(json_of(value));
  if (!offender.row.empty()) json["row"] = offender.row;
  return json;
}

Json json_of(const Violation& violation) {
  Json json{{"kind", names_of(violation.fault).name},
            {"axiom", violation.axiom},
            {"file", nullptr},
            {"line", nullptr},
            {"message", violation.message},
            {"count", violation.count},
            {"first", Json::array()}};
  if (const std::string& place = violation.place; !place.empty()) {
    const size_t colon = place.find_last_not_of("0123456789");
    const bool has_line = colon < place.size() - 1 && place[colon] == ':';
    json["file"] = has_line ? place.substr(0, colon) : place;
    if (has_line) json["line"] = std::stoull(place.substr(colon + 1));
  }
  for (const Offender& offender : violation.first) json["first"].push_back(json_of(offender));
  return json;
}

std::string sh(std::string_view name) {
  return std::string(shacl_namespace).append(name);
}

std::string ours(std::string_view name) {
  return std::string(vocab::ns).append(name);
}

class ShaclReport {
 public:
  explicit ShaclReport(const Report& report) {
    graph_.add(root_, rdf::type, rdf::iri(sh("ValidationReport")));
    graph_.add(root_, sh("conforms"),
               rdf::literal(report.violations.empty() ? "true" : "false", xsd::boolean));
    for (const std::string& line : report.unchecked) say(root_, ours("unchecked"), line);
    for (const Violation& violation : report.violations) {
      const rdf::Term shape = add_shape(violation);
      for (const Offender& offender : violation.first) add_result(violation, shape, offender);
    }
  }

  rdf::Graph take() { return std::move(graph_); }

 private:
  rdf::Term fresh() { return rdf::blank("r" + std::to_string(++nodes_)); }

  void say(const rdf::Term& subject, std::string_view predicate, const std::string& text) {
    graph_.add(subject, predicate, rdf::literal(mended_utf8(text)));
  }

  rdf::Term add_shape(const Violation& violation) {
    rdf::Term shape = fresh();
    say(shape, rdfs::label, violation.axiom);
    if (!violation.place.empty()) say(shape, ours("statedAt"), violation.place);
    graph_.add(shape, ours("violations"),
               rdf::literal(std::to_string(violation.count), xsd::integer));
    return shape;
  }

  // SHACL allows a result one value.
  void add_result(const Violation& violation, const rdf::Term& shape, const Offender& offender) {
    const rdf::Term result = fresh();
    graph_.add(root_, sh("result"), result);
    graph_.add(result, rdf::type, rdf::iri(sh("ValidationResult")));
    graph_.add(result, sh("resultSeverity"), rdf::iri(sh("Violation")));
    graph_.add(result, sh("focusNode"), offender.row.empty() ? offender.focus : row(offender));
    if (!violation.path.empty()) graph_.add(result, sh("resultPath"), path(violation));
    if (offender.values.size() == 1) graph_.add(result, sh("value"), offender.values[0]);
    say(result, sh("resultMessage"), violation.message);
    graph_.add(result, sh("sourceConstraintComponent"),
               rdf::iri(sh(names_of(violation.fault).component) + "ConstraintComponent"));
    graph_.add(result, sh("sourceShape"), shape);
  }

  rdf::Term row(const Offender& offender) {
    rdf::Term node = fresh();
    say(node, rdfs::label, offender.row);
    return node;
  }

  rdf::Term path(const Violation& violation) {
    if (!violation.inverse) return rdf::iri(violation.path);
    rdf::Term node = fresh();
    graph_.add(node, sh("inversePath"), rdf::iri(violation.path));
    return node;
  }

  rdf::Graph graph_;
  size_t nodes_ = 0;
  rdf::Term root_ = rdf::blank("report");
};

}  // namespace

std::string as_text(const Report& report, const rdf::Prefixes& prefixes, const std::string& base) {
  const Speller speller{prefixes, base};
  std::string text;
  for (const Violation& violation : report.violations) {
    text += fmt::format("{}: {}\n  {}: {}\n", violation.place.empty() ? "Schema" : violation.place,
                        violation.axiom, ungrouped_count(violation.count, "violation"),
                        violation.message);
    for (const Offender& offender : violation.first) text += "    " + speller.line(offender) + "\n";
    const bool more =
        violation.first.size() == Violation::most_shown && violation.count > violation.first.size();
    text += more ? "    ...\n\n" : "\n";
  }
  return text + summary_of(report);
}

std::string as_json(const Report& report) {
  Json json{{"conforms", report.violations.empty()},
            {"violations", Json::array()},
            {"unchecked", report.unchecked}};
  for (const Violation& violation : report.violations)
    json["violations"].push_back(json_of(violation));
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

rdf::Graph as_shacl(const Report& report) {
  return ShaclReport(report).take();
}

}  // namespace cw::check
