#include "wrapper/http/transport/server.hpp"

// Boost 1.74's Asio uses std::exchange without including it.
#include <utility>

#include <fmt/core.h>
#include <poll.h>
#include <sys/resource.h>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>

#include <condition_variable>
#include <list>
#include <mutex>
#include <thread>

#include "wrapper/http/transport/conversation.hpp"

namespace cw::http {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;

constexpr size_t most_spare_descriptors = 256;  // for databases, files, and those turned away
constexpr int linger_milliseconds = 500;

// The usual soft limit is 1,024, and databases need descriptors too.
size_t allow_all_descriptors() {
  rlimit limit{RLIM_INFINITY, RLIM_INFINITY};
  if (getrlimit(RLIMIT_NOFILE, &limit) == 0) {
    const rlimit raised{limit.rlim_max, limit.rlim_max};
    if (setrlimit(RLIMIT_NOFILE, &raised) == 0) limit = raised;
  }
  return limit.rlim_cur;
}

}  // namespace

class Server::Listener {
 public:
  Listener(ServerOptions options, Handlers handlers, Traffic& traffic)
      : service_{std::move(options), std::move(handlers), traffic}, acceptor_(context_) {
    share_descriptors(allow_all_descriptors());
    try {
      const tcp::endpoint place(asio::ip::make_address(service_.options.address),
                                service_.options.port);
      acceptor_.open(place.protocol());
      acceptor_.set_option(tcp::acceptor::reuse_address(true));
      acceptor_.bind(place);
      acceptor_.listen();
      place_ = acceptor_.local_endpoint();
    } catch (const boost::system::system_error& error) {
      throw Error(fmt::format("cannot listen on {} port {}: {}", service_.options.address,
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

  // With none left, we could not even accept a client to refuse it.
  void share_descriptors(size_t all) {
    const size_t spare = std::min(most_spare_descriptors, all / 3 * 2);
    most_lingering_ = std::max<size_t>(1, spare / 4);
    size_t& most = service_.options.most_connections;
    if (most <= all - spare) return;
    most = all - spare;
    service_.handlers.log(fmt::format(
        "cross-wrap: warning: ulimit -n is {}, which leaves room for only {} connections", all,
        most));
  }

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
        pollfd next{acceptor_.native_handle(), POLLIN, 0};
        if (!lingering_.empty() && poll(&next, 1, linger_milliseconds) == 0) lingering_.clear();
        tcp::endpoint peer;
        tcp::socket socket = acceptor_.accept(peer);
        if (service_.traffic.connections < service_.options.most_connections) {
          admit(std::move(socket), peer.address().to_string());
        } else {
          turn_away(std::move(socket), peer.address().to_string());
        }
      } catch (const std::exception&) {
        // Out of descriptors or threads, most likely, which passes as connections end.
        if (!service_.stopping) std::this_thread::sleep_for(std::chrono::milliseconds(50));
      }
    }
  }

  void admit(tcp::socket socket, const std::string& peer) {
    const std::lock_guard lock(mutex_);
    clients_.remove_if([](const Client& client) { return !client.socket.is_open(); });
    Client& client = clients_.emplace_back(Client{std::move(socket)});
    ++service_.traffic.connections;
    try {
      client.thread = std::jthread([this, &client, peer] { converse(client, peer); });
    } catch (const std::system_error&) {
      --service_.traffic.connections;
      tcp::socket unserved = std::move(client.socket);
      clients_.pop_back();
      turn_away(std::move(unserved), peer);
    }
  }

  // Closed at once, with its request unread, it would be reset and could lose the answer.
  void turn_away(tcp::socket socket, const std::string& peer) {
    Conversation(socket.native_handle(), peer, service_)
        .turn_away(overload("The server has too many connections."));
    ::shutdown(socket.native_handle(), SHUT_WR);
    if (lingering_.size() == most_lingering_) lingering_.pop_front();
    lingering_.push_back(std::move(socket));
  }

  void converse(Client& client, const std::string& peer) {
    try {
      Conversation(client.socket.native_handle(), peer, service_).run();
    } catch (const std::exception& error) {
      service_.handlers.log(peer + " " + error.what());
    }
    const std::lock_guard lock(mutex_);
    --service_.traffic.connections;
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
  std::list<tcp::socket> lingering_;  // turned away; the accepting thread's own
  size_t most_lingering_ = 0;
  std::thread accepting_;
};

std::string address_to_listen_on(const std::string& host) {
  asio::io_context context;
  boost::system::error_code error;
  const auto places = tcp::resolver(context).resolve(host, "0", error);
  if (error) throw Error(fmt::format("cannot listen on {}: {}", host, error.message()));
  return places.begin()->endpoint().address().to_string();
}

Server::Server(const ServerOptions& options, Handlers handlers, Traffic& traffic)
    : listener_(std::make_unique<Listener>(options, std::move(handlers), traffic)) {}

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
