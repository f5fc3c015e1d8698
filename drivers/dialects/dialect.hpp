// All that is known about one engine. Adding an engine means adding one of these.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "drivers/catalog.hpp"
#include "drivers/odbc/connection.hpp"
#include "drivers/odbc/kept_rows.hpp"
#include "drivers/odbc/settings.hpp"
#include "drivers/sql/stencil.hpp"

namespace cw::db {

// Whether the user asks for a schema that the engine would not show by itself.
using WantsSchema = std::function<bool(const std::string& schema)>;

// Statements that the engine needs, or empty where it needs none.
struct Transactions {
  std::string begin;  // starts a read-only transaction that sees one snapshot
  std::string end;
  // Stand around work whose failure would otherwise spoil the whole transaction.
  std::string before_attempt;
  std::string after_attempt;
};

// A table's rows in parts, each of which the engine can read without the others.
struct Ranges {
  sql::Expr key;
  std::uint64_t count = 0;
  std::function<sql::Expr(std::uint64_t part)> start;  // the least key of each but the first

  bool is_compact = false;  // each part takes little memory, whatever its rows hold

  // The first and the last are open at their ends, so no row is in none.
  sql::Expr condition(std::uint64_t part) const;
};

class Dialect {
 public:
  virtual ~Dialect() = default;

  virtual const sql::Grammar& grammar() const = 0;
  virtual const Transactions& transactions() const = 0;

  // A connection that can't write.
  virtual Connection connect(Settings settings) const = 0;
  // Whether an idle connection would now show old data, though it still answers.
  virtual bool is_stale(const Connection& /*connection*/) const { return false; }

  virtual Catalog read_catalog(const Connection& connection, const WantsSchema& wanted) const = 0;

  // A text that changes when a table or a column does, and costs little. Empty if there is none.
  virtual std::string schema_stamp(const Connection& /*connection*/) const { return {}; }

  // The columns of a user's query, without running it.
  virtual std::vector<Column> describe(const Connection& connection,
                                       const std::string& query) const = 0;
  // Whether "this" is a name, and not a string.
  virtual bool quotes_names(const Connection& /*connection*/) const { return true; }

  // Statements that put another connection in the snapshot that `leader` is in; none if that
  // can't be done safely.
  virtual std::vector<std::string> share_snapshot(const Connection& /*leader*/) const { return {}; }

  // Rows of a result known to be small, in one round trip.
  virtual std::unique_ptr<Rows> fetch(const Connection& connection,
                                      const sql::Select& select) const;
  // Rows of any result, in bounded memory where the driver allows. Needs an open transaction.
  virtual std::unique_ptr<Rows> stream(const Connection& connection,
                                       const sql::Select& select) const;

  // Rows in any order, of a result that is known to take little memory.
  virtual std::unique_ptr<Rows> gather(const Connection& connection,
                                       const sql::Select& select) const {
    return stream(connection, select);
  }
  // Small results, all from one snapshot even where no transaction is open.
  virtual std::vector<KeptRows> fetch_all(const Connection& connection,
                                          std::span<const sql::Filling> fillings,
                                          bool in_transaction) const;
  // Of about `rows` rows each, for a table that has no filter. None where it can't be done cheaply.
  virtual Ranges ranges(const Connection& /*connection*/, const sql::From& /*from*/,
                        std::uint64_t /*rows*/) const {
    return {};
  }

  // Stops what another thread is running on the connection at `address`. SQLCancel is no use:
  // during a fetch it crashes two of our drivers.
  virtual void interrupt(const std::any& /*address*/, const Settings& /*settings*/) const {}

  // Whether the error says that a table or view is unfit to read, and not that the moment is bad.
  virtual bool blames_table(const DatabaseError& error) const;
  // Whether it says that the wait for another's lock has ended without it.
  virtual bool blames_lock(const DatabaseError& /*error*/) const { return false; }
};

}  // namespace cw::db
