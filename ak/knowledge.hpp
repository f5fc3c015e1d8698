// The statements of a set of knowledge files, with their imports followed.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "drivers/base/error.hpp"
#include "mapping/rdf/term.hpp"

namespace cw::ak {

struct Statement {
  rdf::Quad quad;
  size_t file = 0;  // index into Knowledge::files
  unsigned line = 0;
  unsigned column = 0;  // 0 when the syntax gives none
};

struct Knowledge {
  std::vector<std::filesystem::path> files;  // as a message should show them
  // In file order. Blank node labels are "k", then ASCII letters, digits and underscores, and no
  // two files share one.
  std::vector<Statement> statements;
  rdf::Prefixes prefixes;

  // "people.ttl:12:3"
  std::string place(const Statement& statement) const;
};

struct KnowledgeRequest {
  std::vector<std::filesystem::path> files;
  std::string base;                // for relative IRIs; if empty, each file's own address
  std::set<std::string> built_in;  // ontologies that an import may name and no file holds
};

// Adds to `consulted` each path that it opens or looks for, also when it throws, so that a server
// knows which files to watch.
Knowledge load_knowledge(const KnowledgeRequest& request, const Warn& warn,
                         std::set<std::filesystem::path>& consulted);

}  // namespace cw::ak
