#include "mapping/rdf/iri.hpp"

#include <fmt/core.h>

#include <array>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"

namespace cw::rdf {
namespace {

constexpr size_t npos = std::string_view::npos;

constexpr std::array<bool, 256> unreserved_ascii = [] {
  std::array<bool, 256> table{};
  for (size_t i = 0; i < 128; ++i) {
    const auto c = static_cast<char>(i);
    table[i] = is_letter(c) || is_digit(c) || c == '-' || c == '.' || c == '_' || c == '~';
  }
  return table;
}();

constexpr std::array<bool, 256> unwritable_ascii = [] {
  std::array<bool, 256> table{};
  for (size_t i = 0; i <= ' '; ++i) table[i] = true;
  for (const char c : std::string_view("<>\"{}|^`\\")) table[static_cast<unsigned char>(c)] = true;
  return table;
}();

bool is_iunreserved(CodePoint point) {
  const char32_t c = point.value;
  if (!point.valid) return false;
  if (c < 0xA0) return unreserved_ascii[c];
  if (c < 0x10000) {
    return c <= 0xD7FF || (c >= 0xF900 && c <= 0xFDCF) || (c >= 0xFDF0 && c <= 0xFFEF);
  }
  return (c & 0xFFFFU) <= 0xFFFD && (c < 0xE0000 || (c >= 0xE1000 && c < 0xF0000));
}

bool is_writable(CodePoint point) {
  return point.valid && (point.value >= 0x80 || !unwritable_ascii[point.value]);
}

void append_escapes(std::string& out, std::string_view bytes) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  for (const char c : bytes) {
    const auto byte = static_cast<unsigned char>(c);
    const std::array<char, 3> escape{'%', digits[byte >> 4U], digits[byte & 15U]};
    out.append(escape.data(), escape.size());
  }
}

template <typename Keep>
std::string escaped_unless(std::string_view text, Keep keep) {
  std::string result;
  while (!text.empty()) {
    const CodePoint next = first_code_point(text);
    if (keep(next)) {
      result += text.substr(0, next.size);
    } else {
      append_escapes(result, text.substr(0, next.size));
    }
    text.remove_prefix(next.size);
  }
  return result;
}

// Takes the escapes at the front of `text` and returns the bytes that they spell.
std::string take_escapes(std::string_view& text) {
  std::string bytes;
  while (text.size() >= 3 && text[0] == '%') {
    const std::optional<std::string> byte = from_hex(text.substr(1, 2));
    if (!byte) break;
    bytes += *byte;
    text.remove_prefix(3);
  }
  return bytes;
}

// Each part keeps its delimiter, so that an empty part differs from an absent one.
struct Parts {
  std::string_view scheme;
  std::string_view authority;
  std::string_view path;
  std::string_view query;
  std::string_view fragment;
};

Parts parts_of(std::string_view text) {
  const auto take = [&text](size_t size) {
    const std::string_view part = text.substr(0, size);
    text.remove_prefix(part.size());
    return part;
  };
  Parts parts;
  if (is_absolute_iri(text)) parts.scheme = take(text.find(':') + 1);
  if (text.starts_with("//")) parts.authority = take(text.find_first_of("/?#", 2));
  parts.path = take(text.find_first_of("?#"));
  parts.query = take(text.find('#'));
  parts.fragment = text;
  return parts;
}

std::string without_dot_segments(std::string_view path) {
  const bool rooted = path.starts_with('/');
  const std::vector<std::string_view> segments = split(path.substr(rooted ? 1 : 0), '/');
  std::vector<std::string> kept;
  for (const std::string_view segment : segments) {
    if (segment == ".." && !kept.empty()) kept.pop_back();
    if (segment != "." && segment != "..") kept.emplace_back(segment);
  }
  if (is_one_of(segments.back(), {".", ".."})) kept.emplace_back();
  return (rooted ? "/" : "") + join(kept, "/");
}

std::string merged_path(const Parts& base, std::string_view path) {
  if (!base.authority.empty() && base.path.empty()) return fmt::format("/{}", path);
  return fmt::format("{}{}", base.path.substr(0, base.path.rfind('/') + 1), path);
}

}  // namespace

bool is_absolute_iri(std::string_view text) {
  if (text.empty() || !is_letter(text[0])) return false;
  for (const char c : text) {
    if (!is_letter(c) && !is_digit(c) && c != '+' && c != '-' && c != '.') return c == ':';
  }
  return false;
}

std::optional<std::string> iri_fault(std::string_view text) {
  for (const char c : text) {
    if (!unwritable_ascii[static_cast<unsigned char>(c)]) continue;
    if (c == ' ') return "it holds a space";
    if (c < ' ') return fmt::format("it holds the control character U+{:04X}", int{c});
    return fmt::format("it holds the character {}", c);
  }
  if (!is_utf8(text)) return "it is not UTF-8";
  return std::nullopt;
}

std::string mended_iri(std::string_view text) {
  return escaped_unless(text, is_writable);
}

std::string resolve_iri(std::string_view base, std::string_view reference) {
  if (is_absolute_iri(reference)) return std::string(reference);
  const Parts from = parts_of(base);
  Parts to = parts_of(reference);
  std::string path;
  if (!to.authority.empty() || to.path.starts_with('/')) {
    path = without_dot_segments(to.path);
  } else if (!to.path.empty()) {
    path = without_dot_segments(merged_path(from, to.path));
  } else {
    path = from.path;
    if (to.query.empty()) to.query = from.query;
  }
  if (to.authority.empty()) to.authority = from.authority;
  return fmt::format("{}{}{}{}{}", from.scheme, to.authority, path, to.query, to.fragment);
}

void append_iri_safe(std::string& out, std::string_view utf8) {
  size_t copied = 0;
  size_t at = 0;
  while (at < utf8.size()) {
    if (unreserved_ascii[static_cast<unsigned char>(utf8[at])]) {
      ++at;
      continue;
    }
    const CodePoint next = first_code_point(utf8.substr(at));
    if (!is_iunreserved(next)) {
      out += utf8.substr(copied, at - copied);
      append_escapes(out, utf8.substr(at, next.size));
      copied = at + next.size;
    }
    at += next.size;
  }
  out += utf8.substr(copied);
}

std::string iri_safe(std::string_view utf8) {
  std::string result;
  append_iri_safe(result, utf8);
  return result;
}

std::optional<std::string> percent_decode(std::string_view text) {
  std::string result;
  for (size_t at = text.find('%'); at != npos; at = text.find('%')) {
    result += text.substr(0, at);
    text.remove_prefix(at);
    const std::string bytes = take_escapes(text);
    if (bytes.empty()) return std::nullopt;
    result += bytes;
  }
  return result.append(text);
}

std::string iri_from_uri(std::string_view uri) {
  std::string result;
  while (!uri.empty()) {
    if (const std::string bytes = take_escapes(uri); !bytes.empty()) {
      append_iri_safe(result, bytes);
    } else {
      result += uri.front();
      uri.remove_prefix(1);
    }
  }
  return result;
}

std::string uri_from_iri(std::string_view iri) {
  return escaped_unless(iri, [](CodePoint c) { return c.value >= ' ' && c.value < 0x7F; });
}

std::string reference_from_path(const std::filesystem::path& path) {
  return escaped_unless(path.native(),
                        [](CodePoint c) { return c.value == '/' || is_iunreserved(c); });
}

std::string file_iri(const std::filesystem::path& path) {
  return "file://" + reference_from_path(std::filesystem::absolute(path).lexically_normal());
}

std::optional<std::filesystem::path> path_from_iri(std::string_view iri) {
  const Parts parts = parts_of(iri);
  if (!is_one_of(lower(parts.scheme), {"", "file:"})) return std::nullopt;
  if (!is_one_of(lower(parts.authority), {"", "//", "//localhost"})) return std::nullopt;
  // People write the name of a file such as 100%.ttl or why?.ttl as it is.
  const std::string written = fmt::format("{}{}", parts.path, parts.query);
  std::string path = percent_decode(written).value_or(written);
  if (contains(path, '\0')) return std::nullopt;
  return path;
}

}  // namespace cw::rdf
