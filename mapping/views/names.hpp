// The IRIs of a source's tables, columns, links and rows. People's links depend on them.
#pragma once

#include <string>

#include "drivers/catalog.hpp"

namespace cw::mapping {

class Names {
 public:
  explicit Names(std::string base) : base_(std::move(base)) {}

  const std::string& base() const { return base_; }
  std::string schema() const { return base_ + "schema"; }
  std::string knowledge() const { return base_ + "ak"; }
  // What the IRIs of a table's rows begin with.
  std::string rows(const db::Table& table) const;

  std::string cross_namespace() const { return schema() + "#"; }
  std::string cross_table(const db::Table& table) const;
  std::string cross_same(const db::Table& table) const;
  std::string cross_column(const db::Table& table, size_t column) const;
  std::string cross_value(const db::Table& table, size_t column) const;
  // `target` is given where several keys share `columns`.
  std::string cross_link(const db::Table& table, const db::Key& columns,
                         const db::Table* target) const;

  std::string direct_table(const db::Table& table) const;
  std::string direct_column(const db::Table& table, size_t column) const;
  std::string direct_link(const db::Table& table, const db::Key& columns) const;

 private:
  std::string base_;
};

// A column's name as it stands in the CROSS view's terms and cells.
std::string cross_column_name(std::string_view name);

}  // namespace cw::mapping
