// Streams the answer to a SELECT or an ASK in one of the result formats.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "wrapper/eval/solution.hpp"

namespace cw::results {

enum class Format : std::uint8_t { json, xml, csv, tsv, table };

struct FormatInfo {
  Format format = Format::json;
  std::string_view name;
  std::string_view media_type;  // with no charset; all are UTF-8
};

// In the order of Format, which is that of our preference.
std::span<const FormatInfo> formats();
std::optional<Format> format_named(std::string_view name);

using Sink = std::function<void(std::string_view)>;

// Call `start`, `write` for each solution, and `finish`; or `write_boolean` alone. The sink gets
// nothing until a chunk is full or the answer is whole, so an early failure leaves no output.
class Writer {
 public:
  static constexpr size_t chunk_bytes = size_t{64} << 10U;

  explicit Writer(Sink sink) : sink_(std::move(sink)) {}
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;
  virtual ~Writer() = default;

  void start(const std::vector<std::string>& variables) { add_head(variables); }  // without "?"
  void write(std::span<const eval::Value> row);  // a value or a null for each variable
  void finish();
  void write_boolean(bool answer);

 protected:
  std::string& out() { return buffer_; }
  void flush_if_full();

 private:
  virtual void add_head(const std::vector<std::string>& variables) = 0;
  virtual void add_row(std::span<const eval::Value> row) = 0;
  virtual void add_end() {}
  virtual void add_boolean(bool answer) = 0;

  void flush();

  Sink sink_;
  std::string buffer_;
};

// Only the table uses `prefixes`.
std::unique_ptr<Writer> make_writer(Format format, Sink sink, const rdf::Prefixes& prefixes = {});

}  // namespace cw::results
