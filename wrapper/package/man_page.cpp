#include "wrapper/package/man_page.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "wrapper/cli/manual.hpp"

namespace cw::package {
namespace {

constexpr std::string_view man_head = R"(.SH NAME
cross\-wrap \- show a relational database as a live RDF and OWL graph
.SH SYNOPSIS
.B cross\-wrap
.RB [ \-\-dsn
.IR NAME " |"
.B \-\-db
.IR FILE "]... [" OPTIONS ]
.I VERB
.RI [ ARGUMENTS ]
.SH DESCRIPTION
.B cross\-wrap
reads a database through ODBC and shows it as a graph, with no mapping to write and no copy of the
data. OWL files of your own say what the data means, and the graph follows.
Only the verb
.B store
writes to a database.
.PP
Options stand before or after the verb, or in a TOML file under their long names.
Results go to standard output, and progress and warnings to standard error.
)";

constexpr std::string_view man_tail = R"(.SH EXIT STATUS
0 when done, 1 on a failure, 2 for a wrong call, and 3 when
.B check
finds violations.
.SH ENVIRONMENT
.TP
.B CROSS_WRAP_PASSWORD
The password for the database.
.TP
.BR ODBCINI ", " ODBCSYSINI
unixODBC's file of the user's data sources, and its folder for the system's files.
.SH FILES
.TP
.IR ~/.odbc.ini ", " /etc/odbc.ini
The data sources.
.TP
.I /etc/odbcinst.ini
The drivers.
.TP
.I NAME.ak.ttl
The knowledge files that are attached to the source NAME. It is looked for in the working directory.
.SH SEE ALSO
.BR odbc.ini (5),
and the manual and the samples, which begin at
.I share/doc/cross\-wrap/README.md
under the prefix of the installation.
)";

// So that a command can be copied from the page, and no text is taken for a request.
std::string roff(std::string_view text) {
  const std::string escaped = replace_all(replace_all(text, "\\", "\\e"), "-", "\\-");
  return "\\&" + replace_all(escaped, "'", "\\(aq");
}

std::string man_options(const cli::Verb* verb) {
  std::string text;
  for (const cli::Option* option : cli::own_options(verb)) {
    const std::string letter = option->letter != 0 ? fmt::format("-{}, ", option->letter) : "";
    text += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n",
                        roff(fmt::format("{}--{}", letter, option->name)), roff(option->value),
                        roff(option->help));
  }
  return text;
}

}  // namespace

std::string man_page(std::string_view version) {
  std::string text =
      fmt::format(".TH CROSS\\-WRAP 1 \"\" \"cross\\-wrap {}\" \"User Commands\"\n.nh\n.ad l\n{}",
                  version, man_head);
  text += ".SH OPTIONS FOR EVERY VERB\n" + man_options(nullptr) + ".SH VERBS\n";
  for (const cli::Verb& verb : cli::verbs()) {
    text += fmt::format(".SS {} {}\n{}:\n.IP\n.EX\ncross\\-wrap {}\n.EE\n{}", verb.name,
                        verb.operands, roff(verb.help), roff(verb.example), man_options(&verb));
  }
  return text += man_tail;
}

}  // namespace cw::package
