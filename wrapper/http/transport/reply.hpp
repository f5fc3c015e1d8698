// A response on its way out: whole with its length if it is short, and else in chunks; compressed
// if the client takes that.
#pragma once

#include <memory>

#include "wrapper/http/transport/request_reader.hpp"

namespace cw::dump {
class Gzip;
}

namespace cw::http {

class Reply final : public Response {
 public:
  // A connection's replies share them, to spare the allocations.
  struct Buffers {
    std::string head;
    std::string body;
  };

  Reply(const Channel& channel, const Incoming& incoming, Buffers& buffers, const Service& service);
  Reply(const Reply&) = delete;
  Reply& operator=(const Reply&) = delete;
  ~Reply() override;

  void count_under(Route route) override { route_ = route; }
  void always_send(std::string name, std::string value) override {
    lasting_.emplace_back(std::move(name), std::move(value));
  }
  void start(unsigned status, Headers headers) override;
  void write(std::string_view bytes) override;
  bool is_committed() const override { return committed_; }
  // A server that is stopping has itself shut the reading side.
  bool is_abandoned() const override { return channel_.is_closed(!stopping_); }

  void finish();
  // Ends it so that no client can take it for whole.
  void break_off();

  bool has_ended() const { return ended_; }
  bool keeps_alive() const { return keep_alive_ && ended_; }
  Route route() const { return route_; }
  unsigned status() const { return status_; }
  std::uint64_t bytes_sent() const { return sent_; }

 private:
  void flush(std::string_view more, bool last);
  void choose_encoding();
  void compress(std::string_view more, bool last);
  void compose_head(std::optional<size_t> length);

  const Channel& channel_;
  const Incoming& incoming_;
  std::string& head_;
  std::string& body_;
  Patience patience_;
  const std::atomic<bool>& stopping_;
  bool keep_alive_;
  Route route_ = Route::none;
  unsigned status_ = 200;
  Headers headers_;
  Headers lasting_;
  std::unique_ptr<dump::Gzip> gzip_;
  std::string compressed_;
  bool committed_ = false;
  bool chunked_ = false;
  bool ended_ = false;
  std::uint64_t sent_ = 0;
};

// This second, as a Date header and as the log spell it.
struct Dates {
  std::string header;
  std::string log;
};
const Dates& dates_now();

}  // namespace cw::http
