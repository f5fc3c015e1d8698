// Table-driven escaping of valid UTF-8.
#pragma once

#include <array>
#include <string>
#include <string_view>

namespace cw::rdf {

class Escaper {
 public:
  // Between double quotes: what N-Triples, Turtle and JSON all read the same way.
  static const Escaper& quoted();
  // In XML text and in attributes between double quotes.
  static const Escaper& xml();

  // Throws Inexpressible for a character that XML can't hold.
  void append(std::string& out, std::string_view text) const;
  // How many bytes at the start stay as they are.
  size_t plain_size(std::string_view text) const;
  std::string operator()(std::string_view text) const;

 private:
  void append_special(std::string& out, std::string_view rest) const;

  std::array<bool, 256> special_{};
  std::array<std::string, 128> replacements_;  // empty where there can be none
};

}  // namespace cw::rdf
