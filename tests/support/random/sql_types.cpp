#include "tests/support/random/sql_types.hpp"

#include <map>

namespace cw::test {
namespace {

const Words integers{"0", "1", "2", "3", "7", "10", "-1", "-5"};
const Words decimals{"0", "1", "1.5", "2", "0.1", "0.2", "-2.25", "10", "99999999.99"};
const Words doubles{
    "0", "1", "1.5", "2", "0.1", "0.30000000000000004", "-2.25", "1e300", "9007199254740992"};
const Words singles{"1", "1.5", "0.1", "70.22", "-2.25", "16777216"};
const Words names{"'smith'", "'Smith'", "'smith '", "'SMITH'", "'Zoë'",
                  "'zoe'",   "'a'",     "'B'",      "''"};
const Words marks{"'1'",     "'01'",   "'10'",   "'a/b;c=d'", "'100%'", "'a_b'", "'a b'",
                  "'it''s'", "'a\\b'", "'a\"b'", "'a\tb'",    "'名前'", "'😀'",  "'Ａ'"};
const Words digits{"'1'", "'2'", "'02'", "'10'", "'-1'", "'1.5'", "'none'", "'2024-03-01'"};
const Words dates{"'2024-02-29'", "'2024-03-01'", "'1950-01-01'", "'1999-12-31'", "'1000-01-01'"};
const Words times{"'00:00:00'", "'03:04:05'", "'10:00:00'", "'10:00:00.5'", "'23:59:59'"};
const Words moments{"'2024-03-01 00:00:00'", "'2024-03-01 10:00:00'", "'2024-03-01 10:00:00.25'",
                    "'1999-12-31 23:59:59'", "'1950-01-01 00:00:00.000001'"};
const Words bytes{"X''", "X'00'", "X'00FF'", "X'61'", "X'41'", "X'6100'", "X'10'"};
const Words uuids{"'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'",
                  "'00000000-0000-1000-8000-0000000000ff'",
                  "'ffffffff-0000-1000-8000-000000000001'"};
const Words moods{"'sad'", "'calm'", "'Smith'", "'1'"};
const Words documents{"'{\"a\": 1}'", "'{\"a\":1}'", "'1'", "'[]'"};

std::vector<SqlType> with_shared_types(std::vector<SqlType> types) {
  const std::vector<SqlType> shared{
      {"SMALLINT", integers + Words{"32767"}},
      {"BIGINT",
       {"1", "2", "9223372036854775807", "-9223372036854775808", "9007199254740992",
        "9007199254740993"}},
      {"DECIMAL(10,2)", decimals},
      {"DOUBLE PRECISION", doubles},
      {"REAL", singles},
      {"BOOLEAN", {"TRUE", "FALSE"}},
      {"DATE", dates},
      {"VARCHAR(20)", marks},
      {.name = "VARCHAR(10)", .values = digits, .may_be_retyped = true},
      {"CHAR(7)", {"'smith'", "'Smith'", "'a'", "'Zoë'", "''"}, {"'smith '"}},
      {.name = "TEXT", .values = names + marks, .may_be_key = false},
  };
  types.insert(types.end(), shared.begin(), shared.end());
  return types;
}

std::vector<SqlType> sqlite_types() {
  return with_shared_types({
      {"INT", integers + Words{"'abc'", "1.5", "''", "'smith'", "X'AB'"}, {"'1'", "2.0"}},
      {"NUMERIC", decimals + Words{"1e21", "0.0000001", "'abc'", "9007199254740993"}, {"'1.50'"}},
      {"DOUBLE", doubles + Words{"1e999", "-1e999", "'abc'"}, {"-0.0"}},
      {"BOOLEAN", {"1", "0", "2", "'maybe'"}, {"'t'", "'false'", "'Y'"}},
      {"DATE", dates + Words{"'2023-02-29'", "'junk'", "2460000"}},
      {"TIME", times + Words{"'25:00:00'"}, {"'10:00'", "'10:00:00.500'"}},
      {"DATETIME",
       moments + Words{"'junk'", "'2024-03-01T12:00:00+05:00'"},
       {"'2024-03-01T10:00:00'", "'2024-03-01'", "'2024-03-01 10:00:00.250'"}},
      {"YEAR", {"1950", "1999", "2024", "'soon'"}},
      {"TEXT COLLATE NOCASE", names},
      {"TEXT COLLATE RTRIM", names},
      {"TEXT", names + Words{"X'00FF'"}},
      {"BLOB", bytes + Words{"'smith'"}},
      {"", {"1", "2", "10", "1.5", "'smith'", "'Smith'", "X'AB'"}, {"'1'", "1.0", "'AB'"}},
  });
}

std::vector<SqlType> postgresql_types() {
  return with_shared_types({
      {"NUMERIC", decimals + Words{"'NaN'", "1e21", "0.0000001"}, {"1.50", "1.000"}},
      {"DOUBLE PRECISION", doubles + Words{"'NaN'", "'Infinity'", "'-Infinity'", "'-0'"}},
      {"MONEY", {"1", "1.5", "1234.5", "0"}},
      {"DATE", dates + Words{"'infinity'", "'-infinity'", "'12345-01-02'", "'0044-03-15 BC'"}},
      {"TIME", times, {"'24:00:00'"}},
      {"TIMETZ", {"'10:00:00+00'", "'01:04:05+02'", "'23:00:00-03'"}, {"'12:00:00+02'"}},
      {"TIMESTAMP", moments + Words{"'infinity'"}},
      {"TIMESTAMPTZ", moments + Words{"'2024-03-01 10:00:00+00'", "'-infinity'"}},
      {"TEXT COLLATE blind", names},
      {"TEXT COLLATE \"und-x-icu\"", names + marks},
      {"CITEXT", names},
      {"BYTEA", {"'\\x'", "'\\x00'", "'\\x00ff'", "'\\x61'", "'\\x41'", "'\\x10'"}},
      {"UUID", uuids},
      {"mood", moods},
      {"age", integers},
      {"BIT(1)", {"B'0'", "B'1'"}},
      {"INTERVAL", {"'1 day'", "'24 hours'", "'1 year'", "'2 hours'"}},
      {"INTEGER[]", {"'{}'", "'{1,2}'", "'{10}'", "'{2}'"}},
      {.name = "JSON", .values = documents, .may_be_key = false},
  });
}

std::vector<SqlType> mariadb_types() {
  return with_shared_types({
      {"BIGINT UNSIGNED", {"0", "1", "2", "18446744073709551615", "9223372036854775808"}},
      {"INTEGER(5) ZEROFILL", {"0", "1", "2", "10"}},
      {"DECIMAL(38,10)", decimals + Words{"1234567890123456789012345678.0123456789"}},
      {"TINYINT(1)", {"0", "1", "2", "-1"}},
      {"BIT(1)", {"0", "1"}},
      {"BIT(4)", {"0", "1", "2", "10"}},
      {"DATE", dates + Words{"'0000-00-00'", "'2020-00-00'"}},
      {"TIME(3)", times + Words{"'-838:59:59'", "'25:00:00'"}},
      {"DATETIME(6)", moments + Words{"'0000-00-00 00:00:00'"}},
      {"TIMESTAMP(2)", {"'2024-03-01 00:00:00'", "'2024-03-01 10:00:00.25'", "'1999-12-31'"}},
      {"YEAR", {"1950", "1999", "2024", "0"}},
      {"VARCHAR(20) COLLATE utf8mb4_bin", names},
      {"VARCHAR(20) COLLATE utf8mb4_unicode_ci", names + marks},
      {"VARCHAR(20) CHARSET latin1", names + Words{"'€'", "'ÿ'"}},
      {"VARBINARY(4)", bytes},
      {"UUID", uuids},
      {"ENUM ('sad', 'calm', 'Smith', '1')", moods},
      {.name = "JSON", .values = documents, .may_be_key = false},
  });
}

}  // namespace

const std::vector<SqlType>& plain_types() {
  static const std::vector<SqlType> types{
      {"INTEGER", integers}, {"INTEGER", integers}, {"VARCHAR(20)", names}};
  return types;
}

const std::vector<SqlType>& all_types(Engine engine) {
  static const std::map<Engine, std::vector<SqlType>> types{
      {Engine::sqlite, sqlite_types()},
      {Engine::postgresql, postgresql_types()},
      {Engine::mariadb, mariadb_types()}};
  return types.at(engine);
}

std::string extra_types_sql(Engine engine) {
  if (engine != Engine::postgresql) return "";
  return "CREATE EXTENSION citext; CREATE DOMAIN age AS INTEGER;\n"
         "CREATE TYPE mood AS ENUM ('sad', 'calm', 'Smith', '1');\n"
         "CREATE COLLATION blind (provider = icu, locale = 'und-u-ks-level1', deterministic = "
         "false);\n";
}

}  // namespace cw::test
