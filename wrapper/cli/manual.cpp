#include "wrapper/cli/manual.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "wrapper/cli/verbs/verbs.hpp"

namespace cw::cli {
namespace {

template <typename Entry>
const Entry* find_named(std::span<const Entry> entries, std::string_view name) {
  const auto found = std::ranges::find(entries, name, &Entry::name);
  return found == entries.end() ? nullptr : &*found;
}

std::string help_line(const std::string& usage, std::string_view help) {
  return fmt::format("  {:<28}{}\n", usage, help);
}

std::string option_lines(const Verb* verb) {
  std::string text;
  for (const Option* option : own_options(verb)) {
    const std::string letter = option->letter != 0 ? fmt::format("-{}, ", option->letter) : "";
    text += help_line(fmt::format("{}--{} {}", letter, option->name, option->value), option->help);
  }
  return text;
}

}  // namespace

std::span<const Option> options() {
  static const std::vector<Option> all{
      {"dsn", "NAME", "A data source of odbc.ini, or a connection string"},
      {"db", "FILE", "A SQLite or Access file"},
      {"user", "NAME", "The user; the password is $CROSS_WRAP_PASSWORD"},
      {"password-env", "VARIABLE", "Take the password from this variable instead"},
      {"name", "NAME", "Rename a lone source"},
      {"dialect",
       "NAME",
       "sqlite, postgresql, mariadb, access or generic",
       {},
       0,
       {"sqlite", "postgresql", "mariadb", "access", "generic"}},
      {"config", "FILE", "Read options from a TOML file"},
      {"base", "IRI", "Default: http://localhost:2020/NAME/"},
      {"view",
       "cross|direct",
       "Default: cross. Give it twice for both",
       {},
       0,
       {"cross", "direct"}},
      {"mapping", "FILE", "An R2RML mapping, in place of the view"},
      {"include", "GLOB", "Show only these schemas, tables or table.columns"},
      {"exclude", "GLOB", "Hide these schemas, tables or table.columns"},
      {"where", "TABLE:CONDITION", "Show only the rows that meet a SQL condition"},
      {"surrogate-keys", "", "Name keyless rows TABLE/BLANKKEY=1, ..."},
      {"ak", "FILE", "A knowledge file for this run"},
      {"ak-dir", "DIR", "Where NAME.ak.ttl is; default: here"},
      {"no-attached", "", "Skip NAME.ak.ttl"},
      {"data-only", "", "Leave out the Schema and the knowledge files"},
      {"no-infer", "", "Stated triples only"},
      {"strict", "", "Fail on a value that doesn't fit its type"},
      {"help", "", "Print help, for a verb if one is given", {}, 'h'},
      {"version", "", "Print the version"},
      {"format",
       "FORMAT",
       "turtle, ntriples, nquads, trig, rdfxml or jsonld",
       {"schema", "dump"},
       0,
       {"turtle", "ntriples", "nquads", "trig", "rdfxml", "jsonld"}},
      {"format",
       "FORMAT",
       "table, tsv, csv, json or xml; for graphs, as for dump",
       {"query"},
       0,
       {"table", "tsv", "csv", "json", "xml", "turtle", "ntriples", "rdfxml", "jsonld"}},
      {"format",
       "FORMAT",
       "text, json, or turtle for a SHACL report",
       {"check"},
       0,
       {"text", "json", "turtle"}},
      {"file", "FILE", "Read the query from this file", {"query"}, 'f'},
      {"explain", "", "Print the plan and its SQL instead", {"query"}},
      {"analyze", "", "With --explain: run it, and add rows and times", {"query"}},
      {"no-pushdown", "", "Send the database only plain scans", {"query", "serve"}},
      {"timeout",
       "SECONDS",
       "Stop a query after this long; serve's default: 60",
       {"query", "serve"}},
      {"max-memory",
       "SIZE",
       "What one query may hold; default: 1G",
       {"query", "serve", "check", "dump"}},
      {"timeout", "SECONDS", "Stop after this long", {"check", "suggest"}},
      {"annotate", "", "Mark the patterns that suggest finds", {"schema"}},
      {"against",
       "FILE",
       "Match this ontology, not FOAF, Dublin Core and schema.org",
       {"suggest", "schema"}},
      {"sample", "ROWS", "Rows to sample from each table; default: 2000", {"suggest", "schema"}},
      {"only", "KIND|ID", "Print only these, with what they need", {"suggest"}},
      {"skip", "KIND|ID", "Leave these out, with what needs them", {"suggest"}},
      {"min-confidence", "PERCENT", "Leave out what is less sure", {"suggest"}},
      {"allow-dangling", "", "Also declare foreign keys that a few rows break", {"suggest"}},
      {"out", "DIR", "Write schema.ttl, ak.ttl and data/TABLE.ttl", {"dump"}},
      {"gzip", "", "Compress the output", {"schema", "dump"}},
      {"jobs", "N", "Tables or ranges read at once; default: the cores", {"dump"}},
      {"shard", "I/N", "Write only part I of N, counted from 1", {"dump"}},
      {"ddl", "", "Print the SQL that makes the tables, and change nothing", {"store"}},
      {"host", "HOST", "Default: 127.0.0.1", {"serve"}},
      {"port", "PORT", "Default: 2020; 0 picks a free one", {"serve"}},
      {"token-file", "FILE", "Answer only clients that send this token", {"serve"}},
      {"public", "", "Listen beyond loopback with no token", {"serve"}},
      {"allow-host", "NAME", "Also answer requests for this host name", {"serve"}},
      {"cors", "ORIGIN", "Let the pages of this site read answers; * for all", {"serve"}},
      {"slow-log", "SECONDS", "Log slower requests with their SQL; default: 1; or off", {"serve"}},
      {"max-connections", "N", "Clients at once; default: 512", {"serve"}},
      {"max-requests", "N", "Requests at work at once; default: 128", {"serve"}},
      {"max-total-memory", "SIZE", "What all queries together may hold; default: 2G", {"serve"}},
      {"stall-timeout", "SECONDS", "Drop a client that stalls or trickles; default: 15", {"serve"}},
      {"fixed-schema", "", "Take up changed tables only on SIGHUP or store", {"serve"}},
  };
  return all;
}

std::span<const Verb> verbs() {
  static const std::vector<Verb> all{
      {"schema", "", "Print the OWL Schema", "--db library.db schema", &run_schema},
      {"dump", "[TABLE...]", "Print the whole graph, or some tables' rows",
       "--dsn legacy dump --out rdf/", &run_dump},
      {"query", "[TEXT]", "Answer a SPARQL query",
       "--db library.db query 'SELECT * { ?b a :book }'", &run_query},
      {"check", "", "Name the rows that break the Schema or the knowledge",
       "--dsn legacy check --ak rules.ttl", &run_check},
      {"suggest", "", "Print knowledge worth adding, as Turtle to attach",
       "--dsn legacy suggest > suggested.ttl", &run_suggest},
      {"mapping", "[SOURCE]", "Print the Data as an R2RML mapping",
       "--db library.db mapping > library.r2rml.ttl", &run_mapping},
      {"serve", "", "Serve the graph over HTTP", "--dsn legacy serve --port 8080", &run_serve},
      {"store", "[FILE...]", "Make tables for an ontology and load its individuals",
       "--db uni.db store ontology.owl people.ttl", &run_store},
      {"attach", "[FILE...]", "Add knowledge files, or list those attached",
       "--dsn legacy attach knowledge.owl", &run_attach},
      {"detach", "FILE...", "Remove knowledge files", "--dsn legacy detach knowledge.owl",
       &run_detach},
      {"doctor", "", "List drivers and data sources, try a connection, say what to mend",
       "--dsn legacy doctor", &run_doctor},
  };
  return all;
}

std::vector<const Option*> own_options(const Verb* verb) {
  std::vector<const Option*> own;
  for (const Option& option : options()) {
    if (verb == nullptr ? option.verbs.empty() : contains(option.verbs, verb->name))
      own.push_back(&option);
  }
  return own;
}

const Option* find_option(std::string_view name) {
  return find_named(options(), name);
}

// `doctor` checks a server's options too.
bool suits(std::string_view name, std::string_view verb) {
  if (verb == "doctor") verb = "serve";
  return std::ranges::any_of(options(), [&](const Option& option) {
    return option.name == name && (option.verbs.empty() || contains(option.verbs, verb));
  });
}

const Verb* find_verb(std::string_view name) {
  return find_named(verbs(), name);
}

std::vector<std::string> option_names(const std::string& prefix) {
  std::vector<std::string> names;
  for (const Option& option : options()) names.push_back(prefix + std::string(option.name));
  return names;
}

std::string help_text(const Verb* verb) {
  std::string text;
  if (verb != nullptr) {
    text = fmt::format("{}.\n\nUsage: cross-wrap SOURCE [OPTIONS] {} {}\n", verb->help, verb->name,
                       verb->operands);
    if (const std::string own = option_lines(verb); !own.empty()) text += "\nIts options:\n" + own;
  } else {
    text =
        "Shows a relational database as a live RDF and OWL graph.\n\n"
        "Usage: cross-wrap SOURCE [OPTIONS] VERB [ARGUMENTS]\n\nVerbs:\n";
    for (const Verb& each : verbs())
      text += help_line(fmt::format("{} {}", each.name, each.operands), each.help);
  }
  return text + "\nOptions for every verb:\n" + option_lines(nullptr) +
         fmt::format("\nExample:\n  cross-wrap {}\n",
                     (verb != nullptr ? *verb : verbs()[1]).example);
}

}  // namespace cw::cli
