#include "wrapper/store/read/open.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "mapping/rdf/vocabulary.hpp"
#include "wrapper/scan/open.hpp"

namespace cw::store {
namespace {

using Row = std::span<const db::Cell>;

constexpr size_t ids_in_a_statement = 5000;

// The rows of our own tables, as a statement narrows them.
class Reader {
 public:
  Reader(const Snapshot& snapshot, const db::Session& session, const Layout& layout)
      : snapshot_(snapshot), session_(session), layout_(layout) {}

  db::FilledTable read(std::string_view usual_name,
                       const std::function<void(sql::Select&)>& narrow = {}) {
    db::FilledTable table(*std::ranges::find(own_designs(), usual_name, &db::TableDesign::name));
    table.design.name = layout_.own_table(usual_name);
    Snapshot narrowed = snapshot_;
    if (narrow) {
      narrowed.read = [&](const db::Table& real, const db::Key& columns) {
        sql::Select select{.from = {{&real, "t0"}}};
        for (const size_t column : columns)
          select.items.push_back(
              session_.source().grammar().select(select.from[0].operand(column)));
        narrow(select);
        return session_.fetch(select);
      };
    }
    read_rows(narrowed, table, texts_);
    return table;
  }

 private:
  const Snapshot& snapshot_;
  const db::Session& session_;
  const Layout& layout_;
  Texts texts_;
};

sql::Expr column(const char* name) {
  return sql::column("t0", name);
}

sql::Expr is(const char* name, std::int64_t id) {
  return sql::equal(column(name), sql::number(std::to_string(id)));
}

void add_things(Things& things, const db::FilledTable& table) {
  for (size_t number = 0; number < table.rows.size(); ++number) {
    const Row row = table.rows[number];
    things.add_stored(number_of(row[0]),
                      db::is_null(row[1]) ? std::nullopt : std::optional(text_of(row[1])));
  }
}

class Opener {
 public:
  Opener(const Snapshot& snapshot, const db::Session& session, Stored& stored)
      : reader_(snapshot, session, stored.layout), stored_(stored), things_(stored.blank_prefix) {}

  void read() {
    add_things(things_, reader_.read(own::things, [](sql::Select& select) {
      select.where = sql::any_of({sql::equal(column("iri"), sql::string(rdf::type)),
                                  sql::equal(column("iri"), sql::string(owl::same_as))});
    }));
    for (const auto& [id, term] : things_.all()) {
      if (term->is(rdf::type)) type_ = id;
      if (term->is(owl::same_as)) same_as_ = id;
    }
    const db::FilledTable prefixes = reader_.read(own::prefixes);
    for (size_t row = 0; row < prefixes.rows.size(); ++row)
      stored_.prefixes.emplace(text_of(prefixes.rows[row][0]), text_of(prefixes.rows[row][1]));
    for_each_triple(reader_.read(own::axioms),
                    [&](HeldTriple each) { stored_.ontology.push_back(std::move(each)); });
    std::ranges::sort(stored_.ontology, {}, &HeldTriple::row);
    read_overflow_kinds();
    read_overflow_in_full();
  }

 private:
  void look_up(const std::set<std::int64_t>& wanted) {
    std::vector<sql::Expr> tests;
    for (auto next = wanted.begin(); next != wanted.end();) {
      if (things_.find(*next) == nullptr) tests.push_back(is("thing_id", *next));
      if ((++next != wanted.end() && tests.size() < ids_in_a_statement) || tests.empty()) continue;
      add_things(things_, reader_.read(own::things, [&](sql::Select& select) {
        select.where = sql::any_of(tests);
      }));
      tests.clear();
    }
  }

  void for_each_triple(const db::FilledTable& table, const std::function<void(HeldTriple)>& take) {
    std::set<std::int64_t> ids;
    for (size_t row = 0; row < table.rows.size(); ++row) {
      for (const size_t place :
           {triple::subject, triple::predicate, triple::object, triple::graph}) {
        if (const auto* id = std::get_if<std::int64_t>(&table.rows[row][place])) ids.insert(*id);
      }
    }
    look_up(ids);
    for (size_t number = 0; number < table.rows.size(); ++number) {
      const Row row = table.rows[number];
      if (std::optional<rdf::Quad> quad = quad_of(row, things_))
        take({std::move(*quad), status_named(text_of(row[triple::status])), number_of(row.back())});
    }
  }

  // One row of each kind, of which only what tells the kind is true.
  void select_kinds(sql::Select& select) const {
    const sql::Expr one = sql::number("1");
    const auto if_present = [&](const char* name) {
      return sql::only_if(sql::not_null(column(name)), one);
    };
    const auto unless_empty = [&](const char* name) {
      return sql::only_if(sql::negation(sql::equal(column(name), sql::string(""))), one);
    };
    const sql::Expr kind_of_object =
        sql::or_zero(sql::only_if(is("predicate_id", type_), column("object_id")));
    select.distinct = true;
    select.where =
        sql::any_of({sql::not_null(column("object_id")), sql::not_null(column("value"))});
    for (sql::Item& item : std::span(select.items).first(triple::status)) item = {one};
    select.items.back() = {one};
    select.items[triple::predicate] = {column("predicate_id")};
    select.items[triple::object] = {
        sql::only_if(sql::not_null(column("object_id")), kind_of_object)};
    select.items[triple::datatype] = {unless_empty("datatype")};
    select.items[triple::language] = {unless_empty("language")};
    select.items[triple::graph] = {if_present("graph_id")};
  }

  void read_overflow_kinds() {
    const db::FilledTable table =
        reader_.read(own::overflow, [&](sql::Select& select) { select_kinds(select); });
    std::set<std::int64_t> ids;
    for (size_t number = 0; number < table.rows.size(); ++number) {
      const Row row = table.rows[number];
      OverflowKind kind{.predicate = number_of(row[triple::predicate]),
                        .is_in_named_graph = !db::is_null(row[triple::graph]),
                        .status = status_named(text_of(row[triple::status]))};
      if (db::is_null(row[triple::object])) {
        if (db::is_null(row[triple::value])) continue;
        const bool is_string =
            text_of(row[triple::datatype]).empty() && text_of(row[triple::language]).empty();
        kind.object =
            is_string ? OverflowKind::Object::string : OverflowKind::Object::other_literal;
      } else if (kind.predicate == type_) {
        kind.type = number_of(row[triple::object]);
      }
      ids.insert({kind.predicate, kind.type.value_or(kind.predicate)});
      stored_.overflow.insert(kind);
    }
    look_up(ids);
    for (const std::int64_t id : ids) {
      if (const rdf::Term* term = things_.find(id)) stored_.terms[id] = *term;
    }
    std::erase_if(stored_.overflow, [&](const OverflowKind& kind) {
      return !stored_.terms.contains(kind.type.value_or(kind.predicate)) ||
             !stored_.terms[kind.predicate].is_iri();
    });
  }

  void read_overflow_in_full() {
    const auto narrow = [&](sql::Select& select) {
      select.where = sql::any_of({is("predicate_id", same_as_), sql::not_null(column("bytes"))});
    };
    for_each_triple(reader_.read(own::overflow, narrow), [&](HeldTriple each) {
      const rdf::Quad& quad = each.quad;
      if (quad.predicate.is(owl::same_as) && !quad.graph && quad.object.is_iri() &&
          each.status != Status::superseded)
        stored_.kept.emplace(quad.subject, quad.object);
      if (contains(quad.object.text, '\0')) stored_.in_bytes.push_back(std::move(each));
    });
  }

  Reader reader_;
  Stored& stored_;
  Things things_;
  std::int64_t type_ = -1;
  std::int64_t same_as_ = -1;
};

}  // namespace

std::map<std::string, db::Table> tables_of(const db::Catalog& catalog) {
  std::map<std::string, db::Table> tables;
  for (const db::Table& table : catalog.tables) {
    if (table.in_default_schema) tables.emplace(table.id.name, table);
  }
  return tables;
}

Snapshot snapshot_of(const std::map<std::string, db::Table>& tables, const db::Session& session) {
  return {session.source().name(), tables,
          [&session](const db::Table& table, const db::Key& columns) {
            return scan::read_columns(table, columns, session);
          }};
}

std::string blank_prefix_of(size_t source) {
  return source == 0 ? "thing" : fmt::format("source{}thing", source + 1);
}

std::shared_ptr<const Stored> read_stored(db::Source& source, size_t number,
                                          const db::Catalog& catalog) {
  if (std::ranges::none_of(catalog.tables,
                           [](const db::Table& table) { return table.id.name == version_table; }))
    return nullptr;
  const std::map<std::string, db::Table> tables = tables_of(catalog);
  if (!is_stored(tables)) return nullptr;
  if (source.grammar().comparisons() == nullptr) {
    throw Error(
        fmt::format("{} was made by store, and its graph can't be read with the dialect {}. Give "
                    "the --dialect of its "
                    "engine, or --view for its plain tables.",
                    enclose(source.name()), enclose(source.engine())));
  }
  const db::Session session = source.open();
  const Snapshot snapshot = snapshot_of(tables, session);
  Stored stored{read_layout(snapshot), blank_prefix_of(number), read_revision(snapshot)};
  if (stored.layout.homes().empty() || !tables.contains(stored.layout.own_table(own::things)))
    throw Error(fmt::format("store was interrupted before it made the tables of {}; run it again",
                            enclose(source.name())));
  Opener(snapshot, session, stored).read();
  return std::make_shared<const Stored>(std::move(stored));
}

}  // namespace cw::store
