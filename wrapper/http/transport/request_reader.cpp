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
constexpr std::chrono::seconds time_for_request{60};

// No other header is kept.
constexpr std::array<std::pair<std::string_view, std::string Request::*>, 4> kept_headers{{
    {"host", &Request::host},
    {"accept", &Request::accept},
    {"content-type", &Request::content_type},
    {"expect", &Request::expect},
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
    target.remove_prefix(std::min(target.find('/'), target.size()));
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
  Parser parser(incoming_);
  const Channel::Clock::time_point deadline = Channel::Clock::now() + time_for_request;
  bool invited = false;
  while (!parser.is_done()) {
    if (feed(parser)) continue;
    if (parser.is_header_done() && !std::exchange(invited, true) &&
        equal_ignoring_case(incoming_.request.expect, "100-continue")) {
      channel_.write({"HTTP/1.1 100 Continue\r\n\r\n"}, options_.stall_timeout);
    }
    const size_t count = channel_.read(block_, deadline);
    if (count == 0) return nullptr;
    unread_.append(block_.data(), count);
  }
  return &incoming_;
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
}

}  // namespace cw::http
