#include "tests/support/random/setting.hpp"

#include <fmt/core.h>

#include <tuple>

#include "drivers/base/text.hpp"
#include "tests/support/random/tables.hpp"
#include "tests/support/random/terms.hpp"

namespace cw::test {
namespace {

std::string name_list(Words names) {
  for (auto& name : names) name = enclose(name);
  return join(names, ", ");
}

std::string schema_term(const std::string& name) {
  return ":" + replace_all(name, " ", "_x0020_");
}

class SettingMaker {
 public:
  SettingMaker(Engine engine, Dice& dice) : engine_(engine), dice_(dice) {}

  Setting make() {
    setting_.sql = extra_types_sql(engine_);
    if (engine_ == Engine::mariadb) setting_.sql += "SET foreign_key_checks = 0;\n";
    const auto tables = random_tables(engine_, dice_);
    for (const RandomTable& table : tables) add_table(table);
    if (dice_.chance(35)) add_view(dice_.pick(tables));
    if (dice_.chance(30)) add_condition(dice_.pick(tables));
    if (dice_.chance(10)) hide_column(dice_.pick(tables));
    add_options(dice_.weighted<Words>(
        {{9, {"--view=direct"}}, {9, {"--view=cross"}}, {2, {"--view=cross", "--view=direct"}}}));
    if (dice_.chance(40)) add_options({"--data-only"});
    if (dice_.chance(6)) add_options({"--dialect=generic"});
    return setting_;
  }

 private:
  void add_options(const Words& options) { setting_.options = setting_.options + options; }

  void declare(const std::string& table, const std::string& property, const std::string& text) {
    setting_.knowledge += fmt::format("{} cw:{} '{}' .\n", schema_term(table), property, text);
  }

  void add_table(const RandomTable& table) {
    Words parts;
    for (const RandomColumn& column : table.columns) parts.push_back(definition(table, column));
    const std::string rows = insertion(table, parts);
    add_key(table, table.primary, "PRIMARY KEY", "primaryKey", parts);
    add_key(table, table.unique, "UNIQUE", "uniqueKey", parts);
    std::string afterwards;
    for (const auto& [key, target, target_columns] : table.references) {
      const auto text = fmt::format("({}) REFERENCES {} ({})", name_list(key.columns),
                                    enclose(target), name_list(target_columns));
      if (key.is_declared) {
        declare(table.name, "foreignKey", text);
      } else if (engine_ == Engine::postgresql) {
        afterwards += validated_if_it_holds(table, text);
      } else {
        parts.push_back("FOREIGN KEY " + text);
      }
    }
    setting_.sql += fmt::format("CREATE TABLE {} ({});\n{}{}", enclose(table.name),
                                join(parts, ", "), rows, afterwards);
  }

  std::string definition(const RandomTable& table, const RandomColumn& column) {
    if (column.type.may_be_retyped && dice_.chance(60)) {
      setting_.knowledge +=
          fmt::format("{} cw:datatype {} .\n", schema_term(table.name + "." + column.name),
                      dice_.one_of({"xsd:integer", "xsd:decimal", "xsd:double", "xsd:boolean",
                                    "xsd:date", "xsd:byte", "xsd:anyURI", "ex:code"}));
    }
    const auto text = enclose(column.name) + " " + column.type.name;
    return contains(column.values, "NULL") ? text : text + dice_.maybe(70, " NOT NULL");
  }

  void add_key(const RandomTable& table, const RandomKey& key, const std::string& constraint,
               const std::string& property, Words& parts) {
    if (key.columns.empty()) return;
    if (key.is_declared) {
      declare(table.name, property, name_list(key.columns));
    } else {
      parts.push_back(fmt::format("{} ({})", constraint, name_list(key.columns)));
    }
  }

  static std::string validated_if_it_holds(const RandomTable& table, const std::string& key) {
    return fmt::format(
        "DO $$ BEGIN {0}; EXCEPTION WHEN foreign_key_violation THEN {0} NOT VALID; END $$;\n",
        fmt::format("ALTER TABLE {} ADD FOREIGN KEY {}", enclose(table.name), key));
  }

  // A collation may take two keys for one, and a declared key too must hold under it. So the rows
  // pass through a table that has each key as a constraint, and drops those that clash.
  std::string insertion(const RandomTable& table, Words parts) const {
    if (table.size == 0) return "";
    for (const RandomKey& key : {table.primary, table.unique}) {
      if (!key.columns.empty()) parts.push_back("UNIQUE (" + name_list(key.columns) + ")");
    }
    Words rows;
    for (size_t row = 0; row < table.size; ++row) rows.push_back(join(table.row(row), ", "));
    const std::string filling = "INTO sieve VALUES (" + join(rows, "), (") + ")";
    const std::string copying = "INTO " + enclose(table.name) + " SELECT * FROM sieve";
    return fmt::format("CREATE TEMPORARY TABLE sieve ({});\n{}{}DROP TABLE sieve;\n",
                       join(parts, ", "), skipping_clashes(filling), skipping_clashes(copying));
  }

  std::string skipping_clashes(const std::string& rest) const {
    if (engine_ == Engine::postgresql) return "INSERT " + rest + " ON CONFLICT DO NOTHING;\n";
    return (engine_ == Engine::sqlite ? "INSERT OR IGNORE " : "INSERT IGNORE ") + rest + ";\n";
  }

  void add_view(const RandomTable& table) {
    auto select = fmt::format("SELECT * FROM {}", enclose(table.name));
    const auto condition = " WHERE " + enclose(dice_.pick(table.columns).name) + " IS NOT NULL";
    if (!table.primary.columns.empty() && dice_.chance(50)) {
      declare("v", "primaryKey", name_list(table.primary.columns));
    } else if (dice_.chance(40)) {
      select += " UNION ALL " + select;
    }
    setting_.sql += "CREATE VIEW v AS " + select + condition + ";\n";
  }

  void add_condition(const RandomTable& table) {
    const RandomColumn column = dice_.pick(table.columns);
    const auto name = enclose(column.name, engine_ == Engine::mariadb ? '`' : '"');
    const auto condition =
        column.type.name == "INTEGER" ? name + " > 1 OR " + name + " < 0" : name + " IS NOT NULL";
    add_options({"--where", table.name + ":" + condition});
  }

  void hide_column(const RandomTable& table) {
    const auto name = dice_.pick(table.columns).name;
    if (!contains(table.primary.columns, name)) add_options({"--exclude", table.name + "." + name});
  }

  Engine engine_;
  Dice& dice_;
  Setting setting_;
};

}  // namespace

Setting random_setting(Engine engine, Dice& dice) {
  return SettingMaker(engine, dice).make();
}

std::string random_facts(const Graph& data, Dice& dice) {
  std::vector<Words> triples;
  for (const auto& [s, p, o, graph] : data) {
    if (s.is_iri() && !o.is_blank()) triples.push_back({spelled(s), spelled(p), spelled(o)});
  }
  std::string facts;
  for (const Words& triple : dice.some(triples, 8)) {
    const auto [s, p, o] = std::tie(triple[0], triple[1], triple[2]);
    const Words other = dice.pick(triples);
    const auto fact = dice.weighted<Words>({{4, triple},
                                            {2, {s, p, other[2]}},
                                            {1, {other[0], p, o}},
                                            {2, {"ex:outsider", p, o}},
                                            {2, {s, "ex:note", other[2]}},
                                            {1, {s, "rdfs:label", "'smith'@en"}},
                                            {2, {s, "ex:next", other[0]}},
                                            {1, {"[]", "ex:next", s}}});
    facts += join(fact, " ") + " .\n";
    if (dice.chance(25)) facts += "ex:graph { " + join(triple, " ") + " }\n";
  }
  return facts;
}

}  // namespace cw::test
