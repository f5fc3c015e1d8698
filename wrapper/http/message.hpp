// A request, and the means to answer it, with nothing of the transport in them.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "drivers/base/error.hpp"

namespace cw::http {

using Headers = std::vector<std::pair<std::string, std::string>>;

// Ends a request with this status, and the message as its body.
class Refusal : public Error {
 public:
  Refusal(unsigned status, const std::string& message, Headers headers = {})
      : Error(message), status_(status), headers_(std::move(headers)) {}

  unsigned status() const { return status_; }
  const Headers& headers() const { return headers_; }

 private:
  unsigned status_;
  Headers headers_;
};

// A 503 that asks the client to come again.
Refusal overload(const std::string& message);

// There is no point in writing more: the client has gone or stalled, or asked only for the head.
class Hangup : public Error {
 public:
  using Error::Error;
};

// Decoded pairs of a query string or a form.
class Parameters {
 public:
  Parameters() = default;
  explicit Parameters(std::string_view encoded) { add_encoded(encoded); }

  void add_encoded(std::string_view encoded);
  void add(std::string name, std::string value) {
    pairs_.emplace_back(std::move(name), std::move(value));
  }

  std::vector<std::string> all(std::string_view name) const;
  // Refuses the request if it is given twice.
  std::optional<std::string> one(std::string_view name) const;

 private:
  std::vector<std::pair<std::string, std::string>> pairs_;
};

struct Request {
  std::string method;
  std::string path;   // as sent
  std::string query;  // as sent, without "?"
  std::string body;

  // The headers that we heed. One that is sent twice has both values, with a comma between.
  std::string host;
  std::string accept;
  std::string accept_encoding;
  std::string authorization;
  std::string content_type;
  std::string expect;
  std::string origin;
  std::string preflight_headers;
  std::string forwarded_host;
  std::string forwarded_prefix;
  std::string forwarded_proto;
};

// What requests are counted under. `none` is for those that are refused before they are read.
enum class Route : std::uint8_t { none, resource, sparql, page, description, health, metrics };
inline constexpr std::array route_names{"none", "resource", "sparql", "page",
                                        "void", "health",   "metrics"};

// A short body goes out whole, with its length; a long one streams.
class Response {
 public:
  virtual ~Response() = default;

  virtual void count_under(Route route) = 0;
  // A header that stays when the response starts over.
  virtual void always_send(std::string name, std::string value) = 0;
  // Starts over, which is possible only until `is_committed`.
  virtual void start(unsigned status, Headers headers) = 0;
  // Blocks while the client is slow, and throws Hangup when it is too slow.
  virtual void write(std::string_view bytes) = 0;
  // Whether bytes have left.
  virtual bool is_committed() const = 0;
  // Whether the client has hung up. Safe from any thread.
  virtual bool is_abandoned() const = 0;
};

// What stands before the first `separator`. `text` is left with what follows that.
std::string_view take_until(std::string_view& text, char separator);

// In plain text.
void send_refusal(const Refusal& refusal, Response& response);

}  // namespace cw::http
