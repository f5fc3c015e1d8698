#include "ak/knowledge.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <deque>
#include <utility>

#include "ak/load/finder.hpp"
#include "ak/load/imports.hpp"
#include "drivers/base/files.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/read/read.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::ak {
namespace {

namespace fs = std::filesystem;

bool has_blank(const rdf::Statement& statement) {
  const rdf::Quad& quad = statement.quad;
  return quad.subject.is_blank() || quad.object.is_blank() ||
         (quad.graph && quad.graph->is_blank());
}

class Loader {
 public:
  Loader(const KnowledgeRequest& request, const Warn& warn, std::set<fs::path>& consulted)
      : request_(request), warn_(warn), consulted_(consulted), finder_(consulted) {}

  // Imports by name wait until all paths are followed, since any loaded file may have that name.
  Knowledge load() {
    consulted_.insert(request_.files.begin(), request_.files.end());
    for (const fs::path& file : request_.files) load_with_paths(file);
    std::vector<Import> unresolved;
    for (; !by_name_.empty(); by_name_.pop_front()) {
      if (!follow_name(by_name_.front())) unresolved.push_back(by_name_.front());
    }
    for (const Import& import : unresolved) give_up(import);
    drop_followed_imports();
    return std::move(knowledge_);
  }

 private:
  // Depth first, so that a list of imports loads in the order of the same files named one by one.
  void load_with_paths(const fs::path& first) {
    std::vector<fs::path> waiting{first};
    while (!waiting.empty()) {
      const fs::path file = std::move(waiting.back());
      waiting.pop_back();
      if (!is_new(file)) continue;
      const std::vector<fs::path> imported = load_file(file);
      waiting.insert(waiting.end(), imported.rbegin(), imported.rend());
    }
  }

  bool is_new(const fs::path& file) {
    consulted_.insert(file);
    struct stat status {};
    if (::stat(file.c_str(), &status) != 0) {
      const int code = errno;
      throw system_error("cannot read " + file.string(), code);
    }
    return identities_.emplace(status.st_dev, status.st_ino).second;
  }

  // Returns the files that it imports by path.
  std::vector<fs::path> load_file(const fs::path& file) {
    const std::string base = request_.base.empty() ? rdf::file_iri(file) : request_.base;
    const std::string bytes = read_file(file);
    if (bytes.empty()) warn_(file.string() + ": the file is empty");
    rdf::Document document =
        rdf::read_document(bytes, {.name = file.string(),
                                   .base = base,
                                   .blank_prefix = fmt::format("k{}_", blank_scopes_),
                                   .warn = warn_});
    // A file with no blank nodes, such as the attach list, leaves the labels of the others alone.
    if (std::any_of(document.statements.begin(), document.statements.end(), has_blank)) {
      ++blank_scopes_;
    }
    names_.merge(ontology_keys(document));
    std::vector<Import> imports = imports_of(document, file);
    for (Import& import : imports) import.statement += knowledge_.statements.size();
    add_statements(file, std::move(document));

    std::vector<fs::path> imported;
    for (const Import& import : imports) {
      if (std::optional<fs::path> path = follow_path(import, base)) imported.push_back(*path);
    }
    return imported;
  }

  void add_statements(const fs::path& file, rdf::Document document) {
    knowledge_.files.push_back(file);
    knowledge_.prefixes.merge(document.prefixes);
    for (auto& [quad, place] : document.statements) {
      if (quad.predicate.is(owl::imports) && quad.object.is_literal()) {
        warn_(rdf::message_at(file.string(), place,
                              "this import is not followed: it needs an IRI, not a string"));
      }
      knowledge_.statements.push_back(
          {std::move(quad), knowledge_.files.size() - 1, place.line, place.column});
    }
  }

  // Settles an import of a built-in or of an existing path, and queues any other.
  std::optional<fs::path> follow_path(const Import& import, const std::string& base) {
    // <schema> is the built-in even under another @base. <./schema> can name a file.
    const std::string from_base = rdf::resolve_iri(base, import.reference);
    if (!import.reference.starts_with('.') || !import.path || !is_file(*import.path)) {
      for (const std::string& name : request_.built_in) {
        const std::string key = ontology_key(name);
        if (key != ontology_key(import.iri) && key != ontology_key(from_base)) continue;
        knowledge_.statements[import.statement].quad.object = rdf::iri(name);
        return std::nullopt;
      }
    }
    for (const std::optional<fs::path>& path : {import.path, rdf::path_from_iri(import.iri)}) {
      if (!path) continue;
      consulted_.insert(*path);
      if (!is_file(*path)) continue;
      followed_.insert(import.statement);
      return path;
    }
    // Only a base that the file sets itself makes a relative reference the name of an ontology.
    if (import.path && import.iri != import.reference && import.iri == from_base) {
      fail_missing(import, *import.path);
    }
    by_name_.push_back(import);
    return std::nullopt;
  }

  bool follow_name(const Import& import) {
    if (!names_.contains(ontology_key(import.iri))) {
      const fs::path& importer = knowledge_.files[knowledge_.statements[import.statement].file];
      const std::vector<fs::path> found =
          finder_.find(real_path(importer).parent_path(), import.iri);
      if (found.empty()) return false;
      if (found.size() > 1) {
        throw Error(fmt::format("{}: both {} and {} hold <{}>; attach the one that you mean",
                                place(import), found[0].string(), found[1].string(), import.iri));
      }
      load_with_paths(found[0]);
    }
    followed_.insert(import.statement);
    return true;
  }

  void give_up(const Import& import) {
    if (names_.contains(ontology_key(import.iri))) {
      followed_.insert(import.statement);
    } else if (import.path) {
      fail_missing(import, *import.path);
    } else {
      warn_(
          fmt::format("{}: <{}> is not imported: no local file holds it, and nothing is fetched "
                      "from the network; save a copy beside this file, or attach one",
                      place(import), import.iri));
    }
  }

  [[noreturn]] void fail_missing(const Import& import, const fs::path& path) const {
    const std::string action = fmt::format("{}: cannot import {}", place(import), path.string());
    std::error_code failure;
    if (fs::exists(fs::status(path, failure))) throw Error(action + ": it is not a plain file");
    throw system_error(action, failure ? failure.value() : ENOENT);
  }

  std::string place(const Import& import) const {
    return knowledge_.place(knowledge_.statements[import.statement]);
  }

  void drop_followed_imports() {
    std::vector<Statement> kept;
    kept.reserve(knowledge_.statements.size());
    for (size_t i = 0; i < knowledge_.statements.size(); ++i) {
      if (!followed_.contains(i)) kept.push_back(std::move(knowledge_.statements[i]));
    }
    knowledge_.statements = std::move(kept);
  }

  const KnowledgeRequest& request_;
  const Warn& warn_;
  std::set<fs::path>& consulted_;
  OntologyFinder finder_;
  Knowledge knowledge_;
  std::set<std::pair<dev_t, ino_t>> identities_;
  std::set<std::string> names_;  // of the loaded ontologies
  std::deque<Import> by_name_;   // here `statement` counts through all files
  std::set<size_t> followed_;
  size_t blank_scopes_ = 0;
};

}  // namespace

std::string Knowledge::place(const Statement& statement) const {
  const std::string line = fmt::format("{}:{}", files[statement.file].string(), statement.line);
  return statement.column == 0 ? line : fmt::format("{}:{}", line, statement.column);
}

Knowledge load_knowledge(const KnowledgeRequest& request, const Warn& warn,
                         std::set<fs::path>& consulted) {
  return Loader(request, warn, consulted).load();
}

}  // namespace cw::ak
