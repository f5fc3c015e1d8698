#include "wrapper/dump/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

namespace cw::dump {
namespace {

// RDF repeats itself so much that higher levels take twice the time to save little.
constexpr int level = 3;
constexpr int gzip_window = 15 + 16;
constexpr size_t piece = size_t{128} << 10U;

}  // namespace

Gzip::Gzip(Sink sink)
    : sink_(std::move(sink)), stream_(std::make_unique<z_stream>()), buffer_(piece, '\0') {
  if (deflateInit2(stream_.get(), level, Z_DEFLATED, gzip_window, 8, Z_DEFAULT_STRATEGY) != Z_OK) {
    throw Error("cannot start to compress");
  }
}

Gzip::~Gzip() {
  deflateEnd(stream_.get());
}

void Gzip::write(std::string_view bytes) {
  for (size_t at = 0; at < bytes.size(); at += piece)
    deflate_piece(bytes.substr(at, piece), Z_NO_FLUSH);
}

void Gzip::flush() {
  deflate_piece({}, Z_SYNC_FLUSH);
}

void Gzip::finish() {
  deflate_piece({}, Z_FINISH);
}

void Gzip::deflate_piece(std::string_view bytes, int flush) {
  stream_->next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream_->avail_in = static_cast<uInt>(bytes.size());
  for (bool full = true; full; full = stream_->avail_out == 0) {
    stream_->next_out = reinterpret_cast<Bytef*>(buffer_.data());
    stream_->avail_out = piece;
    if (deflate(stream_.get(), flush) == Z_STREAM_ERROR) throw Error("cannot compress");
    sink_({buffer_.data(), piece - stream_->avail_out});
  }
}

}  // namespace cw::dump
