#include "wrapper/http/transport/request_reader.hpp"

// Boost 1.74's Asio uses std::exchange without including it.
#include <utility>

#include <boost/beast/http/basic_parser.hpp>

#include "drivers/base/text.hpp"

namespace cw::http {
namespace {

namespace wire = boost::beast::http;
using boost::system::error_code;
using WireText = boost::beast::string_view;

constexpr std::uint32_t longest_head = 256U << 10U;
constexpr std::uint64_t longest_body = 16U << 20U;
constexpr size_t most_room_kept = 16U << 10U;
constexpr size_t small_body = 64U << 10U;
constexpr size_t room_for_large_bodies = 128U << 20U;
constexpr std::chrono::seconds longest_idle{60};

// No other header is kept.
constexpr std::array<std::pair<std::string_view, std::string Request::*>, 11> kept_headers{{
    {"host", &Request::host},
    {"accept", &Request::accept},
    {"content-type", &Request::content_type},
    {"expect", &Request::expect},
    {"accept-encoding", &Request::accept_encoding},
    {"authorization", &Request::authorization},
    {"origin", &Request::origin},
    {"access-control-request-headers", &Request::preflight_headers},
    {"x-forwarded-host", &Request::forwarded_host},
    {"x-forwarded-prefix", &Request::forwarded_prefix},
    {"x-forwarded-proto", &Request::forwarded_proto},
}};

std::string_view view_of(WireText text) {
  return {text.data(), text.size()};
}

void empty_out(std::string& text) {
  text.clear();
  if (text.capacity() > most_room_kept) text.shrink_to_fit();
}

[[noreturn]] void refuse(const error_code& error) {
  if (error == wire::error::header_limit) throw Refusal(431, "The request's head is over 256 KB.");
  if (error == wire::error::body_limit) throw Refusal(413, "The request's body is over 16 MB.");
  throw Refusal(400, "This is not a valid HTTP request: " + error.message() + ".");
}

void split_target(std::string_view target, Request& request) {
  if (!target.starts_with('/') && has_text(target, "://")) {  // as sent to a proxy
    target.remove_prefix(target.find("://") + 3);
    request.host = target.substr(0, target.find_first_of("/?"));
    target.remove_prefix(request.host.size());
  }
  const size_t mark = std::min(target.find('?'), target.size());
  request.path = target.substr(0, mark);
  request.query = target.substr(std::min(mark + 1, target.size()));
}

}  // namespace

// Beast checks the syntax, and we copy each part once, to where it stays.
class RequestReader::Parser final : public wire::basic_parser<true> {
 public:
  explicit Parser(Incoming& incoming) : incoming_(incoming) {
    header_limit(longest_head);
    body_limit(longest_body);
  }

 private:
  void on_request_impl(wire::verb /*verb*/, WireText method, WireText target, int version,
                       error_code& /*error*/) override {
    incoming_.request.method = view_of(method);
    incoming_.target = view_of(target);
    incoming_.version = version;
  }

  void on_field_impl(wire::field /*field*/, WireText name, WireText value,
                     error_code& /*error*/) override {
    if (is_header_done()) return;  // a trailer
    for (const auto& [kept, member] : kept_headers) {
      if (kept.size() != name.size() || !equal_ignoring_case(kept, view_of(name))) continue;
      std::string& text = incoming_.request.*member;
      text.append(text.empty() ? "" : ", ").append(view_of(value));
    }
  }

  void on_header_impl(error_code& /*error*/) override {
    split_target(incoming_.target, incoming_.request);
    incoming_.keep_alive = keep_alive();
  }

  size_t on_body_impl(WireText bytes, error_code& /*error*/) override {
    incoming_.request.body += view_of(bytes);
    return bytes.size();
  }

  size_t on_chunk_body_impl(std::uint64_t /*left*/, WireText bytes, error_code& error) override {
    return on_body_impl(bytes, error);
  }

  void on_body_init_impl(const boost::optional<std::uint64_t>& /*length*/,
                         error_code& /*error*/) override {}
  void on_chunk_header_impl(std::uint64_t /*size*/, WireText /*extensions*/,
                            error_code& /*error*/) override {}
  void on_response_impl(int /*status*/, WireText /*reason*/, int /*version*/,
                        error_code& /*error*/) override {}
  void on_finish_impl(error_code& /*error*/) override {}

  Incoming& incoming_;
};

const Incoming* RequestReader::next() {
  forget_last();
  if (unread_.empty() && !await_request()) return nullptr;
  Parser parser(incoming_);
  Patience patience(service_.options.stall_timeout);
  if (!read_head(parser, patience)) return nullptr;
  if (parser.is_done()) return &incoming_;
  if (service_.handlers.wants_body(incoming_.request))
    return read_body(parser, patience) ? &incoming_ : nullptr;
  incoming_.keep_alive = false;
  incoming_.is_partly_read = true;
  return &incoming_;
}

// Only a client that has asked for something may stay idle for long.
bool RequestReader::await_request() {
  const auto time = std::exchange(is_new_, false) ? service_.options.stall_timeout : longest_idle;
  unread_.append(block_.data(), channel_.read(block_, Channel::Clock::now() + time));
  return !unread_.empty();
}

// Beast bounds only what it is given at one time.
bool RequestReader::read_head(Parser& parser, Patience& patience) {
  for (size_t size = unread_.size(); !feed(parser) || !parser.is_header_done();) {
    if (size >= longest_head) refuse(wire::error::header_limit);
    const size_t before = unread_.size();
    if (!receive(patience)) return false;
    size += unread_.size() - before;
  }
  return true;
}

bool RequestReader::read_body(Parser& parser, Patience& patience) {
  std::string& body = incoming_.request.body;
  const size_t length = parser.content_length().value_or(0);
  claim_memory(length);
  body.reserve(length);
  if (unread_.empty() && equal_ignoring_case(incoming_.request.expect, "100-continue"))
    channel_.write({"HTTP/1.1 100 Continue\r\n\r\n"}, patience);
  for (size_t size = 0; !parser.is_done(); claim_memory(body.capacity())) {
    if (feed(parser)) continue;
    // The lines between chunks, and the trailers, are no part of the body.
    if (unread_.size() >= longest_head || size > 2 * longest_body) refuse(wire::error::body_limit);
    const size_t before = unread_.size();
    if (!receive(patience)) return false;
    size += unread_.size() - before;
  }
  return true;
}

// Returns false if the client has gone.
bool RequestReader::receive(Patience& patience) {
  const size_t count = channel_.read(block_, patience);
  if (count == 0 && patience.left() == Patience::Duration::zero())
    throw Refusal(408, "The request came too slowly.");
  unread_.append(block_.data(), count);
  return count > 0;
}

// Small bodies are bounded by the number of connections, so large ones can't crowd them out.
void RequestReader::claim_memory(size_t body_size) {
  if (body_size <= std::max(small_body, claimed_)) return;
  const size_t more = body_size - claimed_;
  claimed_ = body_size;
  if (service_.traffic.bytes_of_large_bodies.fetch_add(more) + more > room_for_large_bodies)
    throw overload("The server has too many large requests in hand.");
}

// Returns false if the parser needs more than has come.
bool RequestReader::feed(Parser& parser) {
  if (unread_.empty()) return false;
  error_code error;
  unread_.erase(0, parser.put(boost::asio::buffer(unread_), error));
  if (error && error != wire::error::need_more) refuse(error);
  return !error;
}

void RequestReader::forget_last() {
  Request& request = incoming_.request;
  for (const auto& [name, member] : kept_headers) empty_out(request.*member);
  for (std::string* text :
       {&request.method, &request.path, &request.query, &request.body, &incoming_.target})
    empty_out(*text);
  if (unread_.empty()) empty_out(unread_);
  if (claimed_ > 0) service_.traffic.bytes_of_large_bodies -= std::exchange(claimed_, 0);
}

}  // namespace cw::http
