// A database: its pool of connections, and the read-only sessions that borrow from it.
#pragma once

#include <condition_variable>
#include <memory>
#include <mutex>
#include <set>
#include <string>
#include <vector>

#include "drivers/address.hpp"

namespace cw::db {

// The database can't be reached, or is busy. Trying later may work.
class Unavailable : public Error {
 public:
  Unavailable(const std::string& message, std::string source)
      : Error(message), source_(std::move(source)) {}

  const std::string& source() const { return source_; }

 private:
  std::string source_;
};

// We have waited in vain for others' work: for a lock, or for a connection to spare.
class Busy : public Unavailable {
 public:
  using Unavailable::Unavailable;
};

// Long reads go at a client's pace. They may take only some of the connections, so that look-ups
// never queue behind them.
enum class Use : std::uint8_t {
  brief,
  long_read,
  // For one `fetch_all` and nothing else. It spares the round trips of a transaction, and so may
  // have a connection that has died while it was idle.
  once,
  // For the few short statements by which a server watches over the database. It waits for no
  // place in the pool, since a database that is busy with our own queries is not down.
  watch,
};

class Source;

// One connection, inside one snapshot. Rows must not outlive their session.
class Session {
 public:
  Session(Session&&) noexcept = default;
  Session& operator=(Session&&) = delete;
  ~Session();

  const Source& source() const { return *source_; }
  Catalog read_catalog(const WantsSchema& wanted) const;
  std::string schema_stamp() const;
  std::vector<Column> describe(const std::string& query) const;
  bool quotes_names() const;
  std::unique_ptr<Rows> fetch(const sql::Select& select) const;
  std::unique_ptr<Rows> stream(const sql::Select& select) const;

  std::unique_ptr<Rows> gather(const sql::Select& select) const;
  std::vector<KeptRows> fetch_all(std::span<const sql::Filling> fillings) const;
  Ranges ranges(const sql::From& from, std::uint64_t rows) const;

  // Runs `work` so that the session is still of use if it throws.
  void attempt(const std::function<void()>& work) const;

  // Stops its running statement, from another thread. The connection is not used again, since the
  // engine may act on this late.
  void interrupt();

  // Up to `count` more sessions in this one's snapshot; none if the engine can't share it.
  std::vector<Session> share(size_t count) const;

 private:
  friend class Source;
  Session(Source& source, std::unique_ptr<Connection> connection, Use use);

  Source* source_;
  std::unique_ptr<Connection> connection_;
  Use use_;
  mutable bool spoilt_ = false;  // its connection is not to be used again
};

// Safe to use from any thread.
class Source {
 public:
  static constexpr size_t most_connections = 16;
  static constexpr size_t most_long_reads = 12;

  explicit Source(Address address) : address_(std::move(address)) {}

  const std::string& name() const { return address_.name; }
  std::string_view engine() const { return address_.engine->name; }
  const Dialect& dialect() const { return *address_.engine->dialect; }
  const sql::Grammar& grammar() const { return dialect().grammar(); }

  // Connects anew if the pool's connections have died, as after a restart of the database.
  // While it waits for a place in the pool it keeps asking whether that `is_wanted`.
  Session open(
      Use use = Use::brief, const std::function<bool()>& is_wanted = [] { return true; });

  struct Load {
    size_t busy = 0;
    size_t idle = 0;
  };
  Load load();

  // Stops the statements of every open session.
  void interrupt_all();

  // `text` without this source's password, which a driver may have echoed.
  std::string without_secrets(std::string text) const;

 private:
  friend class Session;

  std::unique_ptr<Connection> reserve(Use use, const std::function<bool()>& is_wanted);
  std::unique_ptr<Connection> connect(Use use) const;
  void begin(const Connection& connection, Use use) const;
  void release(std::unique_ptr<Connection> connection, Use use, bool reusable);

  Address address_;
  std::mutex mutex_;
  std::condition_variable released_;
  std::vector<std::unique_ptr<Connection>> idle_;
  std::set<const Connection*> busy_;
  size_t reserved_ = 0;
  size_t long_reads_ = 0;
};

}  // namespace cw::db
