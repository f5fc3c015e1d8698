// Appends many short pieces to a string, without a call into the library for each.
#pragma once

#include <algorithm>
#include <cstring>
#include <string>
#include <utility>

namespace cw::dump {

// Bytes that may be read in whole strides, past their end.
class Piece {
 public:
  static constexpr size_t stride = 32;

  Piece() = default;
  explicit Piece(std::string_view bytes) { append(bytes); }

  void clear() { size_ = 0; }
  void append(std::string_view bytes) {
    if (size_ + bytes.size() + stride > room_.size())
      room_.resize(2 * (size_ + bytes.size()) + stride);
    std::ranges::copy(bytes, room_.data() + size_);
    size_ += bytes.size();
  }
  std::string_view bytes() const { return {room_.data(), size_}; }

 private:
  std::string room_;
  size_t size_ = 0;
};

// While it lives, the string is longer than what has been written to it.
class Pen {
 public:
  explicit Pen(std::string& out) : out_(out), at_(out.data() + out.size()), end_(at_) {}
  Pen(const Pen&) = delete;
  Pen& operator=(const Pen&) = delete;
  ~Pen() { out_.resize(at_ - out_.data()); }

  void put(const Piece& piece) {
    const std::string_view bytes = piece.bytes();
    make_room(bytes.size() + Piece::stride);
    char* const start = at_;
    at_ += bytes.size();
    for (size_t done = 0; done < bytes.size(); done += Piece::stride)
      std::memcpy(start + done, bytes.data() + done, Piece::stride);
  }

  void put(std::string_view bytes) {
    make_room(bytes.size());
    at_ = std::ranges::copy(bytes, at_).out;
  }

 private:
  void make_room(size_t bytes) {
    if (std::cmp_less(end_ - at_, bytes)) grow(bytes);
  }

  [[gnu::noinline]] void grow(size_t bytes) {
    constexpr size_t usual_row = 1024;
    const size_t written = at_ - out_.data();
    out_.resize(written + bytes + usual_row);
    at_ = out_.data() + written;
    end_ = out_.data() + out_.size();
  }

  std::string& out_;
  char* at_;
  char* end_;
};

}  // namespace cw::dump
