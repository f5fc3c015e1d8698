#include "wrapper/http/server.hpp"

// Boost 1.74's Asio uses std::exchange without including it.
#include <utility>

#include <fmt/chrono.h>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/beast/http/parser.hpp>
#include <boost/beast/http/string_body.hpp>

#include <condition_variable>
#include <list>
#include <mutex>
#include <thread>

#include "drivers/base/text.hpp"
#include "wrapper/http/channel.hpp"

namespace cw::http {
namespace {

namespace asio = boost::asio;
namespace wire = boost::beast::http;
using asio::ip::tcp;
using Clock = Channel::Clock;

constexpr size_t most_connections = 512;
constexpr std::uint32_t longest_head = 256U << 10U;
constexpr std::uint64_t longest_body = 16U << 20U;
constexpr size_t send_size = 64U << 10U;
constexpr std::chrono::seconds time_for_request{60};

std::string text_of(boost::beast::string_view view) {
  return {view.data(), view.size()};
}

struct Incoming {
  Request request;
  std::string target;
  unsigned version = 11;
  bool keep_alive = false;
};

// What all connections share.
struct Service {
  ServerOptions options;
  Handler handler;
  Warn log;
  std::atomic<bool> stopping = false;
};

class Reply final : public Response {
 public:
  Reply(const Channel& channel, const Incoming& incoming, const Service& service)
      : channel_(channel),
        incoming_(incoming),
        service_(service),
        keep_alive_(incoming.keep_alive) {}

  void start(unsigned status, Headers headers) override {
    status_ = status;
    headers_ = std::move(headers);
    body_.clear();
  }

  void write(std::string_view bytes) override {
    if (ended_) throw Hangup("");
    body_ += bytes;
    if (body_.size() < send_size) return;
    flush(false);
    if (ended_) throw Hangup("");
  }

  bool is_committed() const override { return committed_; }
  // A server that is stopping has itself shut the reading side.
  bool is_abandoned() const override { return channel_.is_closed(!service_.stopping); }

  void finish() {
    if (!ended_) flush(true);
  }

  // What is still buffered may say why the body ends here.
  void break_off() {
    keep_alive_ = false;
    if (!committed_ || ended_) return;
    flush(false);
    if (!chunked_) channel_.reset_on_close();
  }

  bool has_ended() const { return ended_; }
  bool keeps_alive() const { return keep_alive_ && ended_; }
  unsigned status() const { return status_; }
  std::uint64_t bytes_sent() const { return sent_; }

 private:
  void flush(bool last) {
    std::string bytes = committed_ ? "" : head(last);
    committed_ = true;
    if (incoming_.request.method == "HEAD") {
      last = true;
      body_.clear();
    } else if (!chunked_) {
      bytes += body_;
    } else {
      if (!body_.empty())
        bytes.append(fmt::format("{:x}\r\n", body_.size())).append(body_).append("\r\n");
      if (last) bytes += "0\r\n\r\n";
    }
    channel_.write(bytes, service_.options.stall_timeout);
    sent_ += body_.size();
    body_.clear();
    ended_ = last;
  }

  std::string head(bool whole) {
    chunked_ = !whole && incoming_.version >= 11;
    keep_alive_ = keep_alive_ && (whole || chunked_);
    std::string text =
        fmt::format("HTTP/1.1 {} {}\r\nDate: {:%a, %d %b %Y %H:%M:%S} GMT\r\n", status_,
                    text_of(wire::obsolete_reason(static_cast<wire::status>(status_))),
                    fmt::gmtime(std::time(nullptr)));
    for (const auto& [name, value] : headers_)
      text.append(name).append(": ").append(value).append("\r\n");
    if (whole) text += fmt::format("Content-Length: {}\r\n", body_.size());
    if (chunked_) text += "Transfer-Encoding: chunked\r\n";
    if (!keep_alive_) text += "Connection: close\r\n";
    if (keep_alive_ && incoming_.version < 11) text += "Connection: keep-alive\r\n";
    return text + "X-Content-Type-Options: nosniff\r\n\r\n";
  }

  const Channel& channel_;
  const Incoming& incoming_;
  const Service& service_;
  bool keep_alive_;
  unsigned status_ = 200;
  Headers headers_;
  std::string body_;
  bool committed_ = false;
  bool chunked_ = false;
  bool ended_ = false;
  std::uint64_t sent_ = 0;
};

Incoming unpack(wire::request<wire::string_body> message) {
  Incoming incoming{{text_of(message.method_string())},
                    text_of(message.target()),
                    message.version(),
                    message.keep_alive()};
  std::string_view target = incoming.target;
  if (!target.starts_with('/') && has_text(target, "://")) {  // as sent to a proxy
    target.remove_prefix(std::min(target.find('/', target.find("://") + 3), target.size()));
  }
  const size_t mark = std::min(target.find('?'), target.size());
  incoming.request.path = target.substr(0, mark);
  incoming.request.query = target.substr(std::min(mark + 1, target.size()));
  for (const auto& field : message) {
    std::string& value = incoming.request.headers[lower(text_of(field.name_string()))];
    value += (value.empty() ? "" : ", ") + text_of(field.value());
  }
  incoming.request.body = std::move(message.body());
  return incoming;
}

[[noreturn]] void refuse(const boost::system::error_code& error) {
  if (error == wire::error::header_limit) throw Refusal(431, "The request's head is over 256 KB.");
  if (error == wire::error::body_limit) throw Refusal(413, "The request's body is over 16 MB.");
  throw Refusal(400, "This is not a valid HTTP request: " + error.message() + ".");
}

// The requests of one connection, one after another.
class Conversation {
 public:
  Conversation(int socket, std::string peer, const Service& service)
      : channel_(socket), peer_(std::move(peer)), service_(service) {}

  void run() {
    try {
      for (std::optional<Incoming> next = read(); next && answer(*next, service_.handler);)
        next = read();
    } catch (const Refusal& refusal) {
      turn_away(refusal);
      channel_.close_gently();
    }
  }

  void turn_away(const Refusal& refusal) {
    answer({{"-"}, "-"}, [&](const Request&, Response& response) {
      Headers headers = refusal.headers();
      headers.emplace_back("Content-Type", "text/plain; charset=utf-8");
      response.start(refusal.status(), std::move(headers));
      response.write(std::string(refusal.what()) + "\n");
    });
  }

 private:
  std::optional<Incoming> read() {
    wire::request_parser<wire::string_body> parser;
    parser.header_limit(longest_head);
    parser.body_limit(longest_body);
    const Clock::time_point deadline = Clock::now() + time_for_request;
    bool invited = false;
    while (!parser.is_done()) {
      boost::system::error_code error = wire::error::need_more;
      if (!unread_.empty()) unread_.erase(0, parser.put(asio::buffer(unread_), error));
      if (!error) continue;
      if (error != wire::error::need_more) refuse(error);
      if (parser.is_header_done() && !std::exchange(invited, true) &&
          lower(text_of(parser.get()[wire::field::expect])) == "100-continue") {
        channel_.write("HTTP/1.1 100 Continue\r\n\r\n", service_.options.stall_timeout);
      }
      const size_t count = channel_.read(block_, deadline);
      if (count == 0) return std::nullopt;
      unread_.append(block_.data(), count);
    }
    return unpack(parser.release());
  }

  // Returns whether the connection can take another request.
  bool answer(const Incoming& incoming, const Handler& handler) {
    const Clock::time_point start = Clock::now();
    Reply reply(channel_, incoming, service_);
    std::string remark;
    try {
      try {
        handler(incoming.request, reply);
        reply.finish();
      } catch (const Hangup&) {
        throw;
      } catch (const std::exception&) {
        remark = " (cut short)";
        reply.break_off();
      }
    } catch (const Hangup& hangup) {
      if (!reply.has_ended()) {
        remark = fmt::format(" (cut short: {})", hangup.what());
        channel_.reset_on_close();
      }
    }
    const std::chrono::duration<double, std::milli> took = Clock::now() - start;
    service_.log(fmt::format("{} [{:%Y-%m-%dT%H:%M:%S}Z] \"{} {}\" {} {} {:.1f}ms{}", peer_,
                             fmt::gmtime(std::time(nullptr)), incoming.request.method,
                             replace_all(incoming.target.substr(0, 2000), "\"", "%22"),
                             reply.status(), reply.bytes_sent(), took.count(), remark));
    return reply.keeps_alive();
  }

  Channel channel_;
  std::string peer_;
  const Service& service_;
  std::string unread_;
  std::array<char, 16384> block_{};
};

}  // namespace

class Server::Listener {
 public:
  Listener(ServerOptions options, Handler handler, Warn log)
      : service_{std::move(options), std::move(handler), std::move(log)}, acceptor_(context_) {
    try {
      const tcp::endpoint place =
          *tcp::resolver(context_)
               .resolve(service_.options.host, std::to_string(service_.options.port))
               .begin();
      acceptor_.open(place.protocol());
      acceptor_.set_option(tcp::acceptor::reuse_address(true));
      acceptor_.bind(place);
      acceptor_.listen();
      place_ = acceptor_.local_endpoint();
    } catch (const boost::system::system_error& error) {
      throw Error(fmt::format("cannot listen on {} port {}: {}", service_.options.host,
                              service_.options.port, error.code().message()));
    }
    accepting_ = std::thread([this] { accept_all(); });
  }

  std::string url() const {
    const std::string address = place_.address().to_string();
    return fmt::format("http://{}:{}/", place_.address().is_v6() ? "[" + address + "]" : address,
                       place_.port());
  }

  void stop(std::chrono::milliseconds grace, const std::function<void()>& interrupt) {
    if (service_.stopping.exchange(true)) return;
    ::shutdown(acceptor_.native_handle(), SHUT_RDWR);
    accepting_.join();
    // With its reading side shut, a connection ends as soon as it has nothing to answer.
    for (bool done = shut_and_wait(SHUT_RD, grace); !done;) {
      done = shut_and_wait(SHUT_RDWR, std::chrono::milliseconds(200));
      if (!done) interrupt();
    }
    clients_.clear();
  }

 private:
  struct Client {
    tcp::socket socket;
    std::jthread thread;
  };

  bool shut_and_wait(int how, std::chrono::milliseconds time) {
    std::unique_lock lock(mutex_);
    for (Client& client : clients_) {
      if (client.socket.is_open()) ::shutdown(client.socket.native_handle(), how);
    }
    return left_.wait_for(lock, time, [&] {
      return std::ranges::none_of(clients_,
                                  [](const Client& client) { return client.socket.is_open(); });
    });
  }

  void accept_all() {
    while (!service_.stopping) {
      try {
        tcp::endpoint peer;
        tcp::socket socket = acceptor_.accept(peer);
        admit(std::move(socket), peer.address().to_string());
      } catch (const std::exception&) {
        // Out of descriptors or threads, most likely, which passes as connections end.
        if (!service_.stopping) std::this_thread::sleep_for(std::chrono::milliseconds(50));
      }
    }
  }

  void admit(tcp::socket socket, const std::string& peer) {
    const std::lock_guard lock(mutex_);
    clients_.remove_if(
        [](const Client& client) { return !client.socket.is_open() || !client.thread.joinable(); });
    if (clients_.size() >= most_connections) {
      Conversation(socket.native_handle(), peer, service_)
          .turn_away({503, "The server has too many connections.", {{"Retry-After", "1"}}});
      return;
    }
    Client& client = clients_.emplace_back(Client{std::move(socket)});
    client.thread = std::jthread([this, &client, peer] { converse(client, peer); });
  }

  void converse(Client& client, const std::string& peer) {
    try {
      Conversation(client.socket.native_handle(), peer, service_).run();
    } catch (const std::exception& error) {
      service_.log(peer + " " + error.what());
    }
    const std::lock_guard lock(mutex_);
    ::close(client.socket.release());
    left_.notify_all();
  }

  Service service_;
  asio::io_context context_;
  tcp::acceptor acceptor_;
  tcp::endpoint place_;

  std::mutex mutex_;
  std::condition_variable left_;
  std::list<Client> clients_;
  std::thread accepting_;
};

Server::Server(const ServerOptions& options, Handler handler, Warn log)
    : listener_(std::make_unique<Listener>(options, std::move(handler), std::move(log))) {}

Server::~Server() {
  listener_->stop({}, [] {});
}

std::string Server::url() const {
  return listener_->url();
}

void Server::stop(std::chrono::milliseconds grace, const std::function<void()>& interrupt) {
  listener_->stop(grace, interrupt);
}

}  // namespace cw::http
