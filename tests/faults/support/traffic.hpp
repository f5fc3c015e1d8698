// Clients that send a mix of requests side by side, and know the right answer to each.
#pragma once

#include <atomic>
#include <mutex>
#include <thread>

#include "tests/support/server/web.hpp"

namespace cw::test {

// Makes the tables and the first knowledge, and gives the call that serves them.
Command prepare_for_traffic(const Database& database, const Words& options = {});
// Each version entails other triples than the one before. The numbers must rise.
void write_knowledge(const Database& database, size_t version);

class Traffic {
 public:
  // Until it is destroyed, or has sent `requests`.
  Traffic(const WebServer& server, size_t clients, size_t requests = SIZE_MAX, size_t seed = 1);
  Traffic(const Traffic&) = delete;
  Traffic& operator=(const Traffic&) = delete;
  ~Traffic() { left_ = 0; }

  void wait() { clients_.clear(); }

  size_t right() const { return right_; }
  // With 503, or by breaking off a stream.
  size_t refused() const { return refused_; }
  std::string wrong() const;  // the first few
  size_t newest_knowledge() const { return newest_; }

  // Waits until so many answers in a row are right.
  bool goes_well() const;

 private:
  void send(const WebServer& server, size_t seed);

  std::atomic<std::int64_t> left_;
  std::atomic<size_t> right_ = 0;
  std::atomic<size_t> refused_ = 0;
  std::atomic<size_t> streak_ = 0;
  std::atomic<size_t> newest_ = 0;
  mutable std::mutex mutex_;
  std::string wrong_;
  std::vector<std::jthread> clients_;
};

}  // namespace cw::test
