// The formats in which graphs are written.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace cw::rdf {

struct Format {
  enum class Id : std::uint8_t { turtle, ntriples, nquads, trig, rdfxml, jsonld };
  Id id = Id::turtle;
  std::string_view name;
  std::string_view extension;
  std::string_view media_type;

  bool holds_named_graphs() const { return id == Id::nquads || id == Id::trig || id == Id::jsonld; }
};

// The default comes first.
inline constexpr std::array<Format, 6> formats{{
    {Format::Id::turtle, "turtle", "ttl", "text/turtle"},
    {Format::Id::ntriples, "ntriples", "nt", "application/n-triples"},
    {Format::Id::nquads, "nquads", "nq", "application/n-quads"},
    {Format::Id::trig, "trig", "trig", "application/trig"},
    {Format::Id::rdfxml, "rdfxml", "rdf", "application/rdf+xml"},
    {Format::Id::jsonld, "jsonld", "jsonld", "application/ld+json"},
}};

// By name or by extension; null if there is none.
constexpr const Format* find_format(std::string_view name) {
  for (const Format& format : formats) {
    if (format.name == name || format.extension == name) return &format;
  }
  return nullptr;
}

}  // namespace cw::rdf
