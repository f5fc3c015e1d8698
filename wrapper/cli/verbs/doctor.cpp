// The verb `doctor`.
#include <fmt/core.h>

#include <array>

#include "drivers/base/text.hpp"
#include "drivers/diagnosis/installation.hpp"
#include "drivers/diagnosis/trial.hpp"
#include "wrapper/cli/console.hpp"
#include "wrapper/cli/server_settings.hpp"
#include "wrapper/cli/verbs/verbs.hpp"
#include "wrapper/graph/diagnosis.hpp"

namespace cw::cli {
namespace {

// Prints each part as it comes, since a connection may take a while to fail.
class DoctorsReport {
 public:
  void add(const std::string& heading, const db::Findings& findings) {
    constexpr std::array labels{"ok", "absent", "warning", "PROBLEM"};
    print_result(heading);
    for (const auto& [level, fact, remedy] : findings) {
      print_result(fmt::format("  {:<9}{}", labels.at(static_cast<size_t>(level)), fact));
      if (!remedy.empty()) print_result(fmt::format("  {:<9}{}", "", remedy));
      if (level == db::Finding::Level::problem) ++problems_;
      if (level == db::Finding::Level::warning) ++warnings_;
    }
    print_result(findings.empty() ? "  none\n" : "");
  }

  bool has_problems() const { return problems_ > 0; }

  void finish() const {
    if (has_problems()) throw Error(counted(problems_, "problem") + " to mend");
    print_result(warnings_ == 0 ? "Nothing is wrong."
                                : "It works, with " + counted(warnings_, "warning") + ".");
  }

 private:
  size_t problems_ = 0;
  size_t warnings_ = 0;
};

void examine_server_options(const Settings& settings, const GraphSettings& graph,
                            DoctorsReport& report) {
  try {
    server_settings(settings, graph);
  } catch (const Error& error) {
    report.add("Options for serve", {{db::Finding::Level::problem, error.what()}});
  }
}

}  // namespace

void run_doctor(const Arguments& arguments) {
  const GraphSettings settings = graph_settings(arguments, Sources::optional);
  DoctorsReport report;
  for (db::Listing& listing : db::examine_installation()) {
    // What is wrong with another driver doesn't keep these sources from working.
    for (db::Finding& finding : listing.findings) {
      if (!settings.sources.empty())
        finding.level = std::min(finding.level, db::Finding::Level::warning);
    }
    report.add(listing.heading, listing.findings);
  }
  for (const SourceSettings& source : settings.sources)
    report.add("Connection to " + enclose(source.request.name), db::try_source(source.request));
  if (settings.sources.empty() && settings.knowledge_files.empty()) {
    print_result("To try a connection too, give --dsn NAME or --db FILE.");
  } else if (!report.has_problems()) {
    report.add("Tables and knowledge", examine_graph(settings));
  }
  examine_server_options(arguments.settings, settings, report);
  report.finish();
}

}  // namespace cw::cli
