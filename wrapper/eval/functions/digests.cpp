#include "wrapper/eval/functions/digests.hpp"

#include <fmt/core.h>
#include <openssl/evp.h>

#include <array>
#include <memory>

#include "drivers/base/error.hpp"
#include "drivers/base/text.hpp"
#include "wrapper/eval/meaning.hpp"

namespace cw::eval {
namespace {

constexpr std::array names{"MD5", "SHA1", "SHA256", "SHA384", "SHA512"};

// Finding an algorithm costs more than hashing a short string, so it is done once. Null if this
// system's policy bars it.
const EVP_MD* algorithm(size_t index) {
  using Handle = std::unique_ptr<EVP_MD, decltype([](EVP_MD* found) { EVP_MD_free(found); })>;
  static const auto all = [] {
    std::array<Handle, names.size()> found;
    for (size_t i = 0; i < names.size(); ++i) found[i].reset(EVP_MD_fetch(nullptr, names[i], ""));
    return found;
  }();
  return all.at(index).get();
}

}  // namespace

Digest digest_of(sparql::Op op, std::string_view text) {
  const auto index = static_cast<size_t>(op) - static_cast<size_t>(sparql::Op::md5);
  const EVP_MD* const method = algorithm(index);
  Digest result;
  static_assert(sizeof(result.bytes) >= EVP_MAX_MD_SIZE);
  if (method == nullptr || EVP_Digest(text.data(), text.size(), result.bytes.data(), &result.size,
                                      method, nullptr) != 1) {
    throw Error(fmt::format("this system's OpenSSL does not offer {}", names.at(index)));
  }
  return result;
}

std::optional<rdf::Term> digest(sparql::Op op, const rdf::Term& string) {
  if (!is_simple_string(string)) return std::nullopt;
  const auto [bytes, size] = digest_of(op, string.text);
  return rdf::literal(lower(to_hex({reinterpret_cast<const char*>(bytes.data()), size})));
}

}  // namespace cw::eval
