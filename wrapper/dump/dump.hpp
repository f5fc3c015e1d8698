// Writes the graph, or some of its tables, from one snapshot of each source.
#pragma once

#include <filesystem>

#include "wrapper/dump/document.hpp"
#include "wrapper/dump/shard.hpp"
#include "wrapper/query/engine.hpp"

namespace cw::dump {

struct Progress {
  std::string table;
  std::uint64_t rows = 0;
  std::uint64_t expected_rows = 0;  // a guess
};

struct Request {
  const rdf::Format* format = rdf::formats.data();
  std::vector<std::string> tables;  // none for the whole graph
  bool gzip = false;
  size_t jobs = 1;
  Warn warn;
  query::Options reasoning;
  std::function<void(const Progress&)> progress;  // may be empty
  Shard shard;
};

void to_stream(const std::shared_ptr<const LiveGraph>& shared, const Request& request,
               const Sink& sink);

// No file takes its final name until all are complete.
void to_folder(const std::shared_ptr<const LiveGraph>& shared, const Request& request,
               const std::filesystem::path& folder);

void write_graph(const LiveGraph& graph, const rdf::Graph& statements, const Request& request,
                 const Sink& sink);

}  // namespace cw::dump
