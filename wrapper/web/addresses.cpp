#include "wrapper/web/addresses.hpp"

#include "drivers/base/text.hpp"
#include "mapping/rdf/iri.hpp"
#include "wrapper/web/assets.hpp"

namespace cw::web {
namespace {

// Browsers resolve dots and backslashes, and proxies may merge slashes and decode escapes.
bool travels_unchanged(const std::string& path) {
  const std::string closed = replace_all(path, "%20", "_") + (path.ends_with('/') ? "" : "/");
  return closed.find_first_of("#?%\\") == std::string::npos && !has_text(closed, "//") &&
         !has_text(closed, "/./") && !has_text(closed, "/../");
}

bool is_route(std::string_view path) {
  return is_one_of(path, {"/", "/sparql", "/resource", "/health", "/metrics", "/.well-known/void"});
}

}  // namespace

std::string path_of(const std::string& base) {
  const size_t scheme_end = base.find("://");
  const size_t start =
      scheme_end == std::string::npos ? scheme_end : base.find('/', scheme_end + 3);
  return start == std::string::npos ? "" : rdf::iri_from_uri(base.substr(start));
}

std::string encoded(std::string_view text) {
  const std::string escaped = rdf::uri_from_iri(rdf::iri_safe(text));
  return replace_all(replace_all(replace_all(escaped, "%2F", "/"), "%3A", ":"), "%20", "+");
}

Addresses::Addresses(const LiveGraph& graph, std::string_view path) {
  for (auto depth = std::ranges::count(path, '/'); depth > 1; --depth) root_ += "../";
  if (root_.empty()) root_ = "./";
  for (const mapping::SourceSchema& source : graph.view.sources) {
    if (std::string start = path_of(source.names.base()); !start.empty())
      bases_.emplace_back(source.names.base(), std::move(start));
  }
}

std::string Addresses::page(std::string_view name) const {
  return root_ + "?show=" + std::string(name);
}

std::string Addresses::asset(std::string_view name) const {
  return root_ + "?asset=" + std::string(name) + "&v=" + std::string(assets_version());
}

std::string Addresses::query(std::string_view text) const {
  return editor() + "?query=" + encoded(text);
}

std::string Addresses::of(const std::string& iri) const {
  for (const auto& [base, start] : bases_) {
    if (!iri.starts_with(base)) continue;
    const std::string path = start + iri.substr(base.size());
    const auto serves = [&](const auto& other) { return path.starts_with(other.second); };
    if (travels_unchanged(path) && !is_route(path) && std::ranges::count_if(bases_, serves) == 1)
      return root_ + path.substr(1);
  }
  return root_ + "resource?iri=" + encoded(iri);
}

std::string Addresses::of(const std::string& iri, const std::string& parameters) const {
  const std::string address = of(iri);
  return address + (has_text(address, "?") ? "&" : "?") + parameters;
}

}  // namespace cw::web
