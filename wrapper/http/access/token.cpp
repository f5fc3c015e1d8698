#include "wrapper/http/access/token.hpp"

#include <openssl/crypto.h>
#include <openssl/evp.h>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "wrapper/http/message.hpp"

namespace cw::http {
namespace {

constexpr size_t shortest_safe_token = 16;

// Empty if it is not Base64.
std::string from_base64(std::string_view text) {
  std::string bytes(text.size(), '\0');
  int size = EVP_DecodeBlock(reinterpret_cast<unsigned char*>(bytes.data()),
                             reinterpret_cast<const unsigned char*>(text.data()),
                             static_cast<int>(text.size()));
  for (; text.ends_with('='); text.remove_suffix(1)) --size;
  bytes.resize(std::max(size, 0));
  return bytes;
}

}  // namespace

Token::Token(const std::filesystem::path& file, const Warn& warn) : secret_(trim(read_file(file))) {
  namespace fs = std::filesystem;
  const std::string name = "the token file " + file.string();
  if (secret_.empty() || std::ranges::any_of(secret_, [](char c) { return c < ' ' || c > '~'; })) {
    throw Error(name +
                " must hold one line of printable ASCII. Make one with: openssl rand -hex 32");
  }
  if (secret_.size() < shortest_safe_token)
    warn(name + " holds fewer than 16 characters, which could be guessed");
  if ((fs::status(file).permissions() & fs::perms::others_read) != fs::perms::none)
    warn(name + " can be read by every user; chmod o-r would mend that");
}

bool Token::is_in(std::string_view authorization) const {
  const std::string_view scheme = take_until(authorization, ' ');
  if (equal_ignoring_case(scheme, "bearer")) return equals(trim(authorization));
  if (!equal_ignoring_case(scheme, "basic")) return false;
  const std::string pair = from_base64(trim(authorization));
  std::string_view password = pair;
  const std::string_view user = take_until(password, ':');
  return equals(password.empty() ? user : password);
}

// A guess of the wrong length is compared with itself, so the time doesn't tell the length either.
bool Token::equals(std::string_view given) const {
  const bool fits = given.size() == secret_.size();
  const int difference =
      CRYPTO_memcmp(given.data(), fits ? secret_.data() : given.data(), given.size());
  return difference == 0 && fits;
}

}  // namespace cw::http
