#include "wrapper/dump/dump.hpp"

#include <fmt/core.h>

#include <set>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"

#include "mapping/r2rml/read/joins.hpp"
#include "wrapper/dump/crew.hpp"
#include "wrapper/dump/file_names.hpp"
#include "wrapper/dump/gzip.hpp"
#include "wrapper/dump/run.hpp"
#include "wrapper/dump/turns.hpp"
#include "wrapper/dump/warnings.hpp"

namespace cw::dump {
namespace {

namespace fs = std::filesystem;

// Gives `fill` a document, and sees to its compression and its end.
void write_document(const LiveGraph& graph, const Request& request, const Sink& sink,
                    const std::function<void(Document&)>& fill) {
  std::optional<Gzip> gzip;
  if (request.gzip) gzip.emplace(sink);
  Document document(*request.format, graph.prefixes, graph.base,
                    gzip ? [&](std::string_view bytes) { gzip->write(bytes); } : sink);
  try {
    fill(document);
  } catch (...) {
    document.abandon();
    throw;
  }
  document.finish();
  if (gzip) gzip->finish();
}

size_t find_table(const LiveGraph& graph, const std::string& name) {
  const std::span<const mapping::Relation> all = graph.view.relations;
  std::vector<std::string> labels;
  for (size_t first = 0, end = 0; first < all.size(); first = end) {
    for (; end < all.size() && all[end].source == all[first].source; ++end) {
      labels.push_back(graph.label(end));
    }
    const std::string start = graph.sources.size() > 1 ? graph.source_of(first).name() + "/" : "";
    if (!name.starts_with(start)) continue;
    const auto found =
        mapping::find_relation(all.subspan(first, end - first), name.substr(start.size()));
    if (found) return first + *found;
  }
  throw UsageError("there is no table " + enclose(name) + "." + did_you_mean(name, labels));
}

std::vector<size_t> chosen_relations(const LiveGraph& graph, const Request& request) {
  std::set<size_t> chosen;
  std::set<size_t> named;
  for (const std::string& name : request.tables) named.insert(find_table(graph, name));
  const auto add = [&](size_t relation, size_t listed_as) {
    if (named.empty() || named.contains(relation) || named.contains(listed_as))
      chosen.insert(listed_as);
  };
  for (const mapping::Rule& rule : graph.view.rules) {
    const size_t listed_as = rule.logical_table.value_or(rule.relation);
    add(mapping::r2rml::is_read_through_join(graph.view, rule) ? listed_as : rule.relation,
        listed_as);
  }
  // What knowledge says of a node goes with the table that its shape comes from.
  const mapping::NodeKinds& kinds = graph.reasoning.kinds;
  for (mapping::Shape shape = mapping::other_shape + 1;
       graph.reasoning.affects_data() && shape < kinds.shape_count(); ++shape)
    add(kinds.with_shape(shape).relation, kinds.with_shape(shape).relation);
  return {chosen.begin(), chosen.end()};
}

// Whether the Schema and the knowledge belong in this dump.
bool has_statements(const Request& request) {
  return request.tables.empty() && request.shard.is_first();
}

class Folder {
 public:
  Folder(const LiveGraph& graph, const Request& request, fs::path path)
      : graph_(graph), request_(request), path_(std::move(path)) {
    make(path_);
  }

  // Safe from any thread. A file whose `fill` throws is not kept.
  void add(const fs::path& name, const std::function<void(Document&)>& fill) {
    fs::path path = path_ / name;
    path += fmt::format(".{}{}", request_.format->extension, request_.gzip ? ".gz" : "");
    make(path.parent_path());
    auto file = std::make_unique<PendingFile>(path);
    write_document(
        graph_, request_, [&](std::string_view bytes) { file->write(bytes); }, fill);
    file->close();
    const std::lock_guard lock(mutex_);
    files_.push_back(std::move(file));
  }

  void commit() {
    for (const auto& file : files_) file->commit();
  }

 private:
  static void make(const fs::path& folder) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) throw system_error("cannot make the folder " + folder.string(), error.value());
  }

  const LiveGraph& graph_;
  const Request& request_;
  fs::path path_;
  std::mutex mutex_;
  std::vector<std::unique_ptr<PendingFile>> files_;
};

// Whether a row may give one of their blank nodes, as those of a stored database do.
bool rows_may_name(const LiveGraph& graph, const rdf::Graph& statements) {
  const mapping::NodeKinds& kinds = graph.reasoning.kinds;
  for (const mapping::NodeKind* kind : kinds.mixed()) {
    for (rdf::Graph::Id id = 0; id < statements.term_count(); ++id) {
      if (statements.term(id).is_blank() && kinds.may_make(*kind, statements.term(id))) return true;
    }
  }
  return false;
}

// Then the entailed triples that are about no table's rows. If those may name a blank node of the
// files, it has to keep its label.
void write_with_rest(const LiveGraph& graph, const rdf::Graph& statements, Run& run,
                     Document& document, const std::function<bool(const rdf::Quad&)>& wanted) {
  Entailed* entailed = run.entailed();
  const rdf::Graph& facts = graph.reasoning.premises;
  bool shares_blanks = rows_may_name(graph, statements);
  for (rdf::Graph::Id id = 0; entailed != nullptr && id < facts.term_count(); ++id)
    shares_blanks = shares_blanks || facts.term(id).is_blank();
  document.write(statements, shares_blanks ? rdf::Labels::kept : rdf::Labels::optional);
  if (entailed != nullptr)
    entailed->write_rest(
        document.syntax(), [&](std::string_view groups) { document.write(groups); }, wanted);
}

fs::path source_folder(const LiveGraph& graph, size_t source) {
  return graph.sources.size() > 1 ? safe_file_name(graph.sources[source]->name()) : "";
}

}  // namespace

void write_graph(const LiveGraph& graph, const rdf::Graph& statements, const Request& request,
                 const Sink& sink) {
  write_document(graph, request, sink, [&](Document& document) { document.write(statements); });
}

void to_stream(const std::shared_ptr<const LiveGraph>& shared, const Request& request,
               const Sink& sink) {
  const LiveGraph& graph = *shared;
  const std::vector<size_t> relations = chosen_relations(graph, request);
  warn_of_links_across_files(
      graph, relations,
      [&](size_t, size_t target) { return !std::ranges::binary_search(relations, target); },
      request.warn);
  warn_of_undivided_tables(graph, relations, request);
  Run run(shared, request, relations, true);
  write_document(graph, request, sink, [&](Document& document) {
    std::deque<TableWriter> writers;
    for (size_t task = 0; task < relations.size(); ++task)
      writers.push_back(run.writer_for(task, document));
    if (Entailed* entailed = run.entailed()) entailed->announce(document.syntax());
    if (has_statements(request)) write_with_rest(graph, graph.stated, run, document, {});

    document.settle_header();
    Turns turns([&](std::string_view groups) { document.write(groups); },
                allowance_for(std::min(request.jobs, db::Source::most_connections)));
    run.each_table(
        [&](size_t task, Run::Crew crew) {
          run.unless_unreadable([&] {
            run.write(task, writers[task], crew,
                      [&](std::string_view groups) { turns.write(task, groups); });
          });
          turns.finish(task);
        },
        [&] { turns.cancel(); });
  });
}

void to_folder(const std::shared_ptr<const LiveGraph>& shared, const Request& request,
               const fs::path& folder) {
  const LiveGraph& graph = *shared;
  const std::vector<size_t> relations = chosen_relations(graph, request);
  warn_of_links_across_files(graph, relations, std::not_equal_to<>(), request.warn);
  warn_of_undivided_tables(graph, relations, request);
  // Files are compressed side by side, and the ranges of one could not be.
  Run run(shared, request, relations, !request.gzip);
  Folder files(graph, request, folder);
  if (has_statements(request) && !graph.data_only) {
    for (size_t s = 0; s < graph.sources.size(); ++s) {
      if (graph.view.sources[s].schema.entries().empty()) continue;
      files.add(source_folder(graph, s) / "schema", [&](Document& d) {
        const rdf::Graph& schema = graph.view.sources[s].schema;
        d.write(schema, rows_may_name(graph, schema) ? rdf::Labels::kept : rdf::Labels::optional);
      });
    }
  }
  if (has_statements(request) &&
      (!graph.data_only || graph.reasoning.program || !graph.stated.entries().empty())) {
    files.add("ak", [&](Document& document) {
      const rdf::Graph ontology = graph.knowledge_ontology();
      write_with_rest(graph, graph.data_only ? graph.stated : ontology, run, document,
                      [&](const rdf::Quad& quad) { return !graph.is_in_files(quad); });
    });
  }
  run.each_table(
      [&](size_t task, Run::Crew crew) {
        const mapping::Relation& relation = graph.view.relations[relations[task]];
        const fs::path name =
            source_folder(graph, relation.source) / "data" / table_file_name(relation.table);
        run.unless_unreadable([&] {
          files.add(name, [&](Document& document) {
            TableWriter writer = run.writer_for(task, document);
            if (Entailed* entailed = run.entailed()) entailed->announce(document.syntax());
            run.write(task, writer, crew, [&](std::string_view groups) { document.write(groups); });
          });
        });
      },
      [] {});
  files.commit();
}

}  // namespace cw::dump
