#include "wrapper/http/message.hpp"

#include <charconv>

#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"

namespace cw::http {
namespace {

constexpr size_t most_parameters = 20'000;

std::string form_decoded(std::string_view text) {
  std::string decoded(text.size(), '\0');
  size_t size = 0;
  bool is_sound = true;
  for (size_t at = 0; at < text.size() && is_sound; ++at) {
    auto byte = static_cast<unsigned char>(text[at] == '+' ? ' ' : text[at]);
    if (byte == '%') {
      const std::string_view digits = text.substr(at + 1, 2);
      is_sound = std::from_chars(digits.begin(), digits.end(), byte, 16).ptr - digits.begin() == 2;
      at += 2;
    }
    decoded[size++] = static_cast<char>(byte);
  }
  decoded.resize(size);
  if (!is_sound || !is_utf8(decoded))
    throw Refusal(400, "A parameter is not percent-encoded UTF-8.");
  return decoded;
}

}  // namespace

Refusal overload(const std::string& message) {
  return {503, message, {{"Retry-After", "1"}}};
}

void Parameters::add_encoded(std::string_view encoded) {
  while (!encoded.empty()) {
    std::string_view value = take_until(encoded, '&');
    if (value.empty()) continue;
    // Each costs some thirty times its two bytes.
    if (pairs_.size() == most_parameters)
      throw Refusal(400, "The request has more than 20,000 parameters.");
    const std::string_view name = take_until(value, '=');
    pairs_.emplace_back(form_decoded(name), form_decoded(value));
  }
}

std::vector<std::string> Parameters::all(std::string_view name) const {
  std::vector<std::string> values;
  for (const auto& [key, value] : pairs_) {
    if (key == name) values.push_back(value);
  }
  return values;
}

std::optional<std::string> Parameters::one(std::string_view name) const {
  std::optional<std::string> found;
  for (const auto& [key, value] : pairs_) {
    if (key != name) continue;
    if (found) throw Refusal(400, "The parameter " + enclose(name) + " is given more than once.");
    found = value;
  }
  return found;
}

std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view first = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(first.size() + 1, text.size()));
  return first;
}

void send_refusal(const Refusal& refusal, Response& response) {
  Headers headers = refusal.headers();
  headers.emplace_back("Content-Type", "text/plain; charset=utf-8");
  response.start(refusal.status(), std::move(headers));
  response.write(std::string(refusal.what()) + "\n");
}

}  // namespace cw::http
