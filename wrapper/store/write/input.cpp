#include "wrapper/store/write/input.hpp"

#include <fmt/core.h>

#include <utility>

#include "ak/load/finder.hpp"
#include "ak/load/imports.hpp"
#include "drivers/base/files.hpp"
#include "drivers/base/hash.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/read/read.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/store/design/ontology_part.hpp"
#include "wrapper/store/write/blank_nodes.hpp"

namespace cw::store {
namespace {

namespace fs = std::filesystem;

constexpr size_t triples_in_a_part = 4000;
constexpr size_t parts_at_a_time = 8;

std::string place_in(const std::string& file, const rdf::Statement& statement) {
  return fmt::format("{}:{}", file, statement.place.line);
}

std::int64_t as_key(std::uint64_t hash) {
  return static_cast<std::int64_t>(hash >> 1U);
}

void for_each_row(const Contents& contents, std::string_view usual_name,
                  const std::function<void(std::span<const db::Cell>)>& take) {
  if (contents.layout.homes().empty()) return;
  const db::Grid& rows = contents.tables.own(usual_name).rows;
  for (size_t row = 0; row < rows.size(); ++row) take(rows[row]);
}

std::set<std::string> ontologies_in(const rdf::Graph& graph) {
  std::set<std::string> keys;
  for (const auto& [word, side, named] :
       {std::tuple(owl::ontology, rdf::Graph::object, rdf::Graph::subject),
        std::tuple(owl::version_iri, rdf::Graph::predicate, rdf::Graph::object)}) {
    const std::optional<rdf::Graph::Id> id = graph.find(rdf::iri(word));
    if (!id) continue;
    for (const std::uint32_t use : graph.uses(*id, side))
      keys.insert(ak::ontology_key(graph.term(graph.entries()[use][named]).text));
  }
  return keys;
}

}  // namespace

Input::Input(Contents& contents, Warn warn) : contents_(contents), warn_(std::move(warn)) {
  using Row = std::span<const db::Cell>;
  for_each_row(contents, own::prefixes,
               [&](Row row) { prefixes_.emplace(text_of(row[0]), text_of(row[1])); });
  for_each_row(contents, own::files, [&](Row row) {
    files_[number_of(row[0])] = {number_of(row[1]), number_of(row[2]), std::string(text_of(row[3])),
                                 std::string(text_of(row[4]))};
  });
  for (const auto& [digest, file] : files_)
    last_file_before_ = std::max(last_file_before_, file.id);
  for_each_row(contents, own::blank_nodes, [&](Row row) {
    const rdf::Term* node = contents.things.find(number_of(row[2]));
    if (node == nullptr || !node->is_blank()) return;
    blank_nodes_[number_of(row[0])] = {number_of(row[1]), number_of(row[2])};
    files_with_blank_nodes_.insert(number_of(row[1]));
  });
}

void Input::add(const fs::path& file) {
  if (!paths_.insert(ak::real_path(file)).second) return;
  const std::string bytes = read_file(file);
  if (bytes.empty()) warn_(file.string() + ": the file is empty");
  const std::string address = rdf::file_iri(file);
  rdf::Document document =
      rdf::read_document(bytes, {.name = file.string(), .base = address, .warn = warn_});
  const std::set<std::string> ontologies = ak::ontology_keys(document);
  const size_t known_files = files_.size();
  const std::int64_t id =
      identify(bytes, {.size = static_cast<std::int64_t>(bytes.size()),
                       .address = address,
                       .ontology = ontologies.empty() ? "" : *ontologies.begin()});
  name_blank_nodes(document, id, files_.size() == known_files && id <= last_file_before_);
  prefixes_.merge(document.prefixes);
  for (const ak::Import& import : ak::imports_of(document, file))
    imports_.emplace_back(place_in(file.string(), document.statements[import.statement]),
                          import.iri);
  add_statements(document.statements, file.string());
}

// A large graph takes a small one faster than it takes single triples.
void Input::add_statements(const std::vector<rdf::Statement>& statements, const std::string& file) {
  std::vector<rdf::Graph> parts;
  Places axioms;
  for (const rdf::Statement& statement : statements) {
    if (parts.empty() || parts.back().entries().size() == triples_in_a_part) {
      if (parts.size() == parts_at_a_time)
        hand_over(std::exchange(parts, {}), std::exchange(axioms, {}));
      parts.emplace_back();
    }
    parts.back().add(statement.quad);
    if (is_axiom(statement.quad.predicate, statement.quad.object))
      axioms.emplace_back(statement.quad, place_in(file, statement));
  }
  hand_over(std::move(parts), std::move(axioms));
}

void Input::hand_over(std::vector<rdf::Graph> parts, Places axioms) {
  if (adding_.valid()) adding_.get();
  adding_ =
      std::async(std::launch::async, [this, parts = std::move(parts), axioms = std::move(axioms)] {
        for (const auto& [quad, place] : axioms) {
          if (!contents_.stated.find(quad)) places_.emplace(quad, place);
        }
        for (const rdf::Graph& part : parts) contents_.stated.add(part);
      });
}

void Input::finish() {
  if (adding_.valid()) adding_.get();
  warn_of_missing_imports();
}

std::int64_t Input::identify(std::string_view bytes, File file) {
  const std::int64_t digest = as_key(stable_hash(bytes));
  if (const auto found = files_.find(digest); found != files_.end()) return found->second.id;
  file.id = earlier_version(bytes, file);
  if (file.id == 0) {
    for (const auto& [key, other] : files_) file.id = std::max(file.id, other.id);
    ++file.id;
  }
  return files_.emplace(digest, std::move(file)).first->second.id;
}

// One at the same address, or of the same ontology, or that this one begins with; else 0.
std::int64_t Input::earlier_version(std::string_view bytes, const File& file) const {
  std::multimap<size_t, std::int64_t> shorter;
  std::int64_t found = 0;
  for (const auto& [digest, other] : files_) {
    if (other.address == file.address) return other.id;
    if (!files_with_blank_nodes_.contains(other.id)) continue;
    if (!file.ontology.empty() && other.ontology == file.ontology) found = other.id;
    if (other.size > 0 && other.size < file.size) shorter.emplace(other.size, digest);
  }
  std::uint64_t hash = hash_of_nothing;
  size_t done = 0;
  for (const auto& [size, digest] : shorter) {
    hash = stable_hash(bytes.substr(done, size - done), hash);
    done = size;
    if (as_key(hash) == digest) found = files_.at(digest).id;
  }
  return found;
}

void Input::name_blank_nodes(rdf::Document& document, std::int64_t file, bool is_known) {
  std::map<std::uint64_t, std::uint64_t> copies_here;
  std::unordered_map<std::string, const rdf::Term*> names;
  for (const Cluster& cluster : clusters_of(document.statements)) {
    const std::int64_t scope = cluster.has_axiom ? 0 : file;
    const std::uint64_t kind = mix_hashes(cluster.shape, scope);
    std::uint64_t copy = mix_hashes(kind, copies_[kind]++);
    // A file that was stored by itself may share its copy with another.
    const std::uint64_t if_alone = mix_hashes(kind, copies_here[kind]++);
    if (is_known && !blank_nodes_.contains(as_key(mix_hashes(copy, 0)))) copy = if_alone;
    for (size_t i = 0; i < cluster.labels.size(); ++i) {
      const auto [node, is_new] = blank_nodes_.try_emplace(as_key(mix_hashes(copy, i)));
      if (is_new) node->second = {scope, contents_.things.add_blank()};
      names[cluster.labels[i]] = contents_.things.find(node->second.thing);
    }
  }
  for (auto& [quad, place] : document.statements) {
    for (rdf::Term* term : {&quad.subject, &quad.object, quad.graph ? &*quad.graph : nullptr}) {
      if (term != nullptr && term->is_blank()) *term = *names.at(term->text);
    }
  }
}

void Input::warn_of_missing_imports() const {
  std::set<std::string> known = ontologies_in(contents_.stated);
  for (const auto& [digest, file] : files_) known.insert(file.address);
  for (const auto& [place, iri] : imports_) {
    const std::optional<fs::path> path = rdf::path_from_iri(iri);
    if ((path && paths_.contains(ak::real_path(*path))) ||
        !known.insert(ak::ontology_key(iri)).second)
      continue;
    warn_(
        fmt::format("{}: <{}> is not imported: none of the files given or stored before holds it, "
                    "and nothing is fetched from the network",
                    place, iri));
  }
}

std::string Input::place_of(const rdf::Quad& quad) const {
  const auto found = places_.find(quad);
  return found == places_.end() ? "" : found->second;
}

void Input::fill(Tables& tables) const {
  for (const auto& [name, space] : prefixes_) tables.own(own::prefixes).add({name, space});
  for (const auto& [digest, file] : files_)
    tables.own(own::files)
        .add({digest, file.size, file.id, file.address, text_or_null(file.ontology)});
  for (const auto& [signature, node] : blank_nodes_)
    tables.own(own::blank_nodes).add({signature, node.file, node.thing});
}

}  // namespace cw::store
