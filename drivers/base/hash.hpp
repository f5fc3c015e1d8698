// A hash that is the same on every machine and in every version, for what is kept in databases.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace cw {

constexpr std::uint64_t hash_of_nothing = 0xCBF29CE484222325U;

// FNV-1a. `before` is the hash of the bytes that came earlier.
constexpr std::uint64_t stable_hash(std::string_view bytes,
                                    std::uint64_t before = hash_of_nothing) {
  for (const char c : bytes) before = (before ^ static_cast<unsigned char>(c)) * 0x100000001B3U;
  return before;
}

// Depends on the order of the two, and each bit of it on every bit of them.
constexpr std::uint64_t mix_hashes(std::uint64_t first, std::uint64_t second) {
  std::uint64_t bits = first * 0x9E3779B97F4A7C15U + second + 1;
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
  return bits ^ (bits >> 31U);
}

// Up to 16 hex digits, to tell names apart.
inline std::string hash_digits(std::string_view bytes, size_t count) {
  std::string digits;
  for (std::uint64_t bits = mix_hashes(stable_hash(bytes), 0); digits.size() < count; bits >>= 4U)
    digits += "0123456789abcdef"[bits & 15U];
  return digits;
}

}  // namespace cw
