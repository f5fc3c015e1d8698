#include "wrapper/http/transport/reply.hpp"

#include <fmt/chrono.h>
#include <boost/beast/http/status.hpp>

#include "wrapper/dump/gzip.hpp"
#include "wrapper/http/preferences.hpp"

namespace cw::http {
namespace {

constexpr size_t send_size = 64U << 10U;
// Less than this goes in one packet anyway.
constexpr size_t least_to_compress = 1400;

std::string_view reason_for(unsigned status) {
  namespace beast = boost::beast;
  const beast::string_view reason =
      beast::http::obsolete_reason(static_cast<beast::http::status>(status));
  return {reason.data(), reason.size()};
}

}  // namespace

const Dates& dates_now() {
  thread_local std::time_t second = 0;
  thread_local Dates dates;
  if (const std::time_t now = std::time(nullptr); now != second) {
    second = now;
    dates = {fmt::format("{:%a, %d %b %Y %H:%M:%S} GMT", fmt::gmtime(now)),
             fmt::format("{:%Y-%m-%dT%H:%M:%S}Z", fmt::gmtime(now))};
  }
  return dates;
}

Reply::Reply(const Channel& channel, const Incoming& incoming, Buffers& buffers,
             const Service& service)
    : channel_(channel),
      incoming_(incoming),
      head_(buffers.head),
      body_(buffers.body),
      patience_(service.options.stall_timeout),
      stopping_(service.stopping),
      keep_alive_(incoming.keep_alive) {
  body_.clear();
}

Reply::~Reply() = default;

void Reply::start(unsigned status, Headers headers) {
  status_ = status;
  headers_ = std::move(headers);
  body_.clear();
}

void Reply::write(std::string_view bytes) {
  if (ended_) throw Hangup("");
  if (body_.size() + bytes.size() < send_size) {
    body_ += bytes;
    return;
  }
  flush(bytes, false);
  if (ended_) throw Hangup("");
}

void Reply::finish() {
  if (!ended_) flush({}, true);
}

// What is still buffered may say why the body ends here. A compressed one also lacks its trailer.
void Reply::break_off() {
  keep_alive_ = false;
  if (!committed_ || ended_) return;
  flush({}, false);
  if (!chunked_) channel_.reset_on_close();
}

// Sends the buffer, and `more` from where it lies.
void Reply::flush(std::string_view more, bool last) {
  if (!committed_ && body_.size() + more.size() >= least_to_compress) choose_encoding();
  if (gzip_) {
    compress(more, last);
    more = compressed_;
  }
  const size_t size = body_.size() + more.size();
  head_.clear();
  if (!committed_) compose_head(last ? std::optional(size) : std::nullopt);
  committed_ = true;
  if (incoming_.request.method == "HEAD") {
    channel_.write({head_}, patience_);
    ended_ = true;
    return;
  }
  const bool has_chunk = chunked_ && size > 0;
  if (has_chunk) head_ += fmt::format("{:x}\r\n", size);
  channel_.write({head_, body_, more, has_chunk ? "\r\n" : "", chunked_ && last ? "0\r\n\r\n" : ""},
                 patience_);
  sent_ += size;
  body_.clear();
  ended_ = last;
}

void Reply::choose_encoding() {
  lasting_.emplace_back("Vary", "Accept-Encoding");
  const Preferences wanted(incoming_.request.accept_encoding);
  const double quality = wanted.rate("gzip").first;
  if (quality <= 0 || quality < wanted.rate("identity").first) return;
  lasting_.emplace_back("Content-Encoding", "gzip");
  gzip_ = std::make_unique<dump::Gzip>([this](std::string_view bytes) { compressed_ += bytes; });
}

// Holds nothing back, so that a compressed stream is as prompt as a plain one.
void Reply::compress(std::string_view more, bool last) {
  compressed_.clear();
  gzip_->write(body_);
  gzip_->write(more);
  body_.clear();
  if (last) {
    gzip_->finish();
  } else {
    gzip_->flush();
  }
}

void Reply::compose_head(std::optional<size_t> length) {
  chunked_ = !length && incoming_.version >= 11;
  keep_alive_ = keep_alive_ && (length || chunked_);
  const auto add = [&](std::string_view name, std::string_view value) {
    head_.append(name).append(": ").append(value).append("\r\n");
  };
  head_.append("HTTP/1.1 ").append(std::to_string(status_)).append(" ");
  head_.append(reason_for(status_)).append("\r\n");
  add("Date", dates_now().header);
  std::string varies;  // on one line, since some clients read only the first
  for (const Headers* headers : {&headers_, &lasting_}) {
    for (const auto& [name, value] : *headers) {
      if (name == "Vary") {
        varies.append(varies.empty() ? "" : ", ").append(value);
      } else {
        add(name, value);
      }
    }
  }
  if (!varies.empty()) add("Vary", varies);
  if (length && status_ != 204) add("Content-Length", std::to_string(*length));
  if (chunked_) add("Transfer-Encoding", "chunked");
  if (!keep_alive_) add("Connection", "close");
  if (keep_alive_ && incoming_.version < 11) add("Connection", "keep-alive");
  head_ += "X-Content-Type-Options: nosniff\r\n\r\n";
}

}  // namespace cw::http
