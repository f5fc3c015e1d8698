// One random setting of one or more sources, held against the graph that is expected of it.
#pragma once

#include <functional>
#include <list>

#include "tests/support/database.hpp"
#include "tests/support/r2rml/datasets.hpp"
#include "tests/support/random/agreement.hpp"
#include "tests/support/random/dice.hpp"

namespace cw::test {

class Trial {
 public:
  explicit Trial(size_t seed) : dice(seed), seed_(seed) {}

  Dice dice;
  Graph expected;  // the Data

  std::vector<Engine> several_engines();
  // Sources are db0, db1 and so on.
  std::string next_name() const { return "db" + std::to_string(databases_.size()); }
  const Database& add_source(Engine engine, const std::string& sql);
  void add_options(const Words& options);
  std::string write(const std::string& name, const std::string& text);  // returns the path

  Graph dump(const Words& options) const;
  // These throw at a difference. The axioms stay loaded.
  void check_data() const;
  void check_entailments(const std::string& axioms);
  void check_printed_mapping() const;  // unless it says that it leaves something out

  // Runs `set_up`, and then asks random queries. It prints what it takes to repeat a failure by
  // hand, since Catch would wrap the lines.
  bool passes(QueryTally& tally, const std::function<void()>& set_up);

 private:
  size_t seed_;
  TempDir folder_;
  std::list<Database> databases_;
  Words arguments_;
  std::string record_;
};

}  // namespace cw::test
