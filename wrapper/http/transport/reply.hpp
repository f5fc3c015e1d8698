// A response on its way out: whole with its length if it is short, and else in chunks.
#pragma once

#include <atomic>

#include "wrapper/http/transport/request_reader.hpp"

namespace cw::http {

class Reply final : public Response {
 public:
  // A connection's replies share them, to spare the allocations.
  struct Buffers {
    std::string head;
    std::string body;
  };

  Reply(const Channel& channel, const Incoming& incoming, Buffers& buffers,
        std::chrono::seconds patience, const std::atomic<bool>& stopping);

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
  unsigned status() const { return status_; }
  std::uint64_t bytes_sent() const { return sent_; }

 private:
  void flush(std::string_view more, bool last);
  void compose_head(std::optional<size_t> length);

  const Channel& channel_;
  const Incoming& incoming_;
  std::string& head_;
  std::string& body_;
  std::chrono::seconds patience_;
  const std::atomic<bool>& stopping_;
  bool keep_alive_;
  unsigned status_ = 200;
  Headers headers_;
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
