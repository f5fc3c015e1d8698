// The SPARQL 1.1 Query Results JSON Format, with a line for each solution.
#include <utility>

#include "wrapper/results/formats.hpp"
#include "wrapper/sparql/spelling.hpp"

namespace cw::results {
namespace {

using sparql::append_quoted;

void append_json_term(std::string& out, const rdf::Term& term) {
  if (term.is_literal()) {
    out += R"({"type":"literal","value":)";
  } else {
    out += term.is_iri() ? R"({"type":"uri","value":)" : R"({"type":"bnode","value":)";
  }
  append_quoted(out, term.text);
  if (!term.datatype.empty()) append_quoted(out.append(R"(,"datatype":)"), term.datatype);
  if (!term.language.empty()) append_quoted(out.append(R"(,"xml:lang":)"), term.language);
  out += '}';
}

class JsonWriter : public Writer {
 public:
  using Writer::Writer;

 private:
  void add_head(const std::vector<std::string>& variables) override {
    out() += R"({"head":{"vars":[)";
    for (const std::string& variable : variables) {
      if (!keys_.empty()) out() += ',';
      append_quoted(keys_.emplace_back(), variable);
      out() += keys_.back();
    }
    out() += R"(]},"results":{"bindings":[)";
  }

  void add_row(std::span<const eval::Value> row) override {
    out() += std::exchange(is_first_, false) ? "\n{" : ",\n{";
    for (size_t i = 0; i < row.size(); ++i) {
      if (!row[i]) continue;
      if (out().back() != '{') out() += ',';
      out() += keys_[i];
      out() += ':';
      append_json_term(out(), *row[i]);
    }
    out() += '}';
  }

  void add_end() override { out() += "\n]}}\n"; }

  void add_boolean(bool answer) override {
    out().append(R"({"head":{},"boolean":)").append(answer ? "true" : "false").append("}\n");
  }

  std::vector<std::string> keys_;
  bool is_first_ = true;
};

}  // namespace

std::unique_ptr<Writer> json_writer(Sink sink) {
  return std::make_unique<JsonWriter>(std::move(sink));
}

}  // namespace cw::results
