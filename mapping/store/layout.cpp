#include "mapping/store/layout.hpp"

#include <fmt/core.h>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "mapping/store/own_tables.hpp"

namespace cw::store {
namespace {

// In the order of Home::Kind.
constexpr std::array<std::string_view, 6> kind_names{"own",  "class",  "property",
                                                     "rest", "column", "inverse column"};

constexpr std::array<std::pair<std::string_view, std::string Home::*>, 6> text_fields{
    {{"iri", &Home::iri},
     {"tableName", &Home::table},
     {"columnName", &Home::column},
     {"hostClass", &Home::host},
     {"valueClass", &Home::only},
     {"datatype", &Home::datatype}}};

constexpr std::array<std::string_view, companion_count> companion_fields{
    "inferredColumn", "lexicalColumn", "datatypeColumn", "languageColumn", "spelledColumn"};

constexpr size_t first_text_field = 2;
constexpr size_t first_companion_field = first_text_field + text_fields.size();

}  // namespace

void Layout::add(Home home) {
  if (home.is_property()) {
    properties_[home.iri].push_back(homes_.size());
  } else {
    (home.kind == Home::Kind::own ? own_ : classes_).emplace(home.iri, homes_.size());
  }
  homes_.push_back(std::move(home));
}

void Layout::set_companion(size_t home, Companion companion, std::string name) {
  homes_[home].companions[companion] = std::move(name);
}

const std::string& Layout::own_table(std::string_view usual_name) const {
  const auto found = own_.find(usual_name);
  if (found == own_.end())
    throw Error(fmt::format("{} is damaged: it has no row for {}", layout_table, usual_name));
  return homes_[found->second].table;
}

std::string Layout::table_of_class(std::string_view iri) const {
  if (iri == owl::thing) return own_table(own::things);
  const std::optional<size_t> home = home_of_class(iri);
  return home ? homes_[*home].table : "";
}

std::optional<size_t> Layout::home_of_class(std::string_view iri) const {
  const auto found = classes_.find(iri);
  return found == classes_.end() ? std::nullopt : std::optional(found->second);
}

std::span<const size_t> Layout::homes_of_property(std::string_view iri) const {
  const auto found = properties_.find(iri);
  return found == properties_.end() ? std::span<const size_t>() : found->second;
}

db::FilledTable Layout::as_rows() const {
  db::TableDesign design{
      .name = std::string(layout_table),
      .columns = {{"homeId", db::Type::integer, true}, {"kind", db::Type::text, true}},
      .primary_key = {0},
      .identity = {0}};
  for (const auto& [name, field] : text_fields)
    design.columns.push_back({std::string(name), db::Type::text});
  for (const std::string_view name : companion_fields)
    design.columns.push_back({std::string(name), db::Type::text});
  db::FilledTable table(std::move(design));
  for (const Home& home : homes_) {
    const std::span<db::Cell> row = table.add({static_cast<std::int64_t>(table.rows.size() + 1),
                                               kind_names[static_cast<size_t>(home.kind)]});
    for (size_t i = 0; i < text_fields.size(); ++i)
      row[first_text_field + i] = text_or_null(home.*text_fields[i].second);
    for (size_t i = 0; i < companion_count; ++i)
      row[first_companion_field + i] = text_or_null(home.companions[i]);
  }
  return table;
}

db::FilledTable Layout::version_rows(std::int64_t revision) {
  db::FilledTable table({.name = std::string(version_table),
                         .columns = {{"formatVersion", db::Type::integer, true},
                                     {"revision", db::Type::integer, true}},
                         .primary_key = {0},
                         .identity = {0}});
  table.add({format_version, revision});
  return table;
}

Layout Layout::from_rows(const db::FilledTable& table) {
  Layout layout;
  for (const std::uint32_t number : table.rows.order_by({0})) {
    const std::span<const db::Cell> row = table.rows[number];
    const auto* kind = std::ranges::find(kind_names, text_of(row[1]));
    Home home{static_cast<Home::Kind>(kind - kind_names.begin())};
    for (size_t i = 0; i < text_fields.size(); ++i)
      home.*text_fields[i].second = text_of(row[first_text_field + i]);
    for (size_t i = 0; i < companion_count; ++i)
      home.companions[i] = text_of(row[first_companion_field + i]);
    if (kind == kind_names.end() || home.iri.empty() || home.table.empty() ||
        home.is_property() == home.column.empty() ||
        (home.is_column() && layout.table_of_class(home.host) != home.table) ||
        (!home.only.empty() && !layout.home_of_class(home.only))) {
      throw Error(fmt::format("{} is damaged: its row for {} makes no sense", layout_table,
                              enclose(home.iri)));
    }
    layout.add(std::move(home));
  }
  return layout;
}

std::string_view text_of(const db::Cell& cell) {
  const auto* text = std::get_if<std::string_view>(&cell);
  return text != nullptr ? *text : std::string_view();
}

db::Cell text_or_null(std::string_view text) {
  return text.empty() ? db::Cell() : db::Cell(text);
}

}  // namespace cw::store
