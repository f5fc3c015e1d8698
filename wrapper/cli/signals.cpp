#include "wrapper/cli/signals.hpp"

#include <thread>

namespace cw::cli {

Signals::Signals(std::initializer_list<int> numbers) {
  sigemptyset(&set_);
  for (const int number : numbers) sigaddset(&set_, number);
  pthread_sigmask(SIG_BLOCK, &set_, nullptr);
}

int Signals::wait() const {
  int number = 0;
  sigwait(&set_, &number);
  return number;
}

void ignore_write_signals() {
  for (const int number : {SIGPIPE, SIGXFSZ}) static_cast<void>(std::signal(number, SIG_IGN));
}

void before_dying_by_signal(std::function<void()> clean_up) {
  std::thread([clean_up = std::move(clean_up), signals = Signals{SIGINT, SIGTERM, SIGHUP}] {
    while (true) {
      const int number = signals.wait();
      // Under nohup it is meant to have no effect.
      struct sigaction action {};
      sigaction(number, nullptr, &action);
      if (action.sa_handler == SIG_IGN) continue;
      clean_up();
      const sigset_t none{};
      pthread_sigmask(SIG_SETMASK, &none, nullptr);
      static_cast<void>(std::raise(number));
    }
  }).detach();
}

}  // namespace cw::cli
