#include "mapping/rdf/read/builder.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::rdf {
namespace {

constexpr size_t most_iri_warnings = 5;

size_t text_size(const Term& term) {
  return term.text.size() + term.datatype.size() + term.language.size();
}

}  // namespace

bool is_language_tag(std::string_view tag) {
  bool leading = true;
  for (const std::string_view part : split(tag, '-')) {
    const auto fits = [leading](char c) { return is_letter(c) || (!leading && is_digit(c)); };
    if (part.empty() || !std::all_of(part.begin(), part.end(), fits)) return false;
    leading = false;
  }
  return true;
}

Builder::Builder(ReadOptions options, size_t file_size)
    : options_(std::move(options)), expansion_left_((size_t{64} << 20U) + 200 * file_size) {}

void Builder::count_expansion(size_t bytes, Place place) {
  if (bytes > expansion_left_) {
    fail(place,
         "the file is too large once its prefixes, bases and lists are written out: the limit is "
         "64 MB plus 200 times its size");
  }
  expansion_left_ -= bytes;
}

void Builder::fail(Place place, std::string_view what) const {
  throw Error(message_at(options_.name, place, what));
}

void Builder::warn(Place place, std::string_view what) const {
  if (options_.warn) options_.warn(message_at(options_.name, place, what));
}

Term Builder::resolve(std::string_view base, std::string_view reference, Place place) {
  if (!is_absolute_iri(reference) && !is_absolute_iri(base)) {
    fail(place,
         fmt::format("<{}> is relative, and there is no base to resolve it", excerpt(reference)));
  }
  if (!is_absolute_iri(reference)) count_expansion(base.size(), place);
  std::string text = resolve_iri(base, reference);
  if (const std::optional<std::string> fault = iri_fault(text)) {
    text = mended_iri(text);
    if (++mended_ <= most_iri_warnings) {
      warn(place, fmt::format("<{}> is not an IRI, as {}; it is read as <{}>", excerpt(reference),
                              *fault, excerpt(text)));
    }
  }
  return {TermKind::iri, std::move(text)};
}

Term Builder::tagged(std::string_view lexical, std::string_view language, Place place) const {
  if (!is_language_tag(language)) {
    fail(place, fmt::format("\"{}\" is not a language tag such as en or pt-BR", excerpt(language)));
  }
  return tagged_literal(lexical, language);
}

Term Builder::labelled_blank(std::string_view label) {
  const auto [entry, is_new] = labelled_.try_emplace(std::string(label));
  if (is_new) entry->second = fresh_blank();
  return entry->second;
}

Term Builder::fresh_blank() {
  return blank(options_.blank_prefix + std::to_string(++blanks_));
}

void Builder::add(Quad quad, Place place) {
  count_expansion(text_size(quad.subject) + text_size(quad.predicate) + text_size(quad.object) +
                      (quad.graph ? text_size(*quad.graph) : 0),
                  place);
  document_.statements.push_back({std::move(quad), place});
}

void Builder::add(Quad quad, Place place, std::string_view reference) {
  if (quad.predicate.is(owl::imports) && !is_absolute_iri(reference)) {
    document_.relative_imports.emplace(document_.statements.size(), reference);
  }
  add(std::move(quad), place);
}

void Builder::declare_prefix(std::string_view prefix, std::string_view name_space) {
  if (prefix.starts_with('_') || prefix.ends_with('.')) return;
  if (!is_absolute_iri(name_space) || iri_fault(name_space)) return;
  document_.prefixes.emplace(prefix, name_space);
}

Document Builder::finish(InputSyntax syntax) {
  if (mended_ > most_iri_warnings && options_.warn) {
    options_.warn(fmt::format("{}: {} more IRIs are percent-encoded in the same way", options_.name,
                              mended_ - most_iri_warnings));
  }
  document_.syntax = syntax;
  return std::move(document_);
}

}  // namespace cw::rdf
