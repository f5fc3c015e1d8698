#include "drivers/base/error.hpp"

#include <system_error>

namespace cw {

Error system_error(const std::string& action, int code) {
  return Error{action + ": " + std::generic_category().message(code)};
}

}  // namespace cw
