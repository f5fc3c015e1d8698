// libFuzzer's way in. One program serves every target, and its name chooses: fuzz_sparql and so on.
#include <cstdint>

#include "tests/fuzz/targets/targets.hpp"

namespace {

const cw::fuzz::Target* chosen_target = nullptr;

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerInitialize(const int* /*count*/, char*** arguments) {
  const std::string_view program = **arguments;
  for (const cw::fuzz::Target& target : cw::fuzz::targets) {
    if (program.ends_with(target.name)) chosen_target = &target;
  }
  cw::fuzz::require(chosen_target != nullptr, "the program is named after a target", program);
  return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, size_t size) {
  chosen_target->run({reinterpret_cast<const char*>(bytes), size});
  return 0;
}
