#include "mapping/views/key_text.hpp"

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/name_characters.hpp"

namespace cw::mapping {
namespace {

bool is_plain(std::string_view name) {
  if (name.empty()) return false;
  while (!name.empty()) {
    const CodePoint next = first_code_point(name);
    if (!is_digit(name[0]) && name[0] != '_' && !rdf::is_name_letter(next.value)) return false;
    name.remove_prefix(next.size);
  }
  return true;
}

class Parser {
 public:
  Parser(std::string_view text, const char* example)
      : text_(text), rest_(text), example_(example) {}

  bool take(std::string_view word) {
    rest_ = trim(rest_);
    if (!equal_ignoring_case(rest_.substr(0, word.size()), word)) return false;
    rest_.remove_prefix(word.size());
    return true;
  }

  void expect(std::string_view word) {
    if (!take(word)) fail(std::string(word));
  }

  bool done() const { return trim(rest_).empty(); }

  void expect_end() const {
    if (!done()) fail("the end, or double quotes around the name before it,");
  }

  // We read more than we write: a bare name may hold anything that can't be mistaken.
  std::string name() {
    if (take("\"")) return quoted_name();
    const size_t size = std::min(rest_.find_first_of(",() \t\r\n\""), rest_.size());
    if (size == 0) fail("a name");
    std::string found(rest_.substr(0, size));
    rest_.remove_prefix(size);
    return found;
  }

  std::string table_name() {
    std::string found = name();
    if (found.ends_with('.') && rest_.starts_with('"')) return found + name();
    return take(".") ? found + "." + name() : found;
  }

  std::vector<std::string> names() {
    const bool bracketed = take("(");
    std::vector<std::string> found{name()};
    while (take(",")) found.push_back(name());
    if (bracketed) expect(")");
    return found;
  }

 private:
  std::string quoted_name() {
    std::string found;
    while (true) {
      const size_t end = rest_.find('"');
      if (end == std::string_view::npos) fail("a closing double quote");
      found += rest_.substr(0, end);
      rest_.remove_prefix(end + 1);
      if (!rest_.starts_with('"')) return found;
      found += '"';
      rest_.remove_prefix(1);
    }
  }

  [[noreturn]] void fail(const std::string& wanted) const {
    const std::string where = done() ? "at its end" : "at '" + std::string(trim(rest_)) + "'";
    throw Error("the key '" + std::string(text_) + "' needs " + wanted + " " + where +
                ". Write it like '" + example_ + "'.");
  }

  std::string_view text_;
  std::string_view rest_;
  const char* example_;
};

}  // namespace

std::string spell_names(const std::vector<std::string>& names) {
  std::vector<std::string> spelled;
  spelled.reserve(names.size());
  for (const std::string& name : names) spelled.push_back(is_plain(name) ? name : enclose(name));
  return join(spelled, ", ");
}

std::vector<std::string> parse_names(std::string_view text) {
  Parser parser(text, "region, \"order day\"");
  std::vector<std::string> names = parser.names();
  parser.expect_end();
  return names;
}

ForeignKeyText parse_foreign_key(std::string_view text) {
  Parser parser(text, "(customer_no) REFERENCES customer (no)");
  ForeignKeyText key;
  parser.take("FOREIGN KEY");
  key.columns = parser.names();
  parser.expect("REFERENCES");
  key.table = parser.table_name();
  if (!parser.done()) key.target_columns = parser.names();
  parser.expect_end();
  return key;
}

}  // namespace cw::mapping
