// A dump shows one moment of a database that is being written to.
#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <future>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "drivers/odbc/connection.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/system/streams.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

// Enough for a table to be read in ranges, and for links to be tested against a set of keys.
constexpr size_t window = 6500;

// Row n of `middle` links to row n of `head`, and by a declared key to row 2n of `tail`. The names
// put one target before it in a dump and one after.
void make_window(const Database& database) {
  database.execute(fmt::format(
      R"(CREATE TABLE head (id INTEGER PRIMARY KEY); CREATE TABLE tail (id INTEGER PRIMARY KEY);
         CREATE TABLE middle (id INTEGER PRIMARY KEY, a INTEGER REFERENCES head (id), z INTEGER);
         INSERT INTO head SELECT n FROM {0}; INSERT INTO tail SELECT 2 * n FROM {0};
         INSERT INTO middle SELECT n, n, 2 * n FROM {0}; {1};)",
      numbers(database.engine(), window),
      database.engine() == Engine::mariadb ? "ANALYZE TABLE head, middle, tail" : "ANALYZE"));
  database.folder().write("db.ak.ttl",
                          with_prefixes("<middle> cw:foreignKey '(z) REFERENCES tail (id)' ."));
}

// Each of its transactions deletes the oldest row of each table and adds a new one.
class WindowSlider {
 public:
  explicit WindowSlider(const Database& database)
      : connection_(database.engine() == Engine::sqlite
                        ? database.address() + ";Timeout=60000;SyncPragma=OFF"
                        : database.source()[1]),
        work_(std::async(std::launch::async, [this] {
          while (!stopping_) slide();
        })) {}
  WindowSlider(const WindowSlider&) = delete;
  WindowSlider& operator=(const WindowSlider&) = delete;
  ~WindowSlider() { stopping_ = true; }

  bool goes_on() const {
    return eventually([this, before = done_.load()] { return done_ > before + 3; });
  }
  void finish() {
    stopping_ = true;
    work_.get();
  }

 private:
  void slide() {
    const size_t oldest = done_ + 1;
    for (const char* statement :
         {"BEGIN", "DELETE FROM middle WHERE id = {0}", "DELETE FROM head WHERE id = {0}",
          "DELETE FROM tail WHERE id = 2 * {0}", "INSERT INTO head VALUES ({1})",
          "INSERT INTO tail VALUES (2 * {1})", "INSERT INTO middle VALUES ({1}, {1}, 2 * {1})",
          "COMMIT"})
      connection_.execute(fmt::format(fmt::runtime(statement), oldest, oldest + window));
    ++done_;
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }

  db::Connection connection_;
  std::atomic<bool> stopping_ = false;
  std::atomic<size_t> done_ = 0;
  std::future<void> work_;
};

// The keys that follow `lead` in the dump, sorted.
std::vector<size_t> keys_after(const std::string& dump, const std::string& lead) {
  std::vector<size_t> keys;
  for (size_t at = dump.find(lead); at != std::string::npos; at = dump.find(lead, at + 1))
    keys.push_back(std::strtoul(dump.c_str() + at + lead.size(), nullptr, 10));
  std::sort(keys.begin(), keys.end());
  return keys;
}

void check_one_moment(const std::string& dump, const std::string& base) {
  const auto rows_of = [&](const std::string& table) {
    return keys_after(dump, fmt::format("<{}{}#id> \"", base, table));
  };
  const auto links_to = [&](const std::string& table) {
    return keys_after(dump, fmt::format("> <{}{}/id=", base, table));
  };
  const std::vector<size_t> rows = rows_of("middle");
  REQUIRE(rows.size() == window);
  CHECK(rows.back() - rows.front() == window - 1);
  CHECK((rows_of("head") == rows));
  CHECK((links_to("head") == rows));
  CHECK(rows_of("tail").size() == window);
  CHECK((links_to("tail") == rows_of("tail")));
}

}  // namespace

TEST_CASE("a dump during writes has every link and none that dangles, with any --jobs") {
  const auto [engine, with_wal] = GENERATE(table<Engine, bool>({{Engine::sqlite, false},
                                                                {Engine::sqlite, true},
                                                                {Engine::postgresql, false},
                                                                {Engine::mariadb, false}}));
  const Database database(engine);
  if (with_wal) database.execute("PRAGMA journal_mode = WAL;");
  const bool blocks_writers = database.engine() == Engine::sqlite && !with_wal;
  make_window(database);
  WindowSlider writer(database);
  for (const char* jobs : {"1", "2", "32"}) {
    CAPTURE(with_wal, jobs);
    const Words call{"dump", "--view=direct", "--data-only", "--format=ntriples", "--jobs", jobs};
    REQUIRE(writer.goes_on());

    // It waits for its reader in the first table, so some writes surely fall within it.
    Stream pipe(Stream::Kind::pipe);
    Command command = database.command(call);
    command.out_to = pipe.path();
    Process dump(command);
    pipe.read_until("id=");
    if (!blocks_writers) REQUIRE(writer.goes_on());
    check_one_moment(pipe.read_to_end(), database.base());
    CHECK(dump.wait().status == 0);

    database.output_of(call + Words{"--out=rdf"});
    std::string files;
    for (const std::string& name : files_in(database.folder() / "rdf/data"))
      files += read_file(database.folder() / "rdf/data" / name);
    check_one_moment(files, database.base());
  }
  writer.finish();
}

}  // namespace cw::test
