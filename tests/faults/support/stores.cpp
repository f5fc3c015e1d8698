#include "tests/faults/support/stores.hpp"

#include <catch2/catch.hpp>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"

namespace cw::test {
namespace {

const std::string first_triples = "ex:Dog a owl:Class . ex:rex a ex:Dog .";
const std::string second_triples = "ex:Cat a owl:Class . ex:tom a ex:Cat . ex:fido a ex:Dog .";

}  // namespace

void SecondStore::begin() {
  database_.reset();
  database_ = std::make_unique<StoredDatabase>(engine_);
  const StoredDatabase& fresh = *database_;
  fresh.store(first_triples);
  fresh.folder().write("second.ttl", with_prefixes(second_triples));
  if (engine_ == Engine::sqlite) file_ = read_file(fresh.folder() / "db.db");
}

// This spares most runs a dump.
bool SecondStore::is_untouched_file() const {
  return engine_ == Engine::sqlite && !exists(database().folder() / "db.db-journal") &&
         read_file(database().folder() / "db.db") == file_;
}

void SecondStore::require_all_or_nothing(const Outcome& outcome) {
  INFO(outcome.err);
  if (outcome.status != 0 &&
      (is_untouched_file() || database().difference_from(first_triples) == ""))
    return;
  REQUIRE(database().difference_from(first_triples + second_triples) == "");
  REQUIRE_FALSE(has_text(outcome.err, "as it was"));
  database().output_of({"store", "second.ttl"});
  REQUIRE(database().names(R"(SELECT thing_id FROM "Dog")") == "fido,rex");
  begin();
}

}  // namespace cw::test
