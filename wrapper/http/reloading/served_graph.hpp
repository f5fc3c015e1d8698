// A live graph with what a server works out once for it. A request keeps the one it began with.
#pragma once

#include <mutex>
#include <set>

#include "wrapper/query/engine.hpp"
#include "wrapper/scan/scan.hpp"
#include "wrapper/web/model/guide.hpp"

namespace cw::http {

class ServedGraph {
 public:
  ServedGraph(std::shared_ptr<const LiveGraph> graph, const query::Options& options, Warn warn);

  const LiveGraph& graph() const { return engine_.graph(); }
  const std::vector<scan::Scan>& scans(size_t relation) const { return scans_[relation]; }
  const query::Engine& engine() const { return engine_; }
  const web::Guide& guide() const { return guide_; }
  // The relation whose rows' IRIs begin with `iri`.
  std::optional<size_t> table_at(const std::string& iri) const;

  // Passes on only the first warning about each thing, which is what stands before the colon.
  void warn_once(const std::string& text) const;

 private:
  query::Engine engine_;
  web::Guide guide_{engine_};
  std::vector<std::vector<scan::Scan>> scans_;

  std::map<std::string, size_t> tables_;
  Warn warn_;
  mutable std::mutex mutex_;
  mutable std::set<std::string> warned_;
};

}  // namespace cw::http
