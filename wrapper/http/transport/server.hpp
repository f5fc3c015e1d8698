// The HTTP/1.1 transport. Each connection has a thread of its own, since handlers block in ODBC and
// handing each request to a worker would only add latency.
#pragma once

#include <chrono>
#include <functional>
#include <memory>

#include "wrapper/http/message.hpp"
#include "wrapper/http/transport/options.hpp"

namespace cw::http {

// If it throws, the connection is cut, so that the client can't take the response as complete.
using Handler = std::function<void(const Request&, Response&)>;

class Server {
 public:
  // Listens and serves from now on. `log` takes the access log's lines, from any thread.
  Server(const ServerOptions& options, Handler handler, Warn log);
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
