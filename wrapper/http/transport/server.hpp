// The HTTP/1.1 transport. Each connection has a thread of its own, since handlers block in ODBC and
// handing each request to a worker would only add latency.
#pragma once

#include <chrono>
#include <functional>
#include <memory>

#include "wrapper/http/transport/service.hpp"

namespace cw::http {

// The address that `host` stands for, in digits.
std::string address_to_listen_on(const std::string& host);

class Server {
 public:
  // Listens and serves from now on. `traffic` must outlive it.
  Server(const ServerOptions& options, Handlers handlers, Traffic& traffic);
  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;
  ~Server();

  // "http://127.0.0.1:2020/"
  std::string url() const;

  // Takes no more requests and gives the running ones `grace` to finish. Then it cuts their
  // connections, and calls `interrupt` until their handlers have returned.
  void stop(std::chrono::milliseconds grace, const std::function<void()>& interrupt);

 private:
  class Listener;
  std::unique_ptr<Listener> listener_;
};

}  // namespace cw::http
