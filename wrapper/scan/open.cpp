#include "wrapper/scan/open.hpp"

#include <algorithm>

#include "drivers/read_ahead.hpp"

namespace cw::scan {
namespace {

// Adds a running count as one more field.
class CountedRows final : public db::Rows {
 public:
  CountedRows(std::unique_ptr<db::Rows> rows, size_t slot) : rows_(std::move(rows)), slot_(slot) {}

  bool next() override {
    if (!rows_->next()) return false;
    digits_ = std::to_string(++count_);
    fields_.assign(rows_->fields().begin(), rows_->fields().end());
    fields_.insert(fields_.begin() + static_cast<std::ptrdiff_t>(slot_),
                   {digits_, db::Storage::typed});
    return true;
  }

  std::span<const db::Field> fields() const override { return fields_; }

 private:
  std::unique_ptr<db::Rows> rows_;
  size_t slot_;
  std::uint64_t count_ = 0;
  std::string digits_;
  std::vector<db::Field> fields_;
};

// Fills in the key of each target that was not joined: the child's own value, if the target has it.
class LinkedRows final : public db::Rows {
 public:
  struct Origin {
    size_t slot = 0;
    const KeySet* keys = nullptr;
  };

  LinkedRows(std::unique_ptr<db::Rows> rows, std::vector<Origin> origins)
      : rows_(std::move(rows)), origins_(std::move(origins)), fields_(origins_.size()) {}

  bool next() override {
    if (!rows_->next()) return false;
    const std::span<const db::Field> fetched = rows_->fields();
    for (size_t i = 0; i < origins_.size(); ++i) {
      const auto [slot, keys] = origins_[i];
      fields_[i] = keys == nullptr || keys->has(fetched[slot]) ? fetched[slot] : db::Field();
    }
    return true;
  }

  std::span<const db::Field> fields() const override { return fields_; }

 private:
  std::unique_ptr<db::Rows> rows_;
  std::vector<Origin> origins_;
  std::vector<db::Field> fields_;
};

std::unique_ptr<db::Rows> run(sql::Select select, const std::vector<mapping::ColumnRef>& columns,
                              const db::Session& session, const Access& access = {}) {
  std::optional<size_t> counted;
  for (size_t slot = 0; slot < columns.size(); ++slot) {
    const sql::From& from = select.from[columns[slot].atom];
    const sql::Operand operand = from.operand(columns[slot].column);
    if (operand.column->role == db::Role::ordinal && !from.numbered) {
      counted = slot;
    } else {
      select.items.push_back(session.source().grammar().select(operand));
    }
  }
  // Not every plain-scan driver takes "SELECT 1".
  if (select.items.empty() && session.source().grammar().limits().plain_scans_only()) {
    select.items.push_back(session.source().grammar().select(select.from[0].operand(0)));
  }
  for (size_t atom = select.from.size(); access.keys != nullptr && atom-- > 1;) {
    if (access.keys->contains(atom))
      select.from.erase(select.from.begin() + static_cast<std::ptrdiff_t>(atom));
  }
  std::unique_ptr<db::Rows> rows =
      access.is_compact ? session.gather(select) : session.stream(select);
  if (access.reads_ahead) rows = db::read_ahead(std::move(rows));
  return counted ? std::make_unique<CountedRows>(std::move(rows), *counted) : std::move(rows);
}

std::vector<sql::From> tables_of(const mapping::View& view, const Scan& scan,
                                 const sql::Grammar& grammar) {
  std::vector<sql::From> tables;
  for (size_t atom = 0; atom <= scan.links.size(); ++atom) {
    sql::From from{&view.relations[scan.relation_at(atom)].table, "t" + std::to_string(atom),
                   scan.numbered[atom], scan.inner ? sql::JoinKind::inner : sql::JoinKind::left};
    if (atom > 0) {
      const mapping::Link& link = scan.links[atom - 1];
      for (size_t i = 0; i < link.columns.size(); ++i) {
        from.on = sql::all_of({from.on, grammar.refers_to(tables[0].operand(link.columns[i]),
                                                          from.operand(link.target_columns[i]))});
      }
    }
    tables.push_back(std::move(from));
  }
  return tables;
}

// The engine could answer one scan from an index and another from the table, and a row would then
// have two numbers. Scans that ask for the same columns go the same way.
db::Key with_the_rest_if_counted(const db::Table& table, db::Key columns) {
  const auto counted = [&](size_t column) {
    return table.columns[column].role == db::Role::ordinal;
  };
  if (std::ranges::none_of(columns, counted)) return columns;
  for (size_t column = 0; column < table.columns.size(); ++column) {
    const bool missing = std::ranges::find(columns, column) == columns.end();
    if (missing && table.columns[column].role == db::Role::shown) columns.push_back(column);
  }
  return columns;
}

}  // namespace

std::unique_ptr<db::Rows> open(const mapping::View& view, const Scan& scan,
                               const db::Session& session, const Access& access) {
  const sql::Grammar& grammar = session.source().grammar();
  if (grammar.limits().plain_scans_only()) return open_plain(view, scan, session);
  sql::Select select{.from = tables_of(view, scan, grammar), .where = access.narrowing};
  for (const size_t column : scan.shared_conditions(view))
    select.where = sql::all_of({select.where, sql::is_present(select.from[0].operand(column))});
  if (access.keys == nullptr || access.keys->empty())
    return run(std::move(select), scan.columns, session, access);
  const KeySets& keys = *access.keys;
  std::vector<mapping::ColumnRef> fetched;
  std::vector<LinkedRows::Origin> origins;
  for (mapping::ColumnRef column : scan.columns) {
    const KeySet* set = keys.contains(column.atom) ? &keys.at(column.atom) : nullptr;
    if (set != nullptr)
      column = {0, static_cast<std::uint32_t>(scan.links[column.atom - 1].columns[0])};
    const size_t slot = std::ranges::find(fetched, column) - fetched.begin();
    if (slot == fetched.size()) fetched.push_back(column);
    origins.push_back({slot, set});
  }
  return std::make_unique<LinkedRows>(run(std::move(select), fetched, session, access),
                                      std::move(origins));
}

std::unique_ptr<db::Rows> read_columns(const db::Table& table, const db::Key& columns,
                                       const db::Session& session) {
  std::vector<mapping::ColumnRef> references;
  for (const size_t column : with_the_rest_if_counted(table, columns)) {
    references.push_back({0, static_cast<std::uint32_t>(column)});
  }

  return run({.from = {{&table, "t0"}}}, references, session);
}

}  // namespace cw::scan
