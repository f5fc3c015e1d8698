#include "tests/support/queries/answers.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <pugixml.hpp>
#include <stdexcept>
#include <utility>

#include "drivers/base/text.hpp"
#include "tests/support/queries/manifest.hpp"

namespace cw::test {
namespace {

rdf::Term make_term(std::string_view type, std::string_view text, std::string_view datatype,
                    std::string_view language) {
  if (type == "uri") return rdf::iri(text);
  if (type == "bnode") return rdf::blank(text);
  if (type != "literal") throw std::runtime_error(fmt::format("no term is a \"{}\"", type));
  return language.empty() ? rdf::literal(text, datatype) : rdf::tagged_literal(text, language);
}

Answer from_json(const std::string& text) {
  const auto document = nlohmann::json::parse(text);
  if (document.contains("boolean")) return {.boolean = document.at("boolean").get<bool>()};
  Answer answer{document.at("head").at("vars").get<std::vector<std::string>>()};
  for (const auto& solution : document.at("results").at("bindings")) {
    Bindings& row = answer.rows.emplace_back();
    for (const auto& [name, term] : solution.items()) {
      row[name] = make_term(term.at("type").get<std::string>(), term.at("value").get<std::string>(),
                            term.value("datatype", ""), term.value("xml:lang", ""));
    }
  }
  return answer;
}

Answer from_xml(const std::string& text) {
  pugi::xml_document document;
  const bool is_xml =
      document.load_string(text.c_str(), pugi::parse_default | pugi::parse_ws_pcdata_single);
  const pugi::xml_node root = document.child("sparql");
  const std::string_view space = root.attribute("xmlns").value();
  if (!is_xml || space != "http://www.w3.org/2005/sparql-results#") {
    throw std::runtime_error("not SPARQL results in XML: " + text);
  }
  if (!root.child("boolean").empty())
    return {.boolean = trim(root.child_value("boolean")) == "true"};
  Answer answer;
  for (const pugi::xml_node variable : root.child("head").children("variable")) {
    answer.variables.emplace_back(variable.attribute("name").value());
  }
  for (const pugi::xml_node solution : root.child("results").children("result")) {
    Bindings& row = answer.rows.emplace_back();
    for (const pugi::xml_node binding : solution.children("binding")) {
      const pugi::xml_node term = binding.first_child();
      row[binding.attribute("name").value()] =
          make_term(term.name(), term.child_value(), term.attribute("datatype").value(),
                    term.attribute("xml:lang").value());
    }
  }
  return answer;
}

using Records = std::vector<std::vector<std::string>>;

Records records_of(std::string_view text, char separator) {
  Records records;
  std::vector<std::string> record(1);
  bool quoted = false;
  for (size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"' && separator == ',') {
      if (!quoted && at > 0 && text[at - 1] == '"') record.back() += c;
      quoted = !quoted;
    } else if (!quoted && c == separator) {
      record.emplace_back();
    } else if (!quoted && c == '\n') {
      records.push_back(std::exchange(record, {""}));
    } else if (quoted || c != '\r') {
      record.back() += c;
    }
  }
  if (record.size() > 1 || !record[0].empty()) records.push_back(record);
  return records;
}

rdf::Term term_in_field(const std::string& field, char separator) {
  if (field.starts_with("_:")) return rdf::blank(field.substr(2));
  if (separator == ',') return rdf::literal(field);
  return parse_graph("<urn:s> <urn:p> " + field + " .", {}, rdf::InputSyntax::turtle)
      .begin()
      ->object;
}

Answer from_separated(const std::string& text, char separator) {
  const Records records = records_of(text, separator);
  Answer answer;
  for (const std::string& name : records.at(0)) {
    answer.variables.push_back(name.substr(separator == ',' ? 0 : 1));
  }
  for (size_t line = 1; line < records.size(); ++line) {
    Bindings& row = answer.rows.emplace_back();
    for (size_t i = 0; i < std::max(answer.variables.size(), records[line].size()); ++i) {
      const std::string& field = records[line].at(i);
      if (!field.empty()) row[answer.variables.at(i)] = term_in_field(field, separator);
    }
  }
  return answer;
}

std::string result_term(std::string_view name) {
  return std::string("http://www.w3.org/2001/sw/DataAccess/tests/result-set#").append(name);
}

// Each row becomes a blank node, so that comparing answers is comparing graphs.
Graph as_graph(const Answer& answer) {
  const rdf::Term head = rdf::iri("answer");
  Graph graph;
  if (answer.boolean)
    graph.insert({head, rdf::iri("is"), rdf::iri(*answer.boolean ? "yes" : "no")});
  for (const std::string& name : answer.variables) {
    graph.insert({head, rdf::iri("variable"), rdf::literal(name)});
  }
  for (size_t i = 0; i < answer.rows.size(); ++i) {
    const rdf::Term row = rdf::blank(fmt::format("row {}", i));
    graph.insert({head, rdf::iri("row"), row});
    for (const auto& [name, term] : answer.rows[i]) graph.insert({row, rdf::iri("?" + name), term});
  }
  return graph;
}

}  // namespace

Answer parse_answer(const std::string& text, const std::string& format) {
  if (format == "json") return from_json(text);
  if (format == "xml") return from_xml(text);
  return from_separated(text, format == "csv" ? ',' : '\t');
}

Answer answer_in(const Graph& graph) {
  Answer answer;
  std::multimap<int, Bindings> by_index;
  for (const rdf::Quad& quad : graph) {
    if (quad.predicate.is(result_term("boolean"))) answer.boolean = quad.object.text == "true";
    if (quad.predicate.is(result_term("resultVariable"))) {
      answer.variables.push_back(quad.object.text);
    }
    if (!quad.predicate.is(result_term("solution"))) continue;
    Bindings row;
    for (const rdf::Term& binding : objects_of(graph, quad.object, result_term("binding"))) {
      row[object_of(graph, binding, result_term("variable")).text] =
          object_of(graph, binding, result_term("value"));
    }
    by_index.emplace(std::stoi("0" + object_of(graph, quad.object, result_term("index")).text),
                     row);
  }
  for (const auto& [index, row] : by_index) answer.rows.push_back(row);
  return answer;
}

std::string answer_difference(const Answer& expected, const Answer& actual) {
  return graph_difference(as_graph(expected), as_graph(actual));
}

}  // namespace cw::test
