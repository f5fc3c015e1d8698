// A full disk, a closed pipe and a kill, while `dump --out`, `attach` and `store` write.
#include <fmt/core.h>
#include <sched.h>
#include <sys/mount.h>

#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/faults/support/injector.hpp"
#include "tests/faults/support/stores.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

namespace fs = std::filesystem;
using Files = std::map<std::string, std::string>;

Files contents_of(const fs::path& folder) {
  Files files;
  for (const std::string& name : files_in(folder)) files[name] = read_file(folder / name);
  return files;
}

// A verb that would replace the files that its earlier run has left in the folder `out`.
class Replacement {
 public:
  Replacement(const Database& database, const std::string& verb)
      : database_(database), folder_(database.folder() / "out") {
    database.execute(
        "CREATE TABLE t (id INTEGER PRIMARY KEY, note TEXT); INSERT INTO t VALUES (1, 'old');"
        "CREATE TABLE u AS SELECT * FROM t;");
    verb == "dump" ? prepare_dump() : prepare_attach();
    before = contents_of(folder_);
    database.output_of(arguments_);
    after = contents_of(folder_);
    put_back();
  }

  Command command() const { return database_.command(arguments_); }
  Files now() const { return contents_of(folder_); }
  void put_back() const {
    remove_all(folder_);
    for (const auto& [name, bytes] : before) database_.folder().write(folder_ / name, bytes);
  }

  // Each file is the earlier one or the new one. Returns the names of any others.
  Words require_whole_files() const {
    Files files = now();
    for (const auto& [name, old] : before) {
      CAPTURE(name);
      REQUIRE((files[name] == old || files[name] == after.at(name)));
      files.erase(name);
    }
    Words others;
    for (const auto& [name, bytes] : files) others.push_back(fs::path(name).filename());
    return others;
  }

  Files before;
  Files after;

 private:
  void prepare_dump() {
    arguments_ = {"dump", "--out=out", "--jobs=2"};
    database_.output_of(arguments_);
    database_.execute("UPDATE t SET note = hex(zeroblob(20000)); ALTER TABLE u ADD COLUMN more;");
  }

  void prepare_attach() {
    arguments_ = {"attach", "notes.ttl", "--ak-dir=out"};
    database_.folder().write("notes.ttl", with_prefixes("ex:a ex:b ex:c ."));
    database_.folder().write("out/db.ak.ttl", "# " + std::string(40'000, '-') + "\n");
  }

  const Database& database_;
  fs::path folder_;
  Words arguments_;
};

// A file system of 2 MB over a folder, which only this process and its children see. Where that is
// not allowed, or not wanted, a limit on the size of files stands in for it.
class SmallDisk {
 public:
  SmallDisk(const TempDir& folder, bool wants_mount)
      : folder_(folder),
        is_mounted_(wants_mount && unshare(CLONE_NEWNS) == 0 &&
                    mount(nullptr, "/", nullptr, MS_REC | MS_PRIVATE, nullptr) == 0 &&
                    mount("tmpfs", folder.path().c_str(), "tmpfs", 0, "size=2m") == 0) {}
  SmallDisk(const SmallDisk&) = delete;
  SmallDisk& operator=(const SmallDisk&) = delete;
  ~SmallDisk() {
    if (is_mounted_) umount2(folder_.path().c_str(), MNT_DETACH);
  }

  Outcome run_with_room(size_t bytes, Command command) const {
    if (!is_mounted_) {
      command.words = Words{"prlimit", fmt::format("--fsize={}", bytes)} + command.words;
      return run(command);
    }
    const fs::path filler =
        folder_.write("filler", std::string(space(folder_.path()).available - bytes, 'x'));
    Outcome outcome = run(command);
    remove(filler);
    return outcome;
  }

  std::string reason() const { return is_mounted_ ? "No space left on device" : "File too large"; }

 private:
  const TempDir& folder_;
  bool is_mounted_;
};

// Its output and its messages go to a pipe that nobody reads any more.
int status_with_closed_pipes(Command command) {
  command.words =
      Words{"bash", "-c", R"(exec 3> >(:); wait $!; exec "$@" >&3 2>&3)", "bash"} + command.words;
  return run(command).status;
}

}  // namespace

TEST_CASE("on a full disk, dump --out and attach say so and leave the earlier files") {
  const std::string verb = GENERATE("dump", "attach");
  const Database database(Engine::sqlite);
  const SmallDisk disk(database.folder(), GENERATE(true, false));
  const Replacement files(database, verb);
  for (const size_t room : {4096, 16'384, 32'768}) {
    CAPTURE(verb, room);
    check_failure(disk.run_with_room(room, files.command()), 1, {disk.reason(), ".ttl"});
    CHECK((files.now() == files.before));
  }
  output_of(files.command());
  CHECK((files.now() == files.after));
}

TEST_CASE("on a full disk, store says so and leaves the earlier triples") {
  const StoredDatabase database(Engine::sqlite);
  const SmallDisk disk(database.folder(), GENERATE(true, false));
  const std::string first = "ex:Dog a owl:Class . ex:rex a ex:Dog .";
  const std::string second = "ex:rex ex:says '" + std::string(500'000, 'w') + "' .";
  database.store(first);
  database.folder().write("second.ttl", with_prefixes(second));
  // The disk fills in the journal, or only as the database grows.
  for (const size_t room : {4096, 400'000}) {
    CAPTURE(room);
    check_failure(disk.run_with_room(room, database.command({"store", "second.ttl"})), 1,
                  {"disk", "as it was"});
    CHECK(database.difference_from(first) == "");
    CHECK(database.column("PRAGMA integrity_check") == "ok");
  }
  database.output_of({"store", "second.ttl"});
  CHECK((database.difference_from(first + second) == ""));
}

TEST_CASE("dump --out and attach leave whole files, whichever write fails or is their last") {
  const std::string verb = GENERATE("dump", "attach");
  const Fault fault = GENERATE(Fault::disk_error, Fault::disk_kill);
  CAPTURE(verb);
  const Database database(Engine::sqlite);
  const Replacement files(database, verb);
  Injector injector;
  injector.at_each_call(fault, [&] {
    files.put_back();
    const Outcome outcome = injector.run(files.command());
    REQUIRE((outcome.status != 0) == injector.disarm());
    if (outcome.status == 1) check_mentions(outcome.err, {"No space left on device", ".ttl"});
    for (const std::string& other : files.require_whole_files()) {
      CHECK(fault == Fault::disk_kill);
      CHECK_THAT(other, Catch::StartsWith(".") && Catch::EndsWith(".tmp"));
    }
    if (outcome.status != 0) output_of(files.command());
    for (const auto& [name, bytes] : files.after) REQUIRE((files.now()[name] == bytes));
  });
}

TEST_CASE("dump --out replaces no file if the database fails") {
  const Database database(Engine::sqlite);
  const Replacement files(database, "dump");
  Injector injector;
  injector.at_each_call(
      Fault::odbc_error,
      [&] {
        files.put_back();
        const bool done = injector.run(files.command()).status == 0;
        REQUIRE((files.now() == (done ? files.after : files.before)));
      },
      3);
}

TEST_CASE("store in SQLite is all or nothing, whichever write fails or is its last") {
  const Fault fault = GENERATE(Fault::disk_error, Fault::disk_kill);
  SecondStore store(Engine::sqlite);
  Injector injector;
  injector.at_each_call(fault,
                        [&] { store.require_all_or_nothing(injector.run(store.command())); });
}

TEST_CASE("store in a server is all or nothing, wherever it is killed") {
  SecondStore store(each_server_engine());
  Injector injector;
  injector.at_each_call(
      Fault::odbc_kill, [&] { store.require_all_or_nothing(injector.run(store.command())); }, 293);
}

TEST_CASE("dump --out, attach and store finish their work when nobody reads their messages") {
  for (const char* verb : {"dump", "attach"}) {
    CAPTURE(verb);
    const Database database(Engine::sqlite);
    const Replacement files(database, verb);
    database.folder().write("db.ak.ttl", "# every verb says that it has loaded this\n");
    CHECK(status_with_closed_pipes(files.command()) == 0);
    CHECK((files.now() == files.after));
  }
  SecondStore store(Engine::sqlite);
  CHECK(status_with_closed_pipes(store.command()) == 0);
  store.require_all_or_nothing({});
}

}  // namespace cw::test
