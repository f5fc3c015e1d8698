// Databases that other people made, with their keys taken away: does `suggest` find them again?
#include <catch2/catch.hpp>
#include <iostream>
#include <regex>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/suggestions.hpp"

namespace cw::test {
namespace {

using Keys = std::set<std::string>;

// Only statements that define tables are searched, since std::regex is slow.
std::string less(const std::string& script, const std::string& pattern) {
  const std::regex unwanted(pattern, std::regex::icase);
  std::string kept;
  for (const std::string_view statement : split(script, ';')) {
    const bool defines = has_text(statement, "CREATE TABLE") || has_text(statement, "ALTER TABLE");
    kept += defines ? std::regex_replace(std::string(statement), unwanted, "") : statement;
    kept += ';';
  }
  return kept;
}

std::string without_foreign_keys(const std::string& script) {
  return less(script, R"(ALTER TABLE[^(]*FOREIGN KEY[\s\S]*|)"
                      R"(,\s*FOREIGN KEY\s*\([^)]*\)\s*REFERENCES[^)]*\)(\s*ON \w+ NO ACTION)*)");
}

std::string without_any_keys(const std::string& script) {
  return less(without_foreign_keys(script),
              R"(,\s*(CONSTRAINT \S+\s*)?PRIMARY KEY\s*\([^)]*\)|PRIMARY KEY( AUTOINCREMENT)?)");
}

// Prints the figures that the manual gives.
void check_recovery(const std::string& name, const Database& database, const Keys& truth,
                    const Words& options = {}) {
  REQUIRE_FALSE(has_text(database.output_of({"schema"}), "-ref"));
  const Suggestions suggestions = suggestions_for(database, options);
  const Keys found = foreign_keys_in(suggestions);
  const auto right = static_cast<size_t>(
      std::ranges::count_if(found, [&](const std::string& key) { return truth.contains(key); }));
  std::cout << name << " on " << name_of(database.engine()) << ": " << right << " of "
            << truth.size() << " foreign keys, from " << found.size() << " proposals\n";
  CAPTURE(found);
  CHECK(10 * right >= 9 * truth.size());
  CHECK(10 * right >= 9 * found.size());
  check_sound(database, suggestions.text, options);
}

const Keys chinook_keys{"album.artistid>artist",         "customer.supportrepid>employee",
                        "employee.reportsto>employee",   "invoice.customerid>customer",
                        "invoiceline.invoiceid>invoice", "invoiceline.trackid>track",
                        "playlisttrack.trackid>track",   "playlisttrack.playlistid>playlist",
                        "track.albumid>album",           "track.genreid>genre",
                        "track.mediatypeid>mediatype"};

Keys northwind_keys(Engine engine) {
  return {
      "customercustomerdemo.customerid>customers",
      "customercustomerdemo.customertypeid>customerdemographics",
      "employees.reportsto>employees",
      "employeeterritories.employeeid>employees",
      "employeeterritories.territoryid>territories",
      "orderdetails.orderid>orders",
      "orderdetails.productid>products",
      "orders.customerid>customers",
      "orders.employeeid>employees",
      "orders.shipvia>shippers",
      "products.categoryid>categories",
      "products.supplierid>suppliers",
      engine == Engine::sqlite ? "territories.regionid>regions" : "territories.regionid>region"};
}

std::string chinook_for(const std::filesystem::path& folder, Engine engine) {
  const char* other = engine == Engine::postgresql ? "PostgreSql" : "MySql";
  const std::string port = engine == Engine::sqlite ? "Sqlite" : other;
  const std::string script = read_file(folder / ("Chinook_" + port + ".sql"));
  return script.substr(script.find("CREATE TABLE"));
}

std::string northwind_for(const std::filesystem::path& folder, Engine engine) {
  return read_file(folder / ("northwind." + name_of(engine) + ".sql"));
}

// The SQLite port has views, which declare no keys to compare with.
void drop_views(const Database& database) {
  if (database.engine() != Engine::sqlite) return;
  database.execute(database.execute(
      "SELECT 'DROP VIEW [' || name || '];' FROM sqlite_master WHERE type = 'view';"));
}

}  // namespace

TEST_CASE("suggest recovers Chinook's foreign keys") {
  const auto folder = shared_path("data/chinook");
  if (!folder) return;
  const Database chinook(each_engine());
  chinook.execute(without_foreign_keys(chinook_for(*folder, chinook.engine())));
  check_recovery("Chinook", chinook, chinook_keys);
  if (chinook.engine() == Engine::sqlite)
    check_recovery("Chinook, generic,", chinook, chinook_keys, {"--dialect=generic"});
}

TEST_CASE("suggest recovers Northwind's foreign keys") {
  const auto folder = shared_path("data/northwind");
  if (!folder) return;
  const Database northwind(each_of({Engine::sqlite, Engine::postgresql}));
  northwind.execute(without_foreign_keys(northwind_for(*folder, northwind.engine())));
  if (northwind.engine() == Engine::sqlite) {
    const Suggestions with_views = suggestions_for(northwind);
    CHECK(foreign_keys_in(with_views).contains("ordersqry.customerid>customers"));
    CHECK(has_text(with_views["primary-key:Order_x0020_Subtotals"].turtle, "\"OrderID\""));
    check_sound(northwind, with_views.text);
  }
  drop_views(northwind);
  check_recovery("Northwind", northwind, northwind_keys(northwind.engine()));
}

TEST_CASE("suggest recovers primary keys too, and the foreign keys to them") {
  const auto folder = shared_path("data");
  if (!folder) return;
  const bool is_chinook = GENERATE(true, false);
  const std::string script = is_chinook ? chinook_for(*folder / "chinook", Engine::sqlite)
                                        : northwind_for(*folder / "northwind", Engine::sqlite);
  const Database keyed(Engine::sqlite);
  const Database bare(Engine::sqlite);
  keyed.execute(script);
  bare.execute(without_any_keys(script));
  // The script leaves these to the key that it no longer has.
  if (!is_chinook)
    bare.execute(
        "UPDATE Categories SET CategoryID = rowid; UPDATE Employees SET EmployeeID = rowid;");
  drop_views(keyed);
  drop_views(bare);
  const auto primary_keys = [](const Database& database, const Words& options) {
    Graph keys = printed_graph(database, Words{"schema"} + options);
    std::erase_if(keys,
                  [](const rdf::Quad& q) { return !q.predicate.text.ends_with("#primaryKey"); });
    return keys;
  };
  REQUIRE(primary_keys(bare, {}).empty());
  check_recovery(is_chinook ? "Chinook with no keys" : "Northwind with no keys", bare,
                 is_chinook ? chinook_keys : northwind_keys(Engine::sqlite));
  CHECK(graph_difference(primary_keys(keyed, {}), primary_keys(bare, {"--ak=suggested.ttl"})) ==
        "");
}

TEST_CASE("suggest finds the links of BSBM, which declares none") {
  const auto folder = shared_path("data/bsbm");
  if (!folder) return;
  const Database bsbm(Engine::sqlite);
  bsbm.execute(read_file(*folder / "schema.sql") + read_file(*folder / "data-100.sql"));
  check_recovery(
      "BSBM", bsbm,
      {"offer.producer>producer", "offer.product>product", "offer.vendor>vendor",
       "product.producer>producer", "productfeatureproduct.product>product",
       "productfeatureproduct.productfeature>productfeature", "producttype.parent>producttype",
       "producttypeproduct.product>product", "producttypeproduct.producttype>producttype",
       "review.person>person", "review.producer>producer", "review.product>product"});
}

TEST_CASE("suggest finds the key of an Access table") {
  const auto folder = shared_path("data/access");
  if (!folder) return;
  const TempDir work;
  const Words assets{"--db", *folder / "ASampleDatabase.accdb"};
  const Suggestions found = parse_suggestions(output_of(program(work, assets + Words{"suggest"})));
  check_mentions(found["primary-key:Asset_x0020_Items"].turtle, {"Asset No"});
  work.write("found.ttl", found.text);
  output_of(program(work, assets + Words{"attach", "found.ttl"}));
  CHECK(run(program(work, assets + Words{"check"})).status == 0);
  check_mentions(output_of(program(work, assets + Words{"dump"})), {"Asset%20No=30050>"});
  check_mentions(
      output_of(program(work, assets + Words{"suggest", "--no-attached", "--sample=20"})),
      {"all 65 rows"});
}

}  // namespace cw::test
