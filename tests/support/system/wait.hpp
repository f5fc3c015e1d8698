// Waiting for something that another process does.
#pragma once

#include <chrono>
#include <functional>

namespace cw::test {

// Long enough for a busy machine: only a test that is going to fail waits it out.
constexpr std::chrono::seconds patience{30};

// Whether `condition` came true before the deadline.
bool eventually(const std::function<bool()>& condition, std::chrono::seconds deadline = patience);

}  // namespace cw::test
