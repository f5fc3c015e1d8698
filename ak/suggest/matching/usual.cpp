// The terms of FOAF, Dublin Core and schema.org that databases often have, with the names that
// tables and columns give them.
#include <array>

#include "ak/suggest/matching/vocabulary.hpp"
#include "drivers/base/text.hpp"

namespace cw::suggest {
namespace {

constexpr std::string_view foaf = "http://xmlns.com/foaf/0.1/";
constexpr std::string_view dublin_core = "http://purl.org/dc/terms/";

enum class Holds : std::uint8_t { members, text, date, number, anything, link };

struct Row {
  std::string_view term;
  Holds holds = Holds::members;
  std::string_view names;    // besides its own; words are parted by "_"
  std::string_view domains;  // "-" for all but people and organisations
  std::string_view ranges;
};

constexpr std::string_view people =
    "people employee staff author user member student teacher patient doctor actor director "
    "contact player professor instructor";
constexpr std::string_view organisations =
    "organisation company supplier vendor publisher shipper manufacturer producer carrier "
    "institution";
constexpr std::string_view agents = "Person Organization";
constexpr std::string_view works = "CreativeWork";
constexpr std::string_view makers = "author creator writer artist composer created_by";

using enum Holds;

constexpr std::array foaf_rows{
    Row{"Person", members, people},
    Row{"Organization", members, organisations},
    Row{"Document", members, "article report paper"},
    Row{"Image", members, "photo picture"},
    Row{"Project"},
    Row{"givenName", text, "first_name", "Person"},
    Row{"familyName", text, "last_name", "Person"},
    Row{"name", text, "full_name company_name", agents},
    Row{"nick", text, "nickname username", "Person"},
    Row{"title", text, "salutation honorific title_of_courtesy", "Person"},
    Row{"gender", text, "", "Person"},
    Row{"age", number, "", "Person"},
};

constexpr std::array dublin_core_rows{
    Row{"title", text, "headline", "-"},
    Row{"description", text, "", "-"},
    Row{"abstract", text, "summary", "-"},
    Row{"created", date, "created_at created_on creation_date date_created created_date"},
    Row{"modified", date, "modified_at modified_date updated updated_at last_modified last_update"},
    Row{"issued", date, "published published_at publish_date publication_date release_date", "-"},
    Row{"identifier", anything, "isbn issn doi", "-"},
    Row{"creator", link, makers, "-"},
    Row{"publisher", link, "", "-"},
};

constexpr std::array schema_rows{
    Row{"Person", members, people},
    Row{"Organization", members, organisations},
    Row{"Book"},
    Row{"Article", members, "post paper"},
    Row{"Movie", members, "film"},
    Row{"MusicAlbum", members, "album"},
    Row{"MusicRecording", members, "track song"},
    Row{"MusicPlaylist", members, "playlist"},
    Row{"Review"},
    Row{"Comment"},
    Row{"Course"},
    Row{"Product"},
    Row{"Offer"},
    Row{"Order", members, "purchase"},
    Row{"OrderItem", members, "order_line order_detail"},
    Row{"Invoice"},
    Row{"Event"},
    Row{"Place", members, "location venue"},
    Row{"Country", members, "nation"},
    Row{"City"},
    Row{"PostalAddress", members, "address"},
    Row{"name", text, "full_name company_name"},
    Row{"name", text, "title", "CreativeWork Product Event"},
    Row{"description", text},
    Row{"url", text, "homepage website"},
    Row{"givenName", text, "first_name", "Person"},
    Row{"familyName", text, "last_name", "Person"},
    Row{"additionalName", text, "middle_name", "Person"},
    Row{"honorificPrefix", text, "salutation honorific title_of_courtesy", "Person"},
    Row{"jobTitle", text, "position job employee_title staff_title", "Person"},
    Row{"gender", text, "", "Person"},
    Row{"birthDate", date, "", "Person"},
    Row{"email", text, "", agents},
    Row{"telephone", text, "phone home_phone work_phone", "Person Organization Place"},
    Row{"faxNumber", text, "fax", "Person Organization Place"},
    Row{"streetAddress", text, "street address address_1 address_line_1", "PostalAddress"},
    Row{"addressLocality", text, "city town", "PostalAddress"},
    Row{"addressRegion", text, "state region province", "PostalAddress"},
    Row{"postalCode", anything, "", "PostalAddress"},
    Row{"addressCountry", text, "country", "PostalAddress"},
    Row{"latitude", number, "lat", "Place"},
    Row{"longitude", number, "lon lng", "Place"},
    Row{"isbn", text, "", "Book"},
    Row{"numberOfPages", number, "pages page_count", "Book"},
    Row{"datePublished", date, "published publish_date publication_date release_date", works},
    Row{"inLanguage", text, "language", works},
    Row{"reviewBody", text, "text body", "Review"},
    Row{"sku", text, "", "Product Offer"},
    Row{"color", text, "", "Product"},
    Row{"price", number, "", "Offer"},
    Row{"priceCurrency", text, "currency", "Offer"},
    Row{"validFrom", date, "", "Offer"},
    Row{"validThrough", date, "valid_to valid_until", "Offer"},
    Row{"orderDate", date, "date placed ordered_at", "Order"},
    Row{"orderQuantity", number, "quantity", "OrderItem"},
    Row{"startDate", date, "start", "Event"},
    Row{"endDate", date, "end", "Event"},
    Row{"author", link, "writer", works, agents},
    Row{"publisher", link, "", works, agents},
    Row{"inAlbum", link, "album", "MusicRecording", "MusicAlbum"},
    Row{"track", link, "song", "MusicPlaylist", "MusicRecording"},
    Row{"customer", link, "client", "Order Invoice", agents},
    Row{"orderedItem", link, "product item", "Order OrderItem", "Product"},
    Row{"itemOffered", link, "product item", "Offer", "Product"},
    Row{"itemReviewed", link, "product item book", "Review"},
    Row{"seller", link, "vendor", "Offer Order", agents},
    Row{"manufacturer", link, "producer maker", "Product", "Organization"},
    Row{"worksFor", link, "employer company", "Person", "Organization"},
    Row{"address", link, "", "Person Organization Place", "PostalAddress"},
};

// Each with all that is above it.
constexpr std::array<std::pair<std::string_view, std::string_view>, 12> schema_hierarchy{{
    {"Book", works},
    {"Article", works},
    {"Movie", works},
    {"MusicAlbum", "CreativeWork MusicPlaylist"},
    {"MusicRecording", works},
    {"MusicPlaylist", works},
    {"Review", works},
    {"Comment", works},
    {"Course", works},
    {"Country", "Place"},
    {"City", "Place"},
    {"PostalAddress", "ContactPoint"},
}};

Known::Iris iris_of(std::string_view space, std::string_view terms) {
  Known::Iris iris;
  for (const std::string_view term : split(terms, ' ')) iris.insert(std::string(space) += term);
  return iris;
}

Entry entry_of(std::string_view space, const Row& row) {
  Entry entry{.iri = std::string(space) += row.term, .role = Entry::Role::value, .is_exact = true};
  if (row.holds == members) entry.role = Entry::Role::type;
  if (row.holds == link) entry.role = Entry::Role::link;
  entry.suits_any_agent = row.domains.starts_with(agents);
  // A person's "title" is as often a job's.
  if (entry.iri != std::string(foaf) + "title") entry.names.push_back(words_of(row.term));
  for (const std::string_view name : split(row.names, ' ')) {
    if (!name.empty()) entry.names.push_back(words_of(name));
  }
  for (Words& name : entry.names) name = in_common_words(name);
  entry.is_for_agents = row.domains != "-";
  if (entry.is_for_agents && !row.domains.empty()) entry.domains = {iris_of(space, row.domains)};
  if (!row.ranges.empty()) entry.ranges = {iris_of(space, row.ranges)};
  if (row.holds == text) entry.forms = {db::Type::text};
  if (row.holds == date) entry.forms = {db::Type::date, db::Type::timestamp};
  if (row.holds == number) entry.forms = {db::Type::integer, db::Type::decimal, db::Type::real};
  return entry;
}

Vocabulary vocabulary(std::string name, std::string_view space, std::span<const Row> rows) {
  Vocabulary made{std::move(name)};
  for (const Row& row : rows) made.entries.push_back(entry_of(space, row));
  return made;
}

// It has two addresses, and we use the one that the knowledge does.
std::string schema_org(const rdf::Graph& knowledge) {
  for (rdf::Graph::Id id = 0; id < knowledge.term_count(); ++id) {
    if (knowledge.term(id).text.starts_with("http://schema.org/")) return "http://schema.org/";
  }
  return "https://schema.org/";
}

}  // namespace

std::vector<Vocabulary> usual_vocabularies(const rdf::Graph& knowledge) {
  const std::string space = schema_org(knowledge);
  Vocabulary schema = vocabulary("schema.org", space, schema_rows);
  for (const auto& [type, above] : schema_hierarchy)
    schema.superclasses[space + std::string(type)] = iris_of(space, above);
  return {vocabulary("FOAF", foaf, foaf_rows),
          vocabulary("Dublin Core", dublin_core, dublin_core_rows), std::move(schema)};
}

rdf::Prefixes usual_vocabulary_prefixes(const rdf::Graph& knowledge) {
  return {{"foaf", std::string(foaf)},
          {"dc", std::string(dublin_core)},
          {"schema", schema_org(knowledge)}};
}

}  // namespace cw::suggest
