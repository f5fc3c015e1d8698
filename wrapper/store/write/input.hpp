// Adds files to what a database states, so that a file that was stored before adds nothing.
#pragma once

#include <filesystem>
#include <future>

#include "mapping/rdf/read/document.hpp"
#include "wrapper/store/read/contents.hpp"

namespace cw::store {

class Input {
 public:
  Input(Contents& contents, Warn warn);

  void add(const std::filesystem::path& file);
  // Once all files are in, and before the contents are used. Warns of the imports that are missing.
  void finish();

  const rdf::Prefixes& prefixes() const { return prefixes_; }
  // "people.ttl:12" for an axiom of these files; else empty.
  std::string place_of(const rdf::Quad& quad) const;
  // The tables of prefixes, files and blank nodes. Their rows point into this.
  void fill(Tables& tables) const;

 private:
  struct File {
    std::int64_t size = 0;
    std::int64_t id = 0;  // shared by the versions of a file
    std::string address;
    std::string ontology;
  };
  struct BlankNode {
    std::int64_t file = 0;  // 0 for a part of an axiom, which is the same in any file
    std::int64_t thing = 0;
  };

  using Places = std::vector<std::pair<rdf::Quad, std::string>>;

  void add_statements(const std::vector<rdf::Statement>& statements, const std::string& file);
  void hand_over(std::vector<rdf::Graph> parts, Places axioms);
  void warn_of_missing_imports() const;
  std::int64_t identify(std::string_view bytes, File file);
  std::int64_t earlier_version(std::string_view bytes, const File& file) const;
  void name_blank_nodes(rdf::Document& document, std::int64_t file, bool is_known);

  Contents& contents_;
  Warn warn_;
  rdf::Prefixes prefixes_;
  std::map<std::int64_t, File> files_;             // by digest
  std::map<std::int64_t, BlankNode> blank_nodes_;  // by signature
  std::set<std::int64_t> files_with_blank_nodes_;  // before this run
  std::map<std::uint64_t, std::uint64_t> copies_;  // of each cluster, in this run
  std::int64_t last_file_before_ = 0;
  std::set<std::filesystem::path> paths_;
  std::map<rdf::Quad, std::string> places_;
  std::vector<std::pair<std::string, std::string>> imports_;  // the place and the IRI
  // Fills the stated graph and `places_` while the next triples are read. Last, so that it ends
  // first.
  std::future<void> adding_;
};

}  // namespace cw::store
