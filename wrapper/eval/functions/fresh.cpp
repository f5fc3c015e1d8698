#include "wrapper/eval/functions/fresh.hpp"

#include <fmt/core.h>
#include <openssl/rand.h>

#include "drivers/base/error.hpp"
#include "wrapper/eval/meaning.hpp"

namespace cw::eval {

std::uint64_t Fresh::random_bits() {
  if (random_left_ == 0) {
    if (RAND_bytes(reinterpret_cast<unsigned char*>(random_.data()), sizeof(random_)) != 1) {
      throw Error("the system gives no random numbers, which RAND and UUID need");
    }
    random_left_ = random_.size();
  }
  return random_[--random_left_];
}

double Fresh::fraction() {
  return static_cast<double>(random_bits() >> 11U) * 0x1p-53;
}

std::string Fresh::uuid() {
  // Version 4 and variant 2 of RFC 4122 take six of the bits.
  const std::uint64_t high = random_bits();
  const std::uint64_t low = random_bits();
  return fmt::format("{:08x}-{:04x}-4{:03x}-{:04x}-{:012x}", high >> 32U, (high >> 16U) & 0xFFFFU,
                     high & 0xFFFU, (low >> 50U) | 0x8000U, low & 0xFFFF'FFFF'FFFFU);
}

rdf::Term Fresh::new_blank() {
  return rdf::blank(fmt::format("made{}", blanks_made_++));
}

// Solutions carry no identity, and two may be alike. But one solution only gains bindings on its
// way up, and meets each call once.
bool Fresh::continues(const sparql::Expression& call, const Solution& solution) const {
  if (calls_.contains(&call) || solution.size() < current_.size()) return false;
  for (size_t i = 0; i < current_.size(); ++i) {
    if (current_[i] && current_[i] != solution[i]) return false;
  }
  return true;
}

std::optional<rdf::Term> Fresh::blank(const rdf::Term* name, const sparql::Expression& call,
                                      const Solution& solution) {
  if (name == nullptr) return new_blank();
  if (!is_simple_string(*name)) return std::nullopt;
  if (!continues(call, solution)) {
    calls_.clear();
    named_.clear();
  }
  current_ = solution;
  calls_.insert(&call);
  const auto [entry, is_new] = named_.try_emplace(name->text);
  if (is_new) entry->second = new_blank();
  return entry->second;
}

}  // namespace cw::eval
