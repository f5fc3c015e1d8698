// Keeps the served graph up to date with its knowledge files, and with the schema when asked.
#pragma once

#include <atomic>
#include <thread>

#include "wrapper/graph/loader.hpp"
#include "wrapper/http/reloading/served_graph.hpp"
#include "wrapper/web/model/load_log.hpp"

namespace cw::http {

class Reloader {
 public:
  // Loads the first graph, or throws.
  Reloader(const GraphSettings& settings, const query::Options& options, Warn warn, Warn note);

  void start_watching();

  std::shared_ptr<const ServedGraph> current() const;
  // Whether the last reload failed, so that `current` is the last good graph.
  bool is_behind() const { return behind_; }
  std::shared_ptr<const web::LoadLog> log() const;

  void translate_schema_again() { schema_asked_ = true; }

 private:
  // Changes whenever the file does, also if it is replaced, made or removed.
  using Stamp = std::array<std::int64_t, 4>;
  using Stamps = std::map<std::filesystem::path, Stamp>;

  Stamps stamps() const;
  void watch(const std::stop_token& stop);
  void reload();
  void try_reload();

  std::vector<std::string> warnings_;  // of the load that is under way
  bool hides_;
  GraphLoader loader_;
  query::Options options_;
  Warn warn_;
  Warn note_;
  Stamps loaded_;
  bool schema_due_ = true;
  std::atomic<bool> schema_asked_ = false;
  std::atomic<bool> behind_ = false;
  mutable std::mutex mutex_;
  std::shared_ptr<const ServedGraph> current_;
  std::shared_ptr<const web::LoadLog> log_;
  std::jthread thread_;
};

}  // namespace cw::http
