#include "drivers/source.hpp"

#include <fmt/core.h>

#include <chrono>

#include "drivers/base/text.hpp"

namespace cw::db {
namespace {

constexpr std::chrono::seconds longest_wait{10};
constexpr std::chrono::milliseconds time_between_checks{50};

void run_if_any(const Connection& connection, const std::string& statement) {
  if (!statement.empty()) connection.execute(statement);
}

bool succeeds(const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const Error&) {
    return false;
  }
}

template <typename Work>
auto in_name_of(const Source& source, const Work& work) {
  try {
    return work();
  } catch (const DatabaseError& error) {
    if (source.dialect().blames_lock(error)) {
      throw Busy(fmt::format("cannot read from {}: {}", enclose(source.name()), error.what()),
                 source.name());
    }
    throw DatabaseError(error.what(), error.state(), error.code(), source.name());
  }
}

// Rows whose failures say which source they are from.
class SourceRows final : public Rows {
 public:
  SourceRows(const Source& source, const std::function<std::unique_ptr<Rows>()>& open)
      : source_(source), rows_(in_name_of(source, open)) {}

  bool next() override {
    return in_name_of(source_, [&] { return rows_->next(); });
  }
  std::span<const Field> fields() const override { return rows_->fields(); }

 private:
  const Source& source_;
  std::unique_ptr<Rows> rows_;
};

}  // namespace

Session::Session(Source& source, std::unique_ptr<Connection> connection, Use use)
    : source_(&source), connection_(std::move(connection)), use_(use) {
  const std::lock_guard lock(source.mutex_);
  source.busy_.insert(connection_.get());
}

Session::~Session() {
  if (!connection_) return;
  const bool ended = use_ == Use::once || succeeds([&] {
                       run_if_any(*connection_, source_->dialect().transactions().end);
                     });
  source_->release(std::move(connection_), use_, ended && !spoilt_);
}

Catalog Session::read_catalog(const WantsSchema& wanted) const {
  Catalog catalog = source_->dialect().read_catalog(*connection_, wanted);
  std::sort(catalog.tables.begin(), catalog.tables.end(), [](const Table& a, const Table& b) {
    return a.in_default_schema != b.in_default_schema ? a.in_default_schema : a.id < b.id;
  });
  return catalog;
}

std::string Session::schema_stamp() const {
  return source_->dialect().schema_stamp(*connection_);
}

std::vector<Column> Session::describe(const std::string& query) const {
  return source_->dialect().describe(*connection_, query);
}

bool Session::quotes_names() const {
  return source_->dialect().quotes_names(*connection_);
}

std::unique_ptr<Rows> Session::fetch(const sql::Select& select) const {
  return std::make_unique<SourceRows>(
      *source_, [&] { return source_->dialect().fetch(*connection_, select); });
}

std::unique_ptr<Rows> Session::stream(const sql::Select& select) const {
  return std::make_unique<SourceRows>(
      *source_, [&] { return source_->dialect().stream(*connection_, select); });
}

std::unique_ptr<Rows> Session::gather(const sql::Select& select) const {
  return std::make_unique<SourceRows>(
      *source_, [&] { return source_->dialect().gather(*connection_, select); });
}

// A failure may leave a transaction open, or statements prepared for tables that have changed.
std::vector<KeptRows> Session::fetch_all(std::span<const sql::Filling> fillings) const {
  try {
    return in_name_of(*source_, [&] {
      return source_->dialect().fetch_all(*connection_, fillings, use_ != Use::once);
    });
  } catch (...) {
    const std::lock_guard lock(source_->mutex_);
    spoilt_ = true;
    throw;
  }
}

Ranges Session::ranges(const sql::From& from, std::uint64_t rows) const {
  return in_name_of(*source_, [&] { return source_->dialect().ranges(*connection_, from, rows); });
}

void Session::attempt(const std::function<void()>& work) const {
  const Transactions& statements = source_->dialect().transactions();
  in_name_of(*source_, [&] { run_if_any(*connection_, statements.before_attempt); });
  try {
    work();
  } catch (...) {
    succeeds([&] { run_if_any(*connection_, statements.after_attempt); });
    throw;
  }
  run_if_any(*connection_, statements.after_attempt);
}

void Session::interrupt() {
  {
    const std::lock_guard lock(source_->mutex_);
    spoilt_ = true;
  }
  succeeds([&] { source_->dialect().interrupt(connection_->address, source_->address_.settings); });
}

// A server that refuses us more connections leaves us with fewer, which is only slower.
std::vector<Session> Session::share(size_t count) const {
  std::vector<Session> sessions;
  if (count == 0) return sessions;
  std::vector<std::string> statements;
  if (!succeeds([&] { statements = source_->dialect().share_snapshot(*connection_); })) {
    const Transactions& transactions = source_->dialect().transactions();
    in_name_of(*source_, [&] {
      run_if_any(*connection_, transactions.end);
      run_if_any(*connection_, transactions.begin);
    });
  }
  const auto add = [&] {
    Session follower = source_->open();
    for (const std::string& statement : statements) follower.connection_->records(statement);
    sessions.push_back(std::move(follower));
  };
  count = statements.empty() ? 0 : std::min(count, Source::most_connections - 1);
  while (sessions.size() < count && succeeds(add)) {
  }
  return sessions;
}

Session Source::open(Use use, const std::function<bool()>& is_wanted) {
  std::unique_ptr<Connection> connection = reserve(use, is_wanted);
  if (connection && !dialect().is_stale(*connection) &&
      succeeds([&] { begin(*connection, use); })) {
    return {*this, std::move(connection), use};
  }
  try {
    connection.reset();
    connection = connect(use);
    return {*this, std::move(connection), use};
  } catch (...) {
    release(nullptr, use, false);
    throw;
  }
}

// Takes a place in the pool, and an idle connection if there is one.
std::unique_ptr<Connection> Source::reserve(Use use, const std::function<bool()>& is_wanted) {
  std::unique_lock lock(mutex_);
  const auto has_room = [&] {
    if (use == Use::watch) return true;
    return reserved_ < most_connections && (use != Use::long_read || long_reads_ < most_long_reads);
  };
  const auto end = std::chrono::steady_clock::now() + longest_wait;
  while (!released_.wait_for(lock, time_between_checks, has_room)) {
    if (is_wanted() && std::chrono::steady_clock::now() < end) continue;
    throw Busy(fmt::format("all {} connections to {} are busy", reserved_, enclose(name())),
               name());
  }
  ++reserved_;
  if (use == Use::long_read) ++long_reads_;
  if (idle_.empty()) return nullptr;
  std::unique_ptr<Connection> connection = std::move(idle_.back());
  idle_.pop_back();
  return connection;
}

std::unique_ptr<Connection> Source::connect(Use use) const {
  try {
    auto connection = std::make_unique<Connection>(dialect().connect(address_.settings));
    begin(*connection, use);
    return connection;
  } catch (const DatabaseError& error) {
    std::string reason = without_secrets(error.what());
    if (reason.starts_with("Can't open lib") && !address_.engine->package.empty()) {
      reason += fmt::format(". Debian's package for the driver is {}", address_.engine->package);
    }
    throw Unavailable(fmt::format("cannot connect to {}: {}", enclose(name()), reason), name());
  }
}

void Source::begin(const Connection& connection, Use use) const {
  if (use != Use::once) run_if_any(connection, dialect().transactions().begin);
}

void Source::release(std::unique_ptr<Connection> connection, Use use, bool reusable) {
  {
    const std::lock_guard lock(mutex_);
    busy_.erase(connection.get());
    --reserved_;
    if (use == Use::long_read) --long_reads_;
    if (reusable && reserved_ + idle_.size() < most_connections)
      idle_.push_back(std::move(connection));
  }
  released_.notify_all();
}

Source::Load Source::load() {
  const std::lock_guard lock(mutex_);
  return {reserved_, idle_.size()};
}

// Under the lock, so that no connection closes or changes hands meanwhile. A server that has hung
// would take its time over each, so one failure ends it.
void Source::interrupt_all() {
  const std::lock_guard lock(mutex_);
  for (const Connection* connection : busy_) {
    if (!succeeds([&] { dialect().interrupt(connection->address, address_.settings); })) return;
  }
}

std::string Source::without_secrets(std::string text) const {
  for (const std::string& secret : address_.settings.secrets()) {
    text = replace_all(text, secret, "***");
  }
  return text;
}

}  // namespace cw::db
