// Databases that other people made: Chinook, Northwind and two Access files.
#include <algorithm>
#include <catch2/catch.hpp>
#include <map>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/formats.hpp"
#include "tests/support/paths.hpp"

namespace cw::test {
namespace {

using Counts = std::map<std::string, size_t>;

struct Census {
  Counts rows;   // by table
  Counts links;  // by "table.column"
};

// The ports spell names as InvoiceLine, invoice_line or "Order Details".
std::string plain_name(const std::string& term) {
  const auto name = replace_all(term.substr(term.find('#') + 1), "_x0020_", "");
  return lower(replace_all(replace_all(name, "_", ""), "-ref", ""));
}

// Counts a CROSS view's rows, and those of its links that lead to a row.
Census census_of(const Graph& data) {
  Census census;
  std::set<rdf::Term> rows;
  for (const auto& quad : data) {
    if (!quad.predicate.is(rdf::type)) continue;
    rows.insert(quad.subject);
    ++census.rows[plain_name(quad.object.text)];
  }
  for (const auto& quad : data) {
    if (!quad.predicate.text.ends_with("-ref")) continue;
    ++census.links[rows.contains(quad.object) ? plain_name(quad.predicate.text) : "dangling"];
  }
  return census;
}

Graph dumped_data(const Database& database) {
  const auto outcome = database.run({"dump", "--data-only"});
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  return turtle(outcome.out);
}

// Counted, since comparing graphs of this size would take longer than all the rest.
void check_others_read(const Database& database, const Words& options) {
  const auto triples = occurrences(database.output_of(options + Words{"--format=ntriples"}), "\n");
  for (const auto& format : all_formats()) {
    if (!is_one_of(format.name, {"turtle", "ntriples", "rdfxml"})) continue;
    const auto text = database.output_of(options + Words{"--format", format.name});
    for (const auto& parser : format.parsers) {
      const auto outcome = parse_with(parser, format, text);
      INFO(parser << " reading " << format.name << ": " << outcome.err.substr(0, 1000));
      CHECK(outcome.status == 0);
      CHECK(occurrences(outcome.out, "\n") == triples);
    }
  }
}

void check_counts(const Counts& actual, const Counts& expected) {
  for (const auto& [name, count] : expected) {
    CAPTURE(name);
    CHECK((actual.contains(name) ? actual.at(name) : 0) == count);
  }
}

}  // namespace

TEST_CASE("Chinook dumps with the right rows and links") {
  const auto folder = shared_path("data/chinook");
  if (!folder) return;
  const Database chinook(each_engine());
  chinook.execute(chinook_sql(*folder, chinook.engine()));
  const auto data = dumped_data(chinook);
  const auto census = census_of(data);
  CHECK(census.rows == Counts{{"album", 347},
                              {"artist", 275},
                              {"customer", 59},
                              {"employee", 8},
                              {"genre", 25},
                              {"invoice", 412},
                              {"invoiceline", 2240},
                              {"mediatype", 5},
                              {"playlist", 18},
                              {"playlisttrack", 8715},
                              {"track", 3503}});
  CHECK(census.links == Counts{{"album.artistid", 347},
                               {"customer.supportrepid", 59},
                               {"employee.reportsto", 7},
                               {"invoice.customerid", 412},
                               {"invoiceline.invoiceid", 2240},
                               {"invoiceline.trackid", 2240},
                               {"playlisttrack.playlistid", 8715},
                               {"playlisttrack.trackid", 8715},
                               {"track.albumid", 3503},
                               {"track.genreid", 3503},
                               {"track.mediatypeid", 3503}});
  const auto* facts = chinook.engine() == Engine::postgresql
                          ? "<album/album_id=5> :album.artist_id-ref <artist/artist_id=3> ."
                            "<invoice/invoice_id=1#total> :invoice.total-value 1.98 ."
                            "<artist/artist_id=6#name> :artist.name-value 'Antônio Carlos Jobim' ."
                          : "<Album/AlbumId=5> :Album.ArtistId-ref <Artist/ArtistId=3> ."
                            "<Invoice/InvoiceId=1#Total> :Invoice.Total-value 1.98 ."
                            "<Artist/ArtistId=6#Name> :Artist.Name-value 'Antônio Carlos Jobim' .";
  CHECK(missing_from(data, expected_graph(chinook, facts)) == "");
  check_others_read(chinook, {"dump"});
}

TEST_CASE("Northwind dumps with the right rows and links") {
  const auto folder = shared_path("data/northwind");
  if (!folder) return;
  const Database northwind(each_of({Engine::sqlite, Engine::postgresql}));
  northwind.execute(read_file(*folder / ("northwind." + name_of(northwind.engine()) + ".sql")));
  const auto data = dumped_data(northwind);
  const auto census = census_of(data);
  check_counts(census.rows, {{"categories", 8},
                             {"employees", 9},
                             {"employeeterritories", 49},
                             {"orders", 830},
                             {"orderdetails", 2155},
                             {"products", 77},
                             {"suppliers", 29},
                             {"territories", 53}});
  CHECK(census.links == Counts{{"employees.reportsto", 8},
                               {"employeeterritories.employeeid", 49},
                               {"employeeterritories.territoryid", 49},
                               {"orderdetails.orderid", 2155},
                               {"orderdetails.productid", 2155},
                               {"orders.customerid", 830},
                               {"orders.employeeid", 830},
                               {"orders.shipvia", 830},
                               {"products.categoryid", 77},
                               {"products.supplierid", 77},
                               {"territories.regionid", 53}});
  if (northwind.engine() == Engine::postgresql) {
    check_counts(census.rows, {{"customers", 91}, {"shippers", 6}, {"usstates", 51}});
  } else {
    check_counts(census.rows, {{"customers", 93}, {"shippers", 3}, {"invoices", 2155}});
    CHECK(missing_from(data, expected_graph(northwind, R"(
      <Customers/CustomerID=Val2%20> a :Customers .
      <Order%20Details/OrderID=10248;ProductID=11> a :Order_x0020_Details .
      <Products/ProductID=1#UnitPrice> :Products.UnitPrice-value "18"^^xsd:decimal .
      <Products/ProductID=5#UnitPrice> :Products.UnitPrice-value 21.35 .)")) == "");
  }
  check_others_read(northwind, {"dump"});
}

TEST_CASE("Access files dump and serve through the generic dialect") {
  const auto folder = shared_path("data/access");
  if (!folder) return;
  const TempDir work;
  const std::string base = "http://localhost:2020/ASampleDatabase/";
  const Words assets{"--db", *folder / "ASampleDatabase.accdb"};
  const auto dump = [&](const Words& options) {
    const auto text = output_of(program(work, options + Words{"dump", "--data-only"}));
    return parsed_by_others(all_formats().front(), text);
  };
  CHECK(census_of(dump(assets)).rows == Counts{{"assetitems", 65}});

  work.write("ASampleDatabase.ak.ttl",
             with_prefixes(R"(:Asset_x0020_Items cw:primaryKey '"Asset No"' .)"));
  const auto keyed = dump(assets + Words{"--view=direct"});
  CHECK(missing_from(keyed, turtle(with_prefixes(R"(@prefix a: <Asset%20Items#> .
    <Asset%20Items/Asset%20No=30050> a:Make "GEO Rocket" ; a:Cost 1995.5 ; a:Warranty 12 ;
      a:Acquired "1997-09-02T00:00:00"^^xsd:dateTime .)"),
                                   base)) == "");
  check_served(WebServer(program(work, assets + Words{"--view=direct"})), keyed, base);

  const auto dates =
      dump({"--dsn", "Driver=MDBTools;DBQ=" + (*folder / "DateTestDatabase.mdb").string()});
  CHECK(census_of(dates).rows == Counts{{"datetest", 6}});
  CHECK(contains(
      objects_of(dates, "http://localhost:2020/DateTestDatabase/schema#DateTest.LongTextCol-value"),
      rdf::literal("Year 9999")));
}

}  // namespace cw::test
