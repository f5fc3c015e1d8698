#include "wrapper/http/transport/conversation.hpp"

#include "drivers/base/text.hpp"

namespace cw::http {

void Conversation::run() {
  try {
    RequestReader reader(channel_, service_);
    const Incoming* next = reader.next();
    while (next != nullptr && answer(*next, service_.handlers.answer)) next = reader.next();
    if (next == nullptr || !next->is_partly_read) return;
  } catch (const Refusal& refusal) {
    turn_away(refusal);
  }
  channel_.close_gently();
}

void Conversation::turn_away(const Refusal& refusal) {
  answer({}, [&](const Request&, Response& response) { send_refusal(refusal, response); });
}

bool Conversation::answer(const Incoming& incoming, const Handler& handler) {
  const Channel::Clock::time_point start = Channel::Clock::now();
  Reply reply(channel_, incoming, buffers_, service_);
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
      remark = std::string(" (cut short: ") + hangup.what() + ")";
      channel_.reset_on_close();
    }
  }
  const Channel::Clock::duration took = Channel::Clock::now() - start;
  service_.traffic.count(reply.route(), reply.status(), took);
  service_.traffic.bytes_sent += reply.bytes_sent();
  if (!remark.empty()) ++service_.traffic.cut_short;
  log(incoming, reply, took, remark);
  return reply.keeps_alive();
}

void Conversation::log(const Incoming& incoming, const Reply& reply, Channel::Clock::duration took,
                       std::string_view remark) {
  const std::string_view target = std::string_view(incoming.target).substr(0, 2000);
  const auto tenths = (took + std::chrono::microseconds(50)) / std::chrono::microseconds(100);
  line_.assign(peer_).append(" [").append(dates_now().log).append("] \"");
  line_.append(incoming.request.method, 0, 20).append(" ");
  if (has_text(target, "\"")) {
    line_ += replace_all(target, "\"", "%22");
  } else {
    line_ += target;
  }
  line_.append("\" ").append(std::to_string(reply.status())).append(" ");
  line_.append(std::to_string(reply.bytes_sent())).append(" ").append(std::to_string(tenths / 10));
  line_.append(".").append(std::to_string(tenths % 10)).append("ms").append(remark);
  service_.handlers.log(line_);
}

}  // namespace cw::http
