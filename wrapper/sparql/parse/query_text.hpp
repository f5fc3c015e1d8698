// A query's text with its \u escapes read, and errors that point into it as it was written.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "drivers/base/utf8.hpp"

namespace cw::sparql {

// The \uXXXX or \UXXXXXXXX that `text` starts with. Not valid if it is none or names no character.
CodePoint code_point_escape(std::string_view text);

class QueryText {
 public:
  // Throws unless `written` is UTF-8. It must outlive this object.
  explicit QueryText(std::string_view written);

  // Escapes of quotes, backslashes and line ends are still there: in a string they are content.
  std::string_view text() const { return text_; }

  // `offset` counts within text().
  [[noreturn]] void fail(size_t offset, std::string_view what) const;
  [[noreturn]] void refuse(size_t offset, std::string_view what) const;

 private:
  // From `offset` of text_ on, the same byte stands `by` further on in written_.
  struct Shift {
    size_t offset = 0;
    size_t by = 0;
  };

  void check_encoding() const;
  void read_escapes();

  template <typename Exception>
  [[noreturn]] void raise(size_t offset, std::string_view what) const;

  std::string_view written_;
  std::string text_;
  std::vector<Shift> shifts_;
};

}  // namespace cw::sparql
