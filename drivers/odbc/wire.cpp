#include "drivers/odbc/wire.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstring>

#include "drivers/base/error.hpp"
#include "drivers/base/numbers.hpp"
#include "drivers/base/text.hpp"

namespace cw::db {
namespace {

double parse_real(std::string_view text) {
  const std::optional<double> value = read_number<double>(text);
  if (!value) fail_on_garbled_value();
  return *value;
}

template <typename Real>
void append_shortest(std::string& out, Real value) {
  if (std::isinf(value)) {
    out += value < 0 ? "-Inf" : "Inf";
    return;
  }
  const size_t start = out.size();
  fmt::format_to(std::back_inserter(out), "{}", value);
  if (out.find_first_of(".en", start) == std::string::npos) out += ".0";
}

template <typename Real>
Field spell(Real value, std::string& scratch) {
  scratch.clear();
  append_shortest(scratch, value);
  return {scratch, Storage::real};
}

template <typename Real>
Field spell_bits(std::string_view bits, std::string& scratch) {
  Real value = 0;
  if (bits.size() != sizeof value) fail_on_garbled_value();
  std::memcpy(&value, bits.data(), bits.size());
  return spell(value, scratch);
}

std::string bytes_of(std::string_view digits) {
  std::optional<std::string> bytes = from_hex(digits);
  if (!bytes) fail_on_garbled_value();
  return std::move(*bytes);
}

// SQLite's json_quote escapes ASCII only, and leaves other bytes as they are.
std::string unquote_json(std::string_view json) {
  constexpr std::string_view names = "bfnrt";
  constexpr std::string_view controls = "\b\f\n\r\t";
  std::string text;
  for (size_t i = 1; i + 1 < json.size(); ++i) {
    if (json[i] != '\\') {
      text += json[i];
    } else if (json[++i] == 'u') {
      text += bytes_of(json.substr(i + 3, 2));
      i += 4;
    } else {
      const size_t named = names.find(json[i]);
      text += named == std::string_view::npos ? json[i] : controls[named];
    }
  }
  return text;
}

Field join_halves(std::string_view raw, std::string& scratch) {
  __extension__ using Wide = __int128;
  const std::vector<std::string_view> halves = split(raw, ' ');
  if (halves.size() != 2) fail_on_garbled_value();
  const Wide high = std::stoll(std::string(halves[0]));
  scratch = fmt::format("{}", high * (Wide{1} << 32U) + std::stoll(std::string(halves[1])));
  return {scratch, Storage::integer};
}

Field decode_tagged(std::string_view raw, std::string& scratch) {
  if (raw.empty()) fail_on_garbled_value();
  switch (raw[0]) {
    case 't':
      return {raw.substr(1), Storage::text};
    case 'r':
      return spell(parse_real(raw.substr(1)), scratch);
    case 'j':
      return {scratch = unquote_json(raw.substr(1)), Storage::text};
    case 'b':
      return {scratch = bytes_of(raw.substr(1)), Storage::bytes};
    default:
      return {raw, Storage::integer};
  }
}

}  // namespace

void fail_on_garbled_value() {
  throw Error("the driver returned a garbled value");
}

void append_real(std::string& out, double value) {
  append_shortest(out, value);
}

Field decode(Wire wire, std::string_view raw, std::string& scratch) {
  switch (wire) {
    case Wire::tagged:
      return decode_tagged(raw, scratch);
    case Wire::bytes:
      return {raw, Storage::bytes};
    case Wire::halves:
      return join_halves(raw, scratch);
    case Wire::single:
      return spell(static_cast<float>(parse_real(raw)), scratch);
    case Wire::binary_real:
      return raw.size() == sizeof(float) ? spell_bits<float>(raw, scratch)
                                         : spell_bits<double>(raw, scratch);
    case Wire::text:
      break;
  }
  return {raw, Storage::typed};
}

}  // namespace cw::db
