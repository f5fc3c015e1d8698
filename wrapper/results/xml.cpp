// The SPARQL Query Results XML Format, with a line for each solution.
#include <fmt/core.h>

#include "mapping/rdf/read/place.hpp"
#include "mapping/rdf/write/escape.hpp"
#include "mapping/rdf/write/syntax.hpp"
#include "wrapper/results/formats.hpp"

namespace cw::results {
namespace {

constexpr std::string_view opening =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
    "<sparql xmlns=\"http://www.w3.org/2005/sparql-results#\">\n";

void append_text(std::string& out, std::string_view text) {
  try {
    rdf::Escaper::xml().append(out, text);
  } catch (const rdf::Inexpressible&) {  // whose advice is for graphs
    throw rdf::Inexpressible(
        fmt::format("XML can't hold a control character in \"{}\". Use the format json or tsv.",
                    rdf::excerpt(text)));
  }
}

void append_attribute(std::string& out, std::string_view name, std::string_view value) {
  if (value.empty()) return;
  out.append(" ").append(name).append("=\"");
  append_text(out, value);
  out += '"';
}

void append_xml_term(std::string& out, const rdf::Term& term) {
  std::string_view element = "literal";
  if (!term.is_literal()) element = term.is_iri() ? "uri" : "bnode";
  out.append("<").append(element);
  append_attribute(out, "datatype", term.datatype);
  append_attribute(out, "xml:lang", term.language);
  out += '>';
  append_text(out, term.text);
  out.append("</").append(element).append(">");
}

class XmlWriter : public Writer {
 public:
  using Writer::Writer;

 private:
  void add_head(const std::vector<std::string>& variables) override {
    out().append(opening).append("<head>");
    for (const std::string& variable : variables) {
      std::string name;
      append_attribute(name, "name", variable);
      out().append("<variable").append(name).append("/>");
      bindings_.push_back("<binding" + name + ">");
    }
    out() += "</head>\n<results>\n";
  }

  void add_row(std::span<const eval::Value> row) override {
    out() += "<result>";
    for (size_t i = 0; i < row.size(); ++i) {
      if (!row[i]) continue;
      out() += bindings_[i];
      append_xml_term(out(), *row[i]);
      out() += "</binding>";
    }
    out() += "</result>\n";
  }

  void add_end() override { out() += "</results>\n</sparql>\n"; }

  void add_boolean(bool answer) override {
    out() += fmt::format("{}<head/>\n<boolean>{}</boolean>\n</sparql>\n", opening, answer);
  }

  std::vector<std::string> bindings_;  // the opening tag for each variable
};

}  // namespace

std::unique_ptr<Writer> xml_writer(Sink sink) {
  return std::make_unique<XmlWriter>(std::move(sink));
}

}  // namespace cw::results
