// Collects a document's statements, and makes the checks on terms that all syntaxes share.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "mapping/rdf/read/document.hpp"

namespace cw::rdf {

class Builder {
 public:
  Builder(ReadOptions options, size_t file_size);

  const std::string& base() const { return options_.base; }
  [[noreturn]] void fail(Place place, std::string_view what) const;
  void warn(Place place, std::string_view what) const;

  // Percent-encodes, with a warning, what an IRI can't hold. XML lets authors write spaces there.
  Term resolve(std::string_view base, std::string_view reference, Place place);
  Term tagged(std::string_view lexical, std::string_view language, Place place) const;
  Term labelled_blank(std::string_view label);
  Term fresh_blank();

  void add(Quad quad, Place place);
  // For a statement whose object is an IRI that the file spells as `reference`.
  void add(Quad quad, Place place, std::string_view reference);
  // Keeps only a prefix that Turtle could declare too, since writers reuse them.
  void declare_prefix(std::string_view prefix, std::string_view name_space);

  // Prefixes, bases and lists repeat text, so a small file could stand for a huge graph. `resolve`
  // and `add` count their own.
  void count_expansion(size_t bytes, Place place);

  Document finish(InputSyntax syntax);

 private:
  ReadOptions options_;
  Document document_;
  std::unordered_map<std::string, Term> labelled_;
  size_t blanks_ = 0;
  size_t mended_ = 0;
  size_t expansion_left_;
};

bool is_language_tag(std::string_view tag);

}  // namespace cw::rdf
