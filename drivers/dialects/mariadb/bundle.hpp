// The numbers and dates of a row as one column. That halves the server's work, and the driver's.
#pragma once

#include <memory>

#include "drivers/sql/tree.hpp"

namespace cw::db::mariadb {

class Bundle {
 public:
  explicit Bundle(const sql::Select& select);

  const std::vector<sql::Item>& items() const { return items_; }
  // From a row of `items` to one of the statement's own.
  void spread(std::span<const Field> row, std::vector<Field>& fields) const;
  std::unique_ptr<Rows> spread(std::unique_ptr<Rows> rows) const;

 private:
  std::vector<sql::Item> items_;  // the bundle comes last, if there is one
  std::vector<bool> is_bundled_;
};

}  // namespace cw::db::mariadb
