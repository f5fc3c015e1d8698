// Running the program so that its Nth call fails, for N = 1, 2, ...
#pragma once

#include <functional>

#include "tests/faults/program/plan.hpp"
#include "tests/support/database.hpp"

namespace cw::test {

class Injector {
 public:
  Injector();
  Injector(const Injector&) = delete;
  Injector& operator=(const Injector&) = delete;
  ~Injector();

  // The same call of `cross-wrap-faulty`, under this injector's plan.
  Command faulty(Command command) const;

  // Runs `trial` with the fault at the first call, then `step` calls later, and so on until it
  // makes too few calls to meet the fault. CROSS_WRAP_FAULT_STEP multiplies the step, and 0 makes
  // it 1.
  void at_each_call(Fault fault, const std::function<void()>& trial, size_t step = 1);
  void arm(Fault fault, size_t call);
  // Lets every call succeed for the rest of this trial. Returns whether the fault came.
  bool disarm();

  // Runs the command to its end. Unless it was killed, it must have freed every ODBC handle, and
  // printed nothing but its own messages.
  Outcome run(const Command& command);

  std::int64_t connections() const { return plan_.connections; }
  std::int64_t statements() const { return plan_.statements; }

 private:
  TempDir folder_;
  FaultPlan& plan_;
  bool struck_ = false;
};

// Runs the test that calls it once for each way in which a call to that engine can fail.
Fault each_odbc_fault(Engine engine);

}  // namespace cw::test
