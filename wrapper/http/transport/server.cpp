#include "wrapper/http/transport/server.hpp"

// Boost 1.74's Asio uses std::exchange without including it.
#include <utility>

#include <fmt/core.h>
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

constexpr size_t most_connections = 512;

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
