// One document in one format, on its way to a file, a pipe or a socket.
#pragma once

#include <functional>
#include <memory>

#include "mapping/rdf/write/syntax.hpp"

#include "wrapper/dump/seen.hpp"

namespace cw::dump {

using Sink = std::function<void(std::string_view)>;

// Groups are passed on once they fill so many bytes.
constexpr size_t chunk_size = size_t{128} << 10U;

// Ends an output that failed. No format reads it as data; the quote is for CSV.
constexpr std::string_view incomplete_mark = "\n\"<< INCOMPLETE: cross-wrap failed here\n";

// Until `finish`, what the sink has seen ends inside a statement. So a document that is cut short
// by anything, even a kill, does not parse.
class Document {
 public:
  Document(const rdf::Format& format, const rdf::Prefixes& prefixes, const std::string& base,
           Sink sink);

  // Compile against it before the first write, which sends the header.
  SeenQuads& seen() { return *seen_; }
  // From now on no more prefixes are declared, and any thread may use the syntax.
  void settle_header() { syntax_->header(); }
  rdf::Syntax& syntax() { return *syntax_; }

  void write(std::string_view groups);
  void write(const rdf::Graph& graph, rdf::Labels labels = rdf::Labels::optional);
  void finish();
  // Adds a line that tells a reader why the document ends here. Never throws.
  void abandon() noexcept;

 private:
  void send(std::string_view bytes);

  std::unique_ptr<rdf::Syntax> syntax_;
  std::unique_ptr<SeenQuads> seen_ = std::make_unique<SeenQuads>();
  Sink sink_;
  bool started_ = false;
  std::string held_;
};

}  // namespace cw::dump
