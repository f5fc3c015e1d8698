// The exceptions that end a run or a request, and the channel for warnings.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>

namespace cw {

// Something failed. The message is for the user: what failed, where, and what to do.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The program was called wrongly.
class UsageError : public Error {
 public:
  using Error::Error;
};

// Takes one line, with no program name in front and no line end.
using Warn = std::function<void(const std::string&)>;

// "`action`: " and the system's words for `code`, an errno value.
Error system_error(const std::string& action, int code);

}  // namespace cw
