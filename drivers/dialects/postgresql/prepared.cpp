// Runs stencils as statements that the server has prepared, since planning a look-up costs it more
// than running one.
#include <fmt/core.h>

#include <chrono>
#include <unordered_map>

#include "drivers/base/text.hpp"
#include "drivers/dialects/postgresql/postgresql.hpp"

namespace cw::db::postgresql {
namespace {

using Clock = std::chrono::steady_clock;

constexpr size_t most_prepared = 300;
// The server plans the first five runs for their values, and may then settle on one plan for all.
constexpr size_t runs_planned_anew = 5;
constexpr std::chrono::milliseconds far_longer_than_planning{10};
constexpr size_t runs_without_a_bad_plan = 100;

struct Prepared {
  size_t runs = 0;
  Clock::duration time_planned_anew{};
  size_t runs_as_text = 0;  // that are still to come

  // One plan for all values can be far worse than the plan for each.
  void note_run(Clock::duration time) {
    if (runs_as_text > 0) {
      --runs_as_text;
    } else if (++runs <= runs_planned_anew) {
      time_planned_anew += time;
    } else if (time > far_longer_than_planning &&
               time > time_planned_anew / runs_planned_anew * 9 / 8) {
      runs_as_text = runs_without_a_bad_plan;
    }
  }
};
using Shelf = std::unordered_map<std::uint64_t, Prepared>;

std::string name_of(const sql::Stencil& stencil) {
  return "cross_wrap_" + std::to_string(stencil.id);
}

std::string with_list(const std::string& name, const std::vector<std::string>& items) {
  return items.empty() ? name : name + "(" + join(items, ", ") + ")";
}

// An unknown parameter takes its type from where it stands, as a quoted literal does.
std::string preparation_of(const sql::Stencil& stencil) {
  std::vector<std::string> types;
  std::vector<std::string> parameters;
  for (const sql::Expr& literal : stencil.literals) {
    types.emplace_back(literal.kind == sql::Expr::Kind::string ? "unknown" : "int8");
    parameters.push_back(fmt::format("${}", types.size()));
  }
  return "PREPARE " + with_list(name_of(stencil), types) + " AS " + stencil.fill(parameters);
}

// If the server refuses, the statement goes as text, and then fails with a reason or works.
bool prepare(const Connection& connection, const sql::Stencil& stencil, bool in_transaction) {
  const Transactions& statements = dialect().transactions();
  if (in_transaction) connection.execute(statements.before_attempt);
  bool done = true;
  try {
    connection.execute(preparation_of(stencil));
  } catch (const DatabaseError& error) {
    if (!dialect().blames_table(error)) throw;
    done = false;
  }
  if (in_transaction) connection.execute(statements.after_attempt);
  return done;
}

Shelf& shelf_of(const Connection& connection) {
  if (!connection.memory.has_value()) connection.memory = Shelf();
  auto& shelf = std::any_cast<Shelf&>(connection.memory);
  if (shelf.size() >= most_prepared) {
    connection.execute("DEALLOCATE ALL");
    shelf.clear();
  }
  return shelf;
}

std::string command_for(const Connection& connection, Shelf& shelf, const sql::Filling& filling,
                        bool in_transaction) {
  const sql::Stencil& stencil = *filling.stencil;
  if (!shelf.contains(stencil.id)) {
    const bool ready = stencil.takes_parameters && prepare(connection, stencil, in_transaction);
    shelf[stencil.id].runs_as_text = ready ? 0 : SIZE_MAX;
  }
  if (shelf[stencil.id].runs_as_text > 0) return filling.text(grammar());
  return "EXECUTE " + with_list(name_of(stencil), filling.spelled(grammar()));
}

}  // namespace

// Statements that are sent together share a transaction, and so a snapshot: `connect` has made
// every transaction a repeatable read.
std::vector<KeptRows> fetch_prepared(const Connection& connection,
                                     std::span<const sql::Filling> fillings, bool in_transaction) {
  Shelf& shelf = shelf_of(connection);
  std::string commands;
  for (const sql::Filling& filling : fillings) {
    if (!commands.empty()) commands += "\n;";
    commands += command_for(connection, shelf, filling, in_transaction);
  }
  const Clock::time_point start = Clock::now();
  Cursor cursor = connection.query(commands, fillings[0].stencil->wires);
  const Clock::duration time = Clock::now() - start;
  std::vector<KeptRows> results;
  results.reserve(fillings.size());
  for (const sql::Filling& filling : fillings) {
    if (!results.empty()) cursor.go_to_next_result(filling.stencil->wires);
    results.emplace_back(cursor);
    shelf[filling.stencil->id].note_run(time);
  }
  return results;
}

}  // namespace cw::db::postgresql
