// A database that `store` fills, and what tests ask of it.
#pragma once

#include "tests/support/checks.hpp"

namespace cw::test {

class StoredDatabase : public Database {
 public:
  explicit StoredDatabase(Engine engine);  // in which the program may make tables

  // Stores Turtle, given the prefixes of `with_prefixes`, from a file of that name.
  Outcome try_store(const std::string& statements, const Words& options = {},
                    const std::string& name = "input.ttl") const;
  // Gives its messages, and throws unless it succeeds.
  std::string store(const std::string& statements, const std::string& name = "input.ttl") const;

  Graph stated() const;
  Graph entailed() const;
  // How its stated triples differ from these.
  std::string difference_from(const std::string& statements) const;

  // The values of a query of one column, sorted, with a comma between them.
  std::string column(const std::string& sql) const;
  // The local names of the individuals whose numbers the query gives, likewise.
  std::string names(const std::string& sql) const;
  bool accepts(const std::string& sql) const;  // with every constraint enforced
};

// SQL for the number of ex:NAME.
std::string id_of(const std::string& name);
std::string insert_thing(const std::string& name);

}  // namespace cw::test
