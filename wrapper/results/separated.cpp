// The SPARQL 1.1 Query Results CSV and TSV Formats. They define no boolean, so it is one bare word.
#include <algorithm>

#include "drivers/base/text.hpp"
#include "wrapper/results/formats.hpp"
#include "wrapper/sparql/spelling.hpp"

namespace cw::results {
namespace {

struct Csv {
  static constexpr char separator = ',';
  static constexpr std::string_view line_end = "\r\n";
  static constexpr std::string_view sigil{};

  static void append(std::string& out, const rdf::Term& term) {
    const auto is_special = [](char c) { return c == '"' || c == ',' || c == '\n' || c == '\r'; };
    if (term.is_blank()) out += "_:";
    if (std::any_of(term.text.begin(), term.text.end(), is_special)) {
      out += enclose(term.text);
    } else {
      out += term.text;
    }
  }
};

struct Tsv {
  static constexpr char separator = '\t';
  static constexpr std::string_view line_end = "\n";
  static constexpr std::string_view sigil = "?";

  static void append(std::string& out, const rdf::Term& term) { sparql::append_term(out, term); }
};

template <typename Style>
class SeparatedWriter : public Writer {
 public:
  using Writer::Writer;

 private:
  void add_head(const std::vector<std::string>& variables) override {
    for (size_t i = 0; i < variables.size(); ++i) {
      if (i > 0) out() += Style::separator;
      out().append(Style::sigil).append(variables[i]);
    }
    out() += Style::line_end;
  }

  void add_row(std::span<const eval::Value> row) override {
    for (size_t i = 0; i < row.size(); ++i) {
      if (i > 0) out() += Style::separator;
      if (row[i]) Style::append(out(), *row[i]);
    }
    out() += Style::line_end;
  }

  void add_boolean(bool answer) override {
    out().append(answer ? "true" : "false").append(Style::line_end);
  }
};

}  // namespace

std::unique_ptr<Writer> csv_writer(Sink sink) {
  return std::make_unique<SeparatedWriter<Csv>>(std::move(sink));
}

std::unique_ptr<Writer> tsv_writer(Sink sink) {
  return std::make_unique<SeparatedWriter<Tsv>>(std::move(sink));
}

}  // namespace cw::results
