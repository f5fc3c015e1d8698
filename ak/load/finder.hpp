// Finds the local file that holds an ontology, given the ontology's IRI.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "mapping/rdf/read/document.hpp"

namespace cw::ak {

// `iri` less a final # or /, which authors add and leave out at will.
std::string ontology_key(std::string_view iri);

// The keys of the IRI and the version IRI in the document's header.
std::set<std::string> ontology_keys(const rdf::Document& document);

class OntologyFinder {
 public:
  explicit OntologyFinder(std::set<std::filesystem::path>& consulted) : consulted_(consulted) {}

  // What Protégé's catalog in `folder` gives for `iri`, if that exists; else each file there that
  // has `iri` in its header. Throws if none has and a file named after it can't be read.
  std::vector<std::filesystem::path> find(const std::filesystem::path& folder,
                                          const std::string& iri);

 private:
  struct Candidate {
    std::filesystem::path file;
    std::set<std::string> keys;
    std::string fault;
  };

  std::optional<std::filesystem::path> from_catalog(const std::filesystem::path& folder,
                                                    const std::string& key);
  const std::vector<Candidate>& candidates(const std::filesystem::path& folder);

  std::set<std::filesystem::path>& consulted_;
  std::map<std::filesystem::path, std::vector<Candidate>> folders_;
  std::map<std::filesystem::path, std::multimap<std::string, std::filesystem::path>> catalogs_;
};

}  // namespace cw::ak
