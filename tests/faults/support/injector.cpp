#include "tests/faults/support/injector.hpp"

#include <catch2/catch.hpp>

#include "drivers/base/text.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/random/dice.hpp"

namespace cw::test {

Injector::Injector()
    : plan_(FaultPlan::in(folder_.write("plan", std::string(sizeof(FaultPlan), '\0')))) {}

Injector::~Injector() {
  munmap(&plan_, sizeof plan_);
}

Command Injector::faulty(Command command) const {
  command.words[0] = program_path().parent_path() / "tests/cross-wrap-faulty";
  command.environment[fault_plan_variable] = folder_ / "plan";
  return command;
}

void Injector::at_each_call(Fault fault, const std::function<void()>& trial, size_t step) {
  step = std::max<size_t>(1, step * number_from_environment("CROSS_WRAP_FAULT_STEP", 1));
  for (size_t call = 1;; call += step) {
    CAPTURE(fault, call);
    arm(fault, call);
    trial();
    if (disarm()) continue;
    REQUIRE(call > 1);
    return;
  }
}

void Injector::arm(Fault fault, size_t call) {
  struck_ = false;
  plan_.fault = fault;
  plan_.calls_left = static_cast<std::int64_t>(call);
}

bool Injector::disarm() {
  constexpr std::int64_t never = INT64_MAX;
  if (plan_.calls_left.exchange(never) <= 0) struck_ = true;
  return struck_;
}

Outcome Injector::run(const Command& command) {
  plan_.connections = plan_.statements = 0;
  Outcome outcome = test::run(faulty(command));
  disarm();
  INFO(outcome.err);
  if (outcome.status == 128 + SIGKILL) {
    REQUIRE(struck_);
    return outcome;
  }
  REQUIRE(outcome.status <= (struck_ ? 1 : 0));
  REQUIRE(connections() == 0);
  REQUIRE(statements() == 0);
  for (const std::string_view line : split(trim(outcome.err), '\n'))
    REQUIRE((line.empty() || line.starts_with("cross-wrap: ")));
  return outcome;
}

Fault each_odbc_fault(Engine engine) {
  std::vector<Fault> faults{Fault::odbc_error};
  if (engine != Engine::sqlite) faults.push_back(Fault::lost_connection);
  return GENERATE_COPY(from_range(faults));
}

}  // namespace cw::test
