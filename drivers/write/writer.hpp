// A connection that makes and fills tables, inside a transaction that is lost unless committed.
#pragma once

#include "drivers/address.hpp"
#include "drivers/write/writing.hpp"

namespace cw::db {

// The SQLite file that the request names, if there is none yet.
std::optional<std::string> missing_file(const SourceRequest& request);

class Writer {
 public:
  enum class Access : std::uint8_t { look, write };

  Writer(const Address& address, Access access);
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;
  ~Writer();

  const Writing& writing() const { return writing_; }
  Survey survey() const;
  std::unique_ptr<Rows> read(const Table& table, const Key& columns) const;
  std::vector<Record> records(const std::string& query) const { return connection_.records(query); }
  void execute(const std::string& statement) const { connection_.execute(statement); }
  void execute(const Statements& statements) const;
  // Where definitions commit, another transaction follows. Elsewhere this is the end.
  void commit() const { execute("COMMIT"); }

 private:
  const Dialect& dialect_;
  const Writing& writing_;
  Connection connection_;
};

}  // namespace cw::db
