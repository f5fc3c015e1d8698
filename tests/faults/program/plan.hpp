// What a test and `cross-wrap-faulty` share through a mapped file: the call to fail, and the
// counts.
#pragma once

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>

namespace cw::test {

enum class Fault : std::uint8_t {
  // These count ODBC calls.
  odbc_error,       // the call does nothing and fails
  lost_connection,  // it takes effect, but it and all later calls on its connection fail
  odbc_kill,
  lost_commit,  // as lost_connection, but it counts only COMMITs
  // These count the calls that write, flush or rename a file, SQLite's too.
  disk_error,
  disk_kill,
};

constexpr const char* fault_plan_variable = "CROSS_WRAP_FAULT_PLAN";
constexpr const char* injected_reason = "an injected fault";

// A file of zeros is a plan that fails nothing.
struct FaultPlan {
  std::atomic<Fault> fault;
  std::atomic<std::int64_t> calls_left;  // the call that takes this to 0 fails
  std::atomic<std::int64_t> connections;
  std::atomic<std::int64_t> statements;

  static FaultPlan& in(const std::string& file) {
    const int descriptor = open(file.c_str(), O_RDWR | O_CLOEXEC);
    void* place =
        mmap(nullptr, sizeof(FaultPlan), PROT_READ | PROT_WRITE, MAP_SHARED, descriptor, 0);
    if (place == MAP_FAILED) {
      std::perror(file.c_str());
      std::abort();
    }
    close(descriptor);
    return *static_cast<FaultPlan*>(place);
  }
};

}  // namespace cw::test
