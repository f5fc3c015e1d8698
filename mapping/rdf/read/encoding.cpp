#include "mapping/rdf/read/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <utility>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "mapping/rdf/read/place.hpp"

namespace cw::rdf {
namespace {

using namespace std::string_view_literals;
using Signature = std::pair<std::string_view, std::string_view>;

constexpr size_t npos = std::string_view::npos;
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

// UTF-32LE's mark starts with UTF-16LE's, so it comes first.
constexpr std::array<Signature, 5> marks{{{utf8_mark, "UTF-8"},
                                          {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                          {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                          {"\xFF\xFE", "UTF-16LE"},
                                          {"\xFE\xFF", "UTF-16BE"}}};

constexpr std::array<Signature, 8> binary_formats{{
    {"\x1F\x8B", "compressed with gzip; unpack it first"},
    {"BZh9", "compressed with bzip2; unpack it first"},
    {"\xFD\x37zXZ", "compressed with xz; unpack it first"},
    {"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it first"},
    {"PK\x03\x04", "a ZIP archive or an office document; unpack it, or save it as plain text"},
    {"%PDF-", "a PDF document; use a Turtle or RDF/XML file"},
    {"SQLite format 3", "a SQLite database; use a Turtle or RDF/XML file"},
    {"$HDT", "HDT; save it as Turtle or N-Triples"},
}};

struct Conversion {
  std::string text;  // up to the first fault
  bool known = false;
  bool whole = false;
};

Conversion convert(std::string_view bytes, const std::string& from, const std::string& to) {
  iconv_t opened = iconv_open(to.c_str(), from.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return {};
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, &iconv_close);

  Conversion result{.known = true};
  std::string input(bytes);
  char* in = input.data();
  size_t in_left = input.size();
  std::array<char, 16384> block{};
  while (!result.whole) {
    // A last call with no input flushes a letter held back in case an accent follows.
    const bool flush = in_left == 0;
    char* out = block.data();
    size_t out_left = block.size();
    const size_t status = iconv(converter.get(), flush ? nullptr : &in, &in_left, &out, &out_left);
    const bool stuck = status == SIZE_MAX && errno != E2BIG;
    result.text.append(block.data(), block.size() - out_left);
    if (stuck) break;
    result.whole = flush;
  }
  return result;
}

// Every syntax starts with an ASCII character, whose zero bytes give the wide encodings away.
std::optional<Encoding> evident_encoding(std::string_view bytes) {
  for (const auto& [mark, name] : marks) {
    if (bytes.starts_with(mark)) return Encoding{std::string(name), std::string(mark)};
  }
  std::string shape;
  for (const char c : bytes.substr(0, 4)) shape += c == '\0' ? '0' : 'x';
  if (shape == "x000") return Encoding{"UTF-32LE"};
  if (shape == "000x") return Encoding{"UTF-32BE"};
  if (shape.starts_with("x0")) return Encoding{"UTF-16LE"};
  if (shape.starts_with("0x")) return Encoding{"UTF-16BE"};
  return std::nullopt;
}

// In lower case, and empty if there is none.
std::string declared_encoding(std::string_view bytes) {
  bytes = trim(bytes);
  if (!bytes.starts_with("<?xml")) return {};
  const std::string_view declaration = bytes.substr(0, bytes.find('>'));
  const size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == npos) return {};
  const std::string_view rest = declaration.substr(open + 1);
  return lower(trim(rest.substr(0, rest.find(declaration[open]))));
}

struct Utf8Survey {
  size_t first_fault = npos;
  size_t faults = 0;
  size_t sequences = 0;  // of several bytes, and well-formed
};

Utf8Survey survey_utf8(std::string_view bytes) {
  Utf8Survey survey;
  if (is_ascii(bytes)) return survey;
  for (size_t at = 0; at < bytes.size();) {
    const CodePoint next = first_code_point(bytes.substr(at));
    if (!next.valid && survey.faults++ == 0) survey.first_fault = at;
    if (next.size > 1) ++survey.sequences;
    at += next.size;
  }
  return survey;
}

class Decoder {
 public:
  Decoder(std::string_view bytes, const std::string& name, const Warn& warn)
      : bytes_(bytes), name_(name), warn_(warn) {}

  DecodedText decode() {
    for (const auto& [start, what] : binary_formats) {
      if (bytes_.starts_with(start)) throw Error(fmt::format("{}: this is {}", name_, what));
    }
    if (const std::optional<Encoding> encoding = evident_encoding(bytes_)) {
      bytes_.remove_prefix(encoding->mark.size());
      return decode_as(*encoding);
    }
    const std::string declared = declared_encoding(bytes_);
    if (declared.empty()) return decode_undeclared();
    // A declaration that could be read byte by byte is wrong to claim a wide encoding.
    if (declared.starts_with("utf") && !declared.ends_with('7')) return decode_as({});
    return decode_code_page(declared);
  }

 private:
  DecodedText decode_as(const Encoding& encoding) const {
    if (encoding.name == "UTF-8" && is_utf8(bytes_)) return {std::string(bytes_), encoding};
    // iconv skips odd characters in a name, and takes what follows a slash as an order to drop or
    // replace those of the text.
    const bool is_name = is_letter(encoding.name[0]) || is_digit(encoding.name[0]);
    const bool is_plain = std::ranges::all_of(encoding.name, [](char c) {
      return is_letter(c) || is_digit(c) || contains(std::string_view("-_.:"), c);
    });
    Conversion result =
        is_name && is_plain ? convert(bytes_, encoding.name, "UTF-8") : Conversion{};
    if (!result.known) {
      throw Error(message_at(name_, {},
                             fmt::format("the encoding \"{}\" is unknown; save the file as UTF-8",
                                         excerpt(encoding.name))));
    }
    const size_t fault = std::min(survey_utf8(result.text).first_fault, result.text.size());
    if (!result.whole || fault < result.text.size()) {
      throw Error(message_at(
          name_, Locator(result.text).at(fault),
          fmt::format("the bytes here are not {} text; save the file as UTF-8", encoding.name)));
    }
    return {std::move(result.text), encoding};
  }

  DecodedText decode_code_page(const std::string& declared) const {
    // Windows editors call their code page Latin-1. The two differ only where Latin-1 has controls.
    const bool windows = is_one_of(declared, {"iso-8859-1", "latin1"}) &&
                         convert(bytes_, "Windows-1252", "UTF-8").whole;
    DecodedText result = decode_as({windows ? "Windows-1252" : declared});
    if (warn_ && !is_ascii(bytes_) && is_utf8(bytes_)) {
      warn_(message_at(name_, {},
                       fmt::format("the file is read as {}, which it declares, but looks like "
                                   "UTF-8; if it is, declare encoding=\"UTF-8\"",
                                   excerpt(declared))));
    }
    return result;
  }

  DecodedText decode_undeclared() const {
    const Utf8Survey survey = survey_utf8(bytes_);
    if (survey.faults == 0) return {std::string(bytes_), {}};
    if (contains(bytes_, '\0')) {
      throw Error(name_ + ": this is a binary file; use a Turtle or RDF/XML file");
    }
    const std::string fault = message_at(
        name_, Locator(bytes_).at(survey.first_fault),
        fmt::format("the byte 0x{} is not UTF-8", to_hex(bytes_.substr(survey.first_fault, 1))));
    // Some well-formed UTF-8 means mixed encodings or an Asian code page: any guess would be wrong.
    Conversion guess = convert(bytes_, "Windows-1252", "UTF-8");
    if (survey.sequences > 0 || !guess.whole) {
      throw Error(fault + ", and the file's encoding can't be told; save it as UTF-8");
    }
    if (warn_) warn_(fault + ", so the file is read as Windows-1252; save it as UTF-8 to be sure");
    return {std::move(guess.text), {"Windows-1252"}};
  }

  std::string_view bytes_;
  const std::string& name_;
  const Warn& warn_;
};

}  // namespace

DecodedText decode_text(std::string_view bytes, const std::string& name, const Warn& warn) {
  DecodedText result = Decoder(bytes, name, warn).decode();
  // A tool that adds a mark without looking leaves two.
  if (!result.encoding.mark.empty() && result.text.starts_with(utf8_mark)) {
    result.text.erase(0, utf8_mark.size());
    result.encoding.mark += result.encoding.mark;
  }
  return result;
}

std::optional<std::string> encode_text(std::string_view text, const Encoding& encoding) {
  const Conversion result = convert(text, "UTF-8", encoding.name);
  if (!result.whole) return std::nullopt;
  return encoding.mark + result.text;
}

}  // namespace cw::rdf
