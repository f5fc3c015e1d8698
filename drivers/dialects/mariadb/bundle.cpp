#include "drivers/dialects/mariadb/bundle.hpp"

#include "drivers/base/text.hpp"
#include "drivers/odbc/wire.hpp"

namespace cw::db::mariadb {
namespace {

// The column as a part of a bundle, if it is never empty and has no comma.
std::optional<sql::Expr> bundled(const sql::Item& item, const sql::Select& select) {
  if (item.expr.text != "CAST($0 AS CHAR)" || item.expr.parts[0].kind != sql::Expr::Kind::column)
    return std::nullopt;
  const sql::Expr& value = item.expr.parts[0];
  const sql::From& from = *select.find_from(value.alias);
  const std::optional<size_t> index = from.table->find_column(value.text);
  if (!index) return std::nullopt;
  const Column& column = from.table->columns[*index];
  if (!is_exact_number(column.type) && column.type != Type::date && column.type != Type::timestamp)
    return std::nullopt;
  // CONCAT_WS would leave a NULL out. Only a key is sure to be what the catalog said of it.
  const bool is_there = &from == select.from.data() && contains(from.table->paging_key, *index);
  return is_there ? value : sql::form("IFNULL($0, '-')", {value});
}

class SpreadRows final : public Rows {
 public:
  SpreadRows(Bundle bundle, std::unique_ptr<Rows> rows)
      : bundle_(std::move(bundle)), rows_(std::move(rows)) {}

  bool next() override {
    if (!rows_->next()) return false;
    bundle_.spread(rows_->fields(), fields_);
    return true;
  }

  std::span<const Field> fields() const override { return fields_; }

 private:
  Bundle bundle_;
  std::unique_ptr<Rows> rows_;
  std::vector<Field> fields_;
};

}  // namespace

Bundle::Bundle(const sql::Select& select) {
  std::vector<sql::Expr> parts;
  for (const sql::Item& item : select.items) {
    std::optional<sql::Expr> part = bundled(item, select);
    is_bundled_.push_back(part.has_value());
    if (part) parts.push_back(std::move(*part));
    if (!part) items_.push_back(item);
  }
  if (!parts.empty())
    items_.push_back({sql::form("CONCAT_WS(',', $0)", {sql::list_of(std::move(parts))})});
}

void Bundle::spread(std::span<const Field> row, std::vector<Field>& fields) const {
  fields.resize(is_bundled_.size());
  std::string_view rest = row.back().text;
  size_t own = 0;
  for (size_t i = 0; i < fields.size(); ++i) {
    if (!is_bundled_[i]) {
      fields[i] = row[own++];
      continue;
    }
    const std::string_view part(rest.begin(), std::ranges::find(rest, ','));
    if (part.empty()) fail_on_garbled_value();
    fields[i] = part == "-" ? Field() : Field{part, Storage::typed};
    rest.remove_prefix(std::min(part.size() + 1, rest.size()));
  }
}

std::unique_ptr<Rows> Bundle::spread(std::unique_ptr<Rows> rows) const {
  return std::make_unique<SpreadRows>(*this, std::move(rows));
}

}  // namespace cw::db::mariadb
