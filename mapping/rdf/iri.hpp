// Checking, resolving and percent-encoding IRIs.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace cw::rdf {

// Whether `text` starts with a scheme.
bool is_absolute_iri(std::string_view text);

// Why the characters of `text` can't stand between < and > in N-Triples, such as "it holds a
// space". Whether it is absolute is a separate question.
std::optional<std::string> iri_fault(std::string_view text);

// `text` with each character that `iri_fault` objects to percent-encoded.
std::string mended_iri(std::string_view text);

// By RFC 3986, except that an absolute `reference` comes back untouched.
std::string resolve_iri(std::string_view base, std::string_view reference);

// Percent-encodes all but RFC 3987's iunreserved characters, as R2RML does to a value in a
// template. Bytes that are not UTF-8 are encoded too.
void append_iri_safe(std::string& out, std::string_view utf8);
std::string iri_safe(std::string_view utf8);

// None if a % lacks its two hex digits. The result need not be UTF-8.
std::optional<std::string> percent_decode(std::string_view text);

// Decodes the escapes that spell iunreserved characters and upper-cases the others, which gives
// the spelling of `iri_safe` whatever a client chose to encode.
std::string iri_from_uri(std::string_view uri);

// Percent-encodes controls and all that is not ASCII, for HTTP headers.
std::string uri_from_iri(std::string_view iri);

// `path` as an IRI reference, relative if `path` is.
std::string reference_from_path(const std::filesystem::path& path);

// A relative `path` is taken from the working directory.
std::string file_iri(const std::filesystem::path& path);

// The path that a relative reference or a file: IRI names, less any fragment. None for another
// scheme or another host.
std::optional<std::filesystem::path> path_from_iri(std::string_view iri);

}  // namespace cw::rdf
