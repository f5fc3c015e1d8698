#include "tests/support/system/wait.hpp"

#include <algorithm>
#include <thread>

namespace cw::test {

bool eventually(const std::function<bool()>& condition, std::chrono::seconds deadline) {
  constexpr std::chrono::milliseconds longest_pause{25};
  const auto end = std::chrono::steady_clock::now() + deadline;
  std::chrono::milliseconds pause{1};
  while (!condition()) {
    if (std::chrono::steady_clock::now() > end) return false;
    std::this_thread::sleep_for(pause);
    pause = std::min(pause * 2, longest_pause);
  }
  return true;
}

}  // namespace cw::test
