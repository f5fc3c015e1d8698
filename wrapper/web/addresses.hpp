// Where links lead. Each is relative to the page, so it holds under any host, port and prefix.
#pragma once

#include <string>
#include <vector>

#include "wrapper/graph/live_graph.hpp"

namespace cw::web {

// The path at which the IRIs under `base` are served. Empty for a base that is no web address.
std::string path_of(const std::string& base);

// As the value of a parameter.
std::string encoded(std::string_view text);

class Addresses {
 public:
  // `path` is that of the page, as the client sent it.
  Addresses(const LiveGraph& graph, std::string_view path);

  // Our own pages are queries on the root, where no IRI's path can meet them.
  const std::string& home() const { return root_; }
  std::string page(std::string_view name) const;
  std::string asset(std::string_view name) const;
  std::string editor() const { return root_ + "sparql"; }
  std::string query(std::string_view text) const;

  // The IRI's own path where that is sure to lead to it, and else /resource.
  std::string of(const std::string& iri) const;
  std::string of(const std::string& iri, const std::string& parameters) const;

 private:
  std::string root_;
  std::vector<std::pair<std::string, std::string>> bases_;  // with their paths
};

}  // namespace cw::web
