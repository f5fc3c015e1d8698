// The secret that a client must show, as a bearer token or as the password of basic authentication.
#pragma once

#include <filesystem>
#include <string>

#include "drivers/base/error.hpp"

namespace cw::http {

class Token {
 public:
  // Throws unless the file holds one line that a header can carry.
  Token(const std::filesystem::path& file, const Warn& warn);

  // The time that it takes depends on the header's length alone.
  bool is_in(std::string_view authorization) const;

 private:
  bool equals(std::string_view given) const;

  std::string secret_;
};

}  // namespace cw::http
