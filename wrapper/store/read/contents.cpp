#include "wrapper/store/read/contents.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/iri.hpp"
#include "mapping/rdf/vocabulary.hpp"

namespace cw::store {
namespace {

// The first of the columns whose number is not in Thing.
Flaw dangling(const db::FilledTable& table, std::span<const db::Cell> row, const db::Key& columns,
              const Things& things) {
  const size_t column = *std::ranges::find_if(columns, [&](size_t c) {
    return c == columns.back() ||
           (!db::is_null(row[c]) && things.find(number_of(row[c])) == nullptr);
  });
  std::string value = db::is_null(row[column]) ? "NULL" : enclose(text_of(row[column]), '\'');
  if (const auto* number = std::get_if<std::int64_t>(&row[column])) value = std::to_string(*number);
  return {table.design.name, table.design.columns[column].name, value};
}

void read_things(Contents& contents) {
  const db::FilledTable& table = contents.tables.own(own::things);
  for (const std::uint32_t number : table.rows.order_by({0})) {
    const std::span<const db::Cell> row = table.rows[number];
    const std::optional<std::string_view> iri =
        db::is_null(row[1]) ? std::nullopt : std::optional(text_of(row[1]));
    contents.things.add_stored(number_of(row[0]), iri);
    if (iri && (!rdf::is_absolute_iri(*iri) || rdf::iri_fault(*iri)))
      contents.flaws.push_back(
          {table.design.name, table.design.columns[1].name, enclose(*iri, '\''), false});
  }
}

std::optional<rdf::Term> object_of(std::span<const db::Cell> row, const Things& things) {
  if (!db::is_null(row[triple::object])) {
    const rdf::Term* node = things.find(number_of(row[triple::object]));
    return node != nullptr ? std::optional(*node) : std::nullopt;
  }
  const db::Cell& text = row[db::is_null(row[triple::value]) ? triple::bytes : triple::value];
  if (db::is_null(text)) return std::nullopt;
  const std::string_view language = text_of(row[triple::language]);
  return language.empty() ? rdf::literal(mended_utf8(text_of(text)), text_of(row[triple::datatype]))
                          : rdf::tagged_literal(mended_utf8(text_of(text)), language);
}

}  // namespace

bool is_stored(const std::map<std::string, db::Table>& tables) {
  const auto found = tables.find(std::string(version_table));
  return found != tables.end() &&
         found->second.find_column(Layout::version_rows().design.columns[0].name);
}

std::int64_t read_revision(const Snapshot& snapshot) {
  Texts texts;
  db::FilledTable versions(Layout::version_rows().design);
  read_rows(snapshot, versions, texts);
  for (size_t row = 0; row < versions.rows.size(); ++row) {
    const std::int64_t version = number_of(versions.rows[row][0]);
    if (version == format_version) continue;
    throw Error(fmt::format(
        "{} was stored in format version {}, and this cross-wrap knows only version {}. "
        "Use a newer cross-wrap.",
        enclose(snapshot.name), version, format_version));
  }
  return versions.rows.size() > 0 ? number_of(versions.rows[0][1]) : 0;
}

Layout read_layout(const Snapshot& snapshot) {
  if (!is_stored(snapshot.tables)) return {};
  read_revision(snapshot);
  Texts texts;
  db::FilledTable homes(Layout().as_rows().design);
  read_rows(snapshot, homes, texts);
  return Layout::from_rows(homes);
}

void read_rows(const Snapshot& snapshot, db::FilledTable& table, Texts& texts) {
  const auto found = snapshot.tables.find(table.design.name);
  if (found == snapshot.tables.end()) return;
  const db::Table& real = found->second;
  if (!real.problem.empty())
    throw Error(fmt::format("cannot read {}: {}", enclose(real.id.name), real.problem));
  db::Key from;
  db::Key to;
  for (size_t c = 0; c < table.design.columns.size(); ++c) {
    const db::ColumnDesign& wanted = table.design.columns[c];
    if (const std::optional<size_t> column = real.find_column(wanted.name)) {
      from.push_back(*column);
      to.push_back(c);
    } else if (c == 0 || contains(table.design.primary_key, c) || wanted.name == inferred_column) {
      throw Error(
          fmt::format("the table {} has no column {}, so it is not the one that store made. "
                      "Rename it, or put the column back.",
                      enclose(real.id.name), enclose(wanted.name)));
    }
  }
  for (const std::unique_ptr<db::Rows> rows = snapshot.read(real, from); rows->next();) {
    const std::span<db::Cell> row = table.add();
    for (size_t i = 0; i < to.size(); ++i)
      row[to[i]] = cell_of(table.design.columns[to[i]].type, rows->fields()[i], texts);
  }
}

Contents::Contents(const Snapshot& snapshot, std::string blank_prefix)
    : layout(read_layout(snapshot)), things(std::move(blank_prefix)) {
  if (layout.homes().empty()) return;
  tables = Tables(layout);
  for (db::FilledTable& table : tables.all()) read_rows(snapshot, table, texts);
  read_things(*this);
  for_each_triple([](Status status) { return status != Status::inferred; },
                  [&](const rdf::Quad& quad, Status) { stated.add(quad); }, flaws);
}

std::optional<rdf::Quad> Contents::quad_of(const Home& home, const Holding& holding) const {
  const rdf::Term* key = things.find(holding.key);
  if (key == nullptr) return std::nullopt;
  if (!home.is_property()) return rdf::Quad{*key, rdf::iri(rdf::type), rdf::iri(home.iri)};
  if (!home.datatype.empty())
    return rdf::Quad{*key, rdf::iri(home.iri),
                     decode(type_of_datatype(home.datatype), holding.value)};
  const rdf::Term* value = things.find(number_of(holding.value.cell));
  if (value == nullptr) return std::nullopt;
  if (home.kind == Home::Kind::inverse_column) std::swap(key, value);
  return rdf::Quad{*key, rdf::iri(home.iri), *value};
}

void Contents::for_each_triple(const std::function<bool(Status)>& wanted,
                               const std::function<void(const rdf::Quad&, Status)>& take,
                               std::vector<Flaw>& flawed) const {
  for (const Home& home : layout.homes()) {
    const bool of_triples = home.kind == Home::Kind::own;
    if (of_triples && home.iri != own::axioms && home.iri != own::overflow) continue;
    const db::FilledTable& table = tables.named(home.table);
    const Slots slots(home, table.design);
    const db::Key references =
        of_triples ? db::Key{triple::subject, triple::predicate, triple::graph, triple::object}
                   : db::Key{0, slots.value()};
    for (size_t number = 0; number < table.rows.size(); ++number) {
      const std::span<const db::Cell> row = table.rows[number];
      const std::optional<Holding> holding = slots.read(row);
      if (!holding) continue;
      Status status = holding->inferred ? Status::inferred : Status::stated;
      if (of_triples) status = status_named(text_of(row[triple::status]));
      if (!wanted(status)) continue;
      if (const std::optional<rdf::Quad> quad =
              of_triples ? store::quad_of(row, things) : quad_of(home, *holding)) {
        take(*quad, status);
      } else if (status != Status::inferred) {
        flawed.push_back(dangling(table, row, references, things));
      }
    }
  }
}

std::optional<rdf::Quad> quad_of(std::span<const db::Cell> row, const Things& things) {
  const auto node = [&](size_t column) { return things.find(number_of(row[column])); };
  std::optional<rdf::Term> object = object_of(row, things);
  const bool is_named = !db::is_null(row[triple::graph]);
  if (!object || node(triple::subject) == nullptr || node(triple::predicate) == nullptr ||
      !node(triple::predicate)->is_iri() || (is_named && node(triple::graph) == nullptr))
    return std::nullopt;
  return rdf::Quad{*node(triple::subject), *node(triple::predicate), std::move(*object),
                   is_named ? std::optional(*node(triple::graph)) : std::nullopt};
}

}  // namespace cw::store
