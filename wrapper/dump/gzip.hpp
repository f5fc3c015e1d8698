// Compresses a stream of bytes in the gzip format.
#pragma once

#include <memory>

#include "wrapper/dump/document.hpp"

struct z_stream_s;  // NOLINT(readability-identifier-naming): zlib's name

namespace cw::dump {

// Without `finish` the stream has no trailer, so gunzip refuses it.
class Gzip {
 public:
  explicit Gzip(Sink sink);
  Gzip(const Gzip&) = delete;
  Gzip& operator=(const Gzip&) = delete;
  ~Gzip();

  void write(std::string_view bytes);
  // Passes on all that it holds, so that a reader can expand what was written so far.
  void flush();
  void finish();

 private:
  void deflate_piece(std::string_view bytes, int flush);

  Sink sink_;
  std::unique_ptr<z_stream_s> stream_;
  std::string buffer_;
};

}  // namespace cw::dump
