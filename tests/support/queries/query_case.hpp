// The sections of a text case that ask a query and check its answer and its SQL.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "tests/support/queries/case_file.hpp"
#include "tests/support/queries/plans.hpp"
#include "tests/support/server/web.hpp"

namespace cw::test {

class QueryCase {
 public:
  explicit QueryCase(const Database& database) : database_(database) {}

  static bool knows(const CaseSection& section);
  void run(const CaseSection& section, const Words& options);

  // To call when the tables, the files or the options change.
  void stop_servers() { servers_.clear(); }

 private:
  using Step = void (QueryCase::*)(const CaseSection&);
  static const std::map<std::string, Step>& steps();

  void set_query(const CaseSection& section);
  void skip_generic(const CaseSection& section);
  void check_rows(const CaseSection& section);
  void check_rows_from(const WebServer& server, const CaseSection& section) const;
  void check_count(const CaseSection& section);
  void check_sql_text(const CaseSection& section);
  void check_indexed(const CaseSection& section);
  const Analysis& analysis();

  const Database& database_;
  Words options_;
  std::string query_;
  std::optional<Analysis> analysis_;
  Words modes_{"", "--no-pushdown", "--dialect=generic"};
  std::map<std::string, WebServer> servers_;  // by mode
};

}  // namespace cw::test
