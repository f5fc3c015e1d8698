#include "wrapper/results/writer.hpp"

#include <array>

#include "wrapper/results/formats.hpp"

namespace cw::results {

std::span<const FormatInfo> formats() {
  static constexpr auto all = std::to_array<FormatInfo>({
      {Format::json, "json", "application/sparql-results+json"},
      {Format::xml, "xml", "application/sparql-results+xml"},
      {Format::csv, "csv", "text/csv"},
      {Format::tsv, "tsv", "text/tab-separated-values"},
      {Format::table, "table", "text/plain"},
  });
  return all;
}

std::optional<Format> format_named(std::string_view name) {
  for (const FormatInfo& info : formats()) {
    if (info.name == name) return info.format;
  }
  return std::nullopt;
}

void Writer::write(std::span<const eval::Value> row) {
  add_row(row);
  flush_if_full();
}

void Writer::finish() {
  add_end();
  flush();
}

void Writer::write_boolean(bool answer) {
  add_boolean(answer);
  flush();
}

void Writer::flush_if_full() {
  if (buffer_.size() >= chunk_bytes) flush();
}

void Writer::flush() {
  if (!buffer_.empty()) sink_(buffer_);
  buffer_.clear();
}

std::unique_ptr<Writer> make_writer(Format format, Sink sink, const rdf::Prefixes& prefixes) {
  // clang-format off
  switch (format) {
    case Format::json: return json_writer(std::move(sink));
    case Format::xml:  return xml_writer(std::move(sink));
    case Format::csv:  return csv_writer(std::move(sink));
    case Format::tsv:  return tsv_writer(std::move(sink));
    default:           return table_writer(std::move(sink), prefixes);
  }
  // clang-format on
}

}  // namespace cw::results
