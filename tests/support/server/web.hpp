// A running `cross-wrap serve`, and requests to it through curl.
#pragma once

#include <map>
#include <string>

#include "tests/support/database.hpp"
#include "tests/support/system/process.hpp"

namespace cw::test {

struct Response {
  int status = 0;
  std::map<std::string, std::string> headers;  // by their names in lower case
  std::string body;
  bool complete = false;  // false if the connection broke before the body's end

  std::string header(const std::string& name) const;  // empty if absent
  std::string media_type() const;
};

// The start of a call to curl that goes straight to the address, whatever the user's settings.
Words curl();

class WebServer {
 public:
  // Adds `serve --port 0` to the command, and waits until the server is ready.
  explicit WebServer(Command command);
  explicit WebServer(const Database& database, const Words& options = {})
      : WebServer(database.command(options)) {}

  // `target` is sent byte for byte.
  Response get(const std::string& target, const Words& curl_options = {}) const;
  int status_of(const std::string& target) const { return get(target).status; }
  std::string url(const std::string& target) const { return origin_ + target; }

  Process& process() { return process_; }
  std::string log() const { return process_.err(); }
  bool logs(const std::string& part) const;  // waits for it

 private:
  Process process_;
  std::string origin_;
};

// What a client asks for when it follows `iri`: the path and query, without the fragment.
std::string target_of(const std::string& iri);

// `text` with each byte for which `keep` is false written as %HH.
std::string percent_encoded(const std::string& text, bool (*keep)(char));

}  // namespace cw::test
