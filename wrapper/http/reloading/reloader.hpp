// Keeps the served graph up to date with its knowledge files, and with the schema when asked.
#pragma once

#include <atomic>
#include <thread>

#include "wrapper/graph/loader.hpp"
#include "wrapper/http/reloading/file_stamps.hpp"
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

  struct Counts {
    std::atomic<std::uint64_t> done = 0;
    std::atomic<std::uint64_t> failed = 0;
  };
  const Counts& knowledge_reloads() const { return knowledge_.counts; }
  const Counts& schema_reloads() const { return schema_.counts; }

  // The rest are for one thread, which may hang on a database. They read with a copy of the loader,
  // so that the knowledge reloads meanwhile.

  // Returns whether it worked. A failure like the last one is logged only if `asked`.
  bool translate_schema_again(bool asked);
  void reach_absent_sources();
  bool is_stored_anew() const { return loader_.is_stored_anew(); }
  std::vector<std::string> schema_stamps() const { return loader_.schema_stamps(); }

 private:
  // One kind of reload, and how it went.
  struct Record {
    Counts counts;
    std::string failure;
  };

  GraphLoader copy_of_loader();
  void watch(const std::stop_token& stop);
  std::shared_ptr<const ServedGraph> served_from(std::shared_ptr<const LiveGraph> graph) const;

  // These need `loading_`.
  void reload_knowledge();
  void publish(std::shared_ptr<const ServedGraph> served);
  void fail(Record& record, const std::string& reason, const GraphLoader& loader);

  bool hides_;
  query::Options options_;
  Warn warn_;
  Warn note_;

  std::mutex loading_;
  GraphLoader loader_;
  FileStamps loaded_;
  Record knowledge_;
  Record schema_;

  std::atomic<bool> behind_ = false;
  mutable std::mutex mutex_;
  std::shared_ptr<const ServedGraph> current_;
  std::shared_ptr<const web::LoadLog> log_;
  std::jthread thread_;
};

}  // namespace cw::http
