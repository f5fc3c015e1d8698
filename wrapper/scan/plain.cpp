#include <unordered_map>

#include "drivers/base/text.hpp"
#include "wrapper/scan/open.hpp"

namespace cw::scan {
namespace {

using Fields = std::span<const db::Field>;

size_t place_of(db::Key& columns, size_t column) {
  if (!contains(columns, column)) columns.push_back(column);
  return std::ranges::find(columns, column) - columns.begin();
}

std::string spelling(const db::Column& column, const db::Field& field) {
  std::string scratch;
  return std::string(mapping::lexical_of(mapping::natural_type(column.type), field, scratch).text);
}

// The rows that a link can lead to, by their key. Keys are equal if they are spelled alike in the
// target's types.
class Targets {
 public:
  using Row = std::vector<std::pair<std::string, db::Storage>>;

  Targets(const db::Table& table, const mapping::Link& link, db::Key& home_columns)
      : table_(&table), key_(link.target_columns), columns_(link.target_columns) {
    for (const size_t column : link.columns) home_places_.push_back(place_of(home_columns, column));
  }

  size_t want(size_t column) { return place_of(columns_, column); }

  void load(const db::Session& session) {
    std::vector<size_t> places;
    for (const size_t column : key_) places.push_back(want(column));
    for (const auto rows = read_columns(*table_, columns_, session); rows->next();) {
      const std::optional<std::string> key = key_of(rows->fields(), places);
      if (!key) continue;
      Row& row = rows_[*key].emplace_back();
      for (const db::Field& field : rows->fields()) row.emplace_back(field.text, field.storage);
    }
  }

  std::span<const Row> of(Fields home) const {
    const std::optional<std::string> key = key_of(home, home_places_);
    const auto found = key ? rows_.find(*key) : rows_.end();
    return found == rows_.end() ? std::span<const Row>() : found->second;
  }

 private:
  std::optional<std::string> key_of(Fields fields, const std::vector<size_t>& places) const {
    std::string key;
    for (size_t i = 0; i < places.size(); ++i) {
      if (fields[places[i]].is_null()) return std::nullopt;
      key += enclose(spelling(table_->columns[key_[i]], fields[places[i]])) + ",";
    }
    return key;
  }

  const db::Table* table_;
  db::Key key_;
  db::Key columns_;
  std::vector<size_t> home_places_;
  std::unordered_map<std::string, std::vector<Row>> rows_;
};

class PlainRows final : public db::Rows {
 public:
  PlainRows(const mapping::View& view, const Scan& scan, const db::Session& session)
      : scan_(scan), fields_(scan.columns.size()) {
    db::Key home_columns;
    for (const mapping::Link& link : scan.links) {
      targets_.emplace_back(view.relations[link.target].table, link, home_columns);
    }
    for (const auto [atom, column] : scan.columns) {
      places_.push_back(atom == 0 ? place_of(home_columns, column)
                                  : targets_[atom - 1].want(column));
    }
    for (Targets& targets : targets_) targets.load(session);
    home_ = read_columns(view.relations[scan.relation].table, home_columns, session);
  }

  Fields fields() const override { return fields_; }

  bool next() override {
    const bool expands = scan_.inner && !targets_.empty();
    if (expands && !matches_.empty() && !matches_[0].empty()) matches_[0] = matches_[0].subspan(1);
    while (!expands || matches_.empty() || matches_[0].empty()) {
      if (!home_->next()) return false;
      matches_.clear();
      for (const Targets& targets : targets_) matches_.push_back(targets.of(home_->fields()));
      if (!expands) break;
    }
    for (size_t slot = 0; slot < fields_.size(); ++slot) fields_[slot] = field_at(slot);
    return true;
  }

 private:
  db::Field field_at(size_t slot) const {
    const size_t atom = scan_.columns[slot].atom;
    if (atom == 0) return home_->fields()[places_[slot]];
    if (matches_[atom - 1].empty()) return {};
    const auto& [text, storage] = matches_[atom - 1][0][places_[slot]];
    return {text, storage};
  }

  const Scan& scan_;

  std::vector<Targets> targets_;
  std::vector<size_t> places_;  // of each slot, in its atom's own row
  std::unique_ptr<db::Rows> home_;
  std::vector<std::span<const Targets::Row>> matches_;
  std::vector<db::Field> fields_;
};

}  // namespace

std::unique_ptr<db::Rows> open_plain(const mapping::View& view, const Scan& scan,
                                     const db::Session& session) {
  return std::make_unique<PlainRows>(view, scan, session);
}

}  // namespace cw::scan
