// A database that has been stored in, and a second `store` that adds tables and rows to it.
#pragma once

#include <memory>

#include "tests/support/stored.hpp"

namespace cw::test {

class SecondStore {
 public:
  explicit SecondStore(Engine engine) : engine_(engine) { begin(); }

  const StoredDatabase& database() const { return *database_; }
  Command command() const { return database().command({"store", "second.ttl"}); }

  // After a run of `command`, the database must hold the triples of the first store, or of both,
  // and not belie what the run said. If it holds both, it is put back for the next run.
  void require_all_or_nothing(const Outcome& outcome);

 private:
  void begin();
  bool is_untouched_file() const;

  Engine engine_;
  std::unique_ptr<StoredDatabase> database_;
  std::string file_;  // SQLite's, after the first store
};

}  // namespace cw::test
