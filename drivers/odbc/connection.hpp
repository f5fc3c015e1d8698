// One open ODBC connection. A single thread uses it at a time.
#pragma once

#include <any>
#include <optional>
#include <string>
#include <vector>

#include "drivers/odbc/cursor.hpp"
#include "drivers/odbc/handle.hpp"

namespace cw::db {

// A row of a small result, such as a catalog query's. NULL reads as the empty string.
using Record = std::vector<std::string>;

std::vector<Record> read_records(Rows& rows);

// A column of a result, as the driver describes it.
struct Heading {
  std::string name;
  std::string native;  // in lower case
  int odbc_type = 0;
  std::uint64_t size = 0;
};

class Connection {
 public:
  explicit Connection(const std::string& connection_string);

  // SQLGetInfo for an item whose answer is a string; empty if the driver doesn't say.
  std::string info(unsigned short item) const;

  void execute(const std::string& sql) const;
  // `most_rows` asks the driver for no more than so many, which it may ignore. 0 is all.
  Cursor query(const std::string& sql, const std::vector<Wire>& wires = {},
               Binding binding = Binding::bound, size_t most_rows = 0) const;
  std::vector<Record> records(const std::string& sql) const;
  // The first value of a result that has one.
  std::string value(const std::string& sql) const;
  std::vector<Heading> headings(const std::string& sql) const;

  const Handle& handle() const { return handle_; }

  // Whatever the dialect needs to reach this connection from outside, as when it interrupts it.
  std::any address;
  // What else it keeps from one statement to the next.
  mutable std::any memory;

 private:
  Handle run(const std::string& sql, size_t most_rows = 0) const;

  Handle handle_;
};

}  // namespace cw::db
