// Runs the verb, and turns what it throws into a message and an exit status.
#include "drivers/base/files.hpp"
#include "drivers/base/stack.hpp"
#include "drivers/base/text.hpp"
#include "drivers/dialects/engines.hpp"
#include "drivers/odbc/handle.hpp"
#include "wrapper/cli/console.hpp"
#include "wrapper/cli/manual.hpp"
#include "wrapper/cli/signals.hpp"
#include "wrapper/cli/verbs/verbs.hpp"

namespace cw::cli {
namespace {

enum Status : std::uint8_t { done = 0, failed = 1, wrong_call = 2, violations = 3 };

const Verb& verb_named(const std::string& name) {
  if (const Verb* verb = find_verb(name)) return *verb;
  std::vector<std::string> names;
  for (const Verb& verb : verbs()) names.emplace_back(verb.name);
  throw UsageError((name.empty() ? "name a verb" : "there is no verb " + enclose(name)) +
                   "; choose from " + join(names, ", ") + ". See cross-wrap --help.");
}

void run(const Arguments& arguments) {
  if (arguments.settings.is_on("version")) {
    write_to_stdout("cross-wrap " CROSS_WRAP_VERSION "\n");
  } else if (arguments.settings.is_on("help")) {
    write_to_stdout(help_text(find_verb(arguments.verb)));
  } else {
    const Verb& verb = verb_named(arguments.verb);
    if (verb.operands.empty() && !arguments.operands.empty()) {
      throw UsageError(arguments.verb + " takes no arguments, but got " +
                       enclose(arguments.operands[0]));
    }
    verb.run(arguments);
  }
}

Status run(std::span<char*> words) {
  try {
    ensure_stack();
    db::prepare_drivers();
    ignore_write_signals();
    run(parse_arguments({words.begin() + 1, words.end()}));
    return done;
  } catch (const ViolationsFound&) {
    return violations;
  } catch (const BrokenPipe&) {
    return failed;
  } catch (const UsageError& error) {
    note(error.what());
    return wrong_call;
  } catch (const db::DatabaseError& error) {
    const std::string name = enclose(error.source());
    const bool unnamed = !error.source().empty() && !has_text(error.what(), name);
    note((unnamed ? "cannot read from " + name + ": " : "") + error.what());
  } catch (const std::bad_alloc&) {
    note("out of memory");
  } catch (const std::exception& error) {
    note(error.what());
  }
  return failed;
}

}  // namespace
}  // namespace cw::cli

int main(int count, char** words) {
  return cw::cli::run({words, static_cast<size_t>(count)});
}
