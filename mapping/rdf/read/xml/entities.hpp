// The entities that a DOCTYPE declares, and their bounded expansion. No other file is ever read.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "drivers/base/error.hpp"

namespace cw::xml {

// A fault whose place the caller has yet to add.
class Fault : public Error {
 public:
  Fault(const std::string& what, size_t at) : Error(what), offset(at) {}
  size_t offset;  // in the text that the caller passed
};

class Entities {
 public:
  using Sink = std::function<void(std::string_view)>;

  explicit Entities(size_t document_size);

  // `doctype` is what stands between "<!DOCTYPE" and its ">".
  void declare(std::string_view doctype);

  std::string attribute_value(std::string_view written);

  // Gives the characters of `written` to `text`, and an entity that holds tags to `markup`.
  void expand_content(std::string_view written, const Sink& text, const Sink& markup);

 private:
  // The replacement text, or none for an external entity.
  using Table = std::map<std::string, std::optional<std::string>, std::less<>>;

  void read_declarations(std::string_view text, size_t at);
  void declare_entity(std::string_view text, size_t from, size_t to);
  void expand(std::string_view written, const Sink& plain, const Sink& character,
              const Sink& entity);
  void enter(const Table& table, std::string_view reference, size_t offset, const Sink& use);
  void append_attribute_value(std::string& value, std::string_view written);

  Table general_;
  Table parameters_;
  std::vector<std::string_view> open_;
  size_t allowance_;
  size_t spent_ = 0;
};

}  // namespace cw::xml
