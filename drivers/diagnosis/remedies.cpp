#include "drivers/diagnosis/remedies.hpp"

#include <vector>

#include "drivers/base/text.hpp"
#include "drivers/odbc/handle.hpp"

namespace cw::db {
namespace {

constexpr std::string_view no_server =
    "No server answers there. Start it, or correct the host and the port. A firewall may be in "
    "the way, or the server may listen only on another address.";
constexpr std::string_view no_host = "The host's name is not known. Correct it.";
constexpr std::string_view wrong_password =
    "The user or the password is wrong. Give --user, and the password in $CROSS_WRAP_PASSWORD.";
constexpr std::string_view no_database = "The server has no such database. Correct Database=.";
constexpr std::string_view no_access =
    "The account may not use that database, or there is none of that name. Grant it access, or "
    "correct Database=.";
constexpr std::string_view wrong_origin =
    "The server doesn't admit this account from this machine. Its administrator must allow that.";
constexpr std::string_view crowded =
    "The server has no connection to spare. Close some, or raise its limit or the account's.";
constexpr std::string_view not_a_database =
    "The file is damaged, encrypted or of another kind. Name another, or restore it from a backup. "
    "A database on a server takes --dsn.";

// Any one of its marks is enough.
struct Sign {
  std::string_view engine;  // empty for all
  std::string_view remedy;
  std::vector<std::string_view> words;
  std::vector<int> codes;
  std::vector<std::string_view> states;
};

// The first that fits counts. PostgreSQL's driver has one state and one code for every failure to
// connect, which leaves only the words.
const std::vector<Sign>& signs() {
  static const std::vector<Sign> all{
      {"postgresql", no_host, {"could not translate host name"}},
      {"postgresql", wrong_password, {"authentication failed", "no password", "FATAL:  role "}},
      {"postgresql", no_access, {"permission denied for database"}},
      {"postgresql", crowded, {"too many c", "remaining connection slots"}},
      {"postgresql", no_database, {"\" does not exist"}},
      {"postgresql", wrong_origin, {"pg_hba.conf"}},
      {"postgresql", "The server is starting or stopping. Try again.", {"the database system is"}},
      {"postgresql", no_server, {"Is the server running", "timeout expired", "server closed"}},
      {"mariadb", no_host, {}, {2005}},
      {"mariadb", no_server, {}, {2002, 2003, 2006, 2013}},
      {"mariadb", wrong_password, {}, {1045, 1698}},
      {"mariadb", no_database, {}, {1049}},
      {"mariadb", no_access, {}, {1044}},
      {"mariadb", wrong_origin, {}, {1129, 1130, 4151}},
      {"mariadb", crowded, {}, {1040, 1203, 1226}},
      {"sqlite",
       "A writer holds the file. Wait for it, or put the database in WAL mode, in which readers "
       "don't wait.",
       {},
       {5, 6}},
      {"sqlite", not_a_database, {}, {11, 26}},
      {"sqlite",
       "In WAL mode, or after a crash, even a reader needs the files beside the database. Let this "
       "user write to their folder.",
       {},
       {8, 14}},
      {"generic", wrong_password, {}, {}, {"28000"}},
      {"generic", no_database, {}, {}, {"3D000"}},
      {"generic", no_server, {}, {}, {"08001", "08S01", "HYT00", "HYT01"}},
      {"", not_a_database, {"is not a SQLite or Access database"}},
      {"", "Let this user read the file and enter its folders.", {": Permission denied"}},
      {"",
       "Correct the path. In odbc.ini, a relative one starts from where the program is run.",
       {": No such file or directory", ": Is a directory", ": Not a directory"}},
  };
  return all;
}

bool fits(const Sign& sign, const Error& error) {
  const auto is_said = [&](std::string_view words) { return has_text(error.what(), words); };
  const auto* coded = dynamic_cast<const DatabaseError*>(&error);
  return std::ranges::any_of(sign.words, is_said) ||
         (coded != nullptr &&
          (contains(sign.codes, coded->code()) || contains(sign.states, coded->state())));
}

}  // namespace

std::string_view remedy_for(std::string_view engine, const Error& error) {
  for (const Sign& sign : signs()) {
    if ((sign.engine.empty() || sign.engine == engine) && fits(sign, error)) return sign.remedy;
  }
  return {};
}

}  // namespace cw::db
