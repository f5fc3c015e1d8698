// Reads a stored database: its layout, its rows, and the triples that they stand for.
#pragma once

#include <functional>

#include "mapping/store/tables.hpp"
#include "wrapper/store/read/things.hpp"

namespace cw::store {

// The default schema of a database, in one snapshot.
struct Snapshot {
  std::string name;
  const std::map<std::string, db::Table>& tables;
  std::function<std::unique_ptr<db::Rows>(const db::Table&, const db::Key&)> read;
};

bool is_stored(const std::map<std::string, db::Table>& tables);

// Throws for a newer format.
std::int64_t read_revision(const Snapshot& snapshot);

// Empty if `store` has not got as far as writing one. Throws for a newer format.
Layout read_layout(const Snapshot& snapshot);

// A table or a column that an interrupted run has yet to make reads as empty.
void read_rows(const Snapshot& snapshot, db::FilledTable& table, Texts& texts);

// A row that stands for no triple.
struct Flaw {
  std::string table;
  std::string column;
  std::string value;
  bool dangles = true;  // else it is no IRI
};

struct Contents {
  Layout layout;
  Texts texts;
  Tables tables;
  Things things;
  rdf::Graph stated;
  std::vector<Flaw> flaws;

  Contents(const Snapshot& snapshot, std::string blank_prefix);

  // None if it refers to no row of Thing.
  std::optional<rdf::Quad> quad_of(const Home& home, const Holding& holding) const;
  // Each as often as it is held. The rows that stand for none go to `flawed`, unless inferred.
  void for_each_triple(const std::function<bool(Status)>& wanted,
                       const std::function<void(const rdf::Quad&, Status)>& take,
                       std::vector<Flaw>& flawed) const;
};

// Of a row of one of the two tables of triples.
std::optional<rdf::Quad> quad_of(std::span<const db::Cell> row, const Things& things);

}  // namespace cw::store
