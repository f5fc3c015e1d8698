#include "tests/support/stored.hpp"

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "mapping/owl/axioms.hpp"

namespace cw::test {
namespace {

std::string iri_of(const std::string& name) {
  return "http://example.org/" + name;
}

std::string sorted(Words words) {
  std::ranges::sort(words);
  return join(words, ",");
}

}  // namespace

StoredDatabase::StoredDatabase(Engine engine) : Database(engine) {
  if (engine == Engine::postgresql)
    execute(std::string("GRANT CREATE ON SCHEMA public TO ") + main_account + ";");
  if (engine == Engine::mariadb) execute(std::string("GRANT ALL ON db.* TO ") + main_account + ";");
}

Outcome StoredDatabase::try_store(const std::string& statements, const Words& options,
                                  const std::string& name) const {
  folder().write(name, with_prefixes(statements));
  return run(Words{"store", name} + options);
}

std::string StoredDatabase::store(const std::string& statements, const std::string& name) const {
  const Outcome outcome = try_store(statements, {}, name);
  if (outcome.status != 0) throw Error(outcome.err);
  return outcome.err;
}

Graph StoredDatabase::stated() const {
  return parse_graph(output_of({"dump", "--no-infer", "--format=nquads"}), {},
                     rdf::InputSyntax::nquads);
}

Graph StoredDatabase::entailed() const {
  return parse_graph(output_of({"dump", "--format=nquads"}), {}, rdf::InputSyntax::nquads);
}

std::string StoredDatabase::difference_from(const std::string& statements) const {
  return graph_difference(expected_graph(*this, statements), stated());
}

std::string StoredDatabase::column(const std::string& sql) const {
  const std::string text = execute(sql + ";");
  const std::vector<std::string_view> lines = split(trim(text), '\n');
  return sorted({lines.begin(), lines.end()});
}

std::string StoredDatabase::names(const std::string& sql) const {
  const std::string iris = column(R"(SELECT iri FROM "Thing" WHERE thing_id IN ()" + sql + ")");
  Words names;
  for (const std::string_view iri : split(iris, ',')) names.emplace_back(owl::local_name(iri));
  return sorted(names);
}

bool StoredDatabase::accepts(const std::string& sql) const {
  std::string start;
  if (engine() == Engine::sqlite) start = "PRAGMA foreign_keys = ON; ";
  if (engine() == Engine::mariadb) start = "SET sql_mode = 'ANSI,STRICT_ALL_TABLES'; ";
  return test::run({.words = shell(), .input = start + sql + ";"}).status == 0;
}

std::string id_of(const std::string& name) {
  return R"((SELECT thing_id FROM "Thing" WHERE iri = ')" + iri_of(name) + "')";
}

std::string insert_thing(const std::string& name) {
  return R"(INSERT INTO "Thing" (iri) VALUES (')" + iri_of(name) + "');";
}

}  // namespace cw::test
