#include "wrapper/cli/console.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>
#include <memory>
#include <mutex>
#include <thread>

#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "drivers/base/utf8.hpp"
#include "wrapper/cli/background_log.hpp"

namespace cw::cli {
namespace {

constexpr std::string_view erase_line = "\r\033[K";

// Nothing can be done about a standard error that fails.
void put(std::string text, bool is_bar) {
  static std::mutex mutex;
  static bool bar_shown = false;
  const std::lock_guard lock(mutex);
  if (bar_shown) text.insert(0, erase_line);
  static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
  bar_shown = is_bar;
}

// Set before any thread that prints, and never freed, since its thread outlives `main`.
BackgroundLog*& background_log() {
  static BackgroundLog* log = nullptr;
  return log;
}

// A mistyped command line gets echoed in its error, so this can't be left to the drivers' side.
std::string masked(std::string text) {
  for (size_t at = text.find('='); at != std::string::npos; at = text.find('=', at)) {
    const auto follows = [&](std::string_view key) {
      return at >= key.size() && equal_ignoring_case({&text[at - key.size()], key.size()}, key);
    };
    const bool is_secret = follows("pwd") || follows("password");
    ++at;
    if (!is_secret) continue;
    const size_t end = text.find_first_of(text.compare(at, 1, "{") == 0 ? "\n" : ";&\"\n", at);
    text.replace(at, end == std::string::npos ? end : end - at, "***");
  }
  for (size_t at = text.find("://"); at != std::string::npos; at = text.find("://", at + 3)) {
    const size_t colon = text.find_first_of(":/ ", at + 3);
    if (colon == std::string::npos || text[colon] != ':') continue;
    const size_t mark = text.rfind('@', text.find_first_of("/ ", colon));
    if (mark != std::string::npos && mark > colon) text.replace(colon + 1, mark - colon - 1, "***");
  }
  return text;
}

std::string printable(std::string text) {
  const auto is_control = [](char c) {
    return (static_cast<unsigned char>(c) < 0x20 && c != '\n' && c != '\t') || c == 0x7F;
  };
  if (is_ascii(text) && std::ranges::none_of(text, is_control)) return text;
  std::string result;
  for (const char c : mended_utf8(text))
    result += is_control(c) ? "\\x" + to_hex({&c, 1}) : std::string(1, c);
  return result;
}

size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

// A line that wraps can't be redrawn, so any character beyond ASCII is given two columns.
std::string cut_to(std::string_view text, size_t columns) {
  size_t size = 0;
  for (size_t used = 0; size < text.size() && text[size] != '\n' && used + 2 < columns;) {
    const size_t next = first_code_point(text.substr(size)).size;
    used += next == 1 ? 1 : 2;
    size += next;
  }
  return std::string(text.substr(0, size));
}

}  // namespace

void log_in_background() {
  background_log() = std::make_unique<BackgroundLog>().release();
  std::thread(&BackgroundLog::keep_writing, background_log()).detach();
}

void print_line(const std::string& text) {
  std::string line;
  line.reserve(text.size() + 1);
  line += text;
  line = printable(masked(std::move(line))) + "\n";
  if (BackgroundLog* log = background_log()) {
    log->add(line);
  } else {
    put(std::move(line), false);
  }
}

void note(const std::string& text) {
  print_line("cross-wrap: " + text);
  if (BackgroundLog* log = background_log()) log->flush();
}

void warn(const std::string& text) {
  note("warning: " + text);
}

void write_to_stdout(std::string_view bytes) {
  write_all(STDOUT_FILENO, bytes, "to standard output");
}

void print_result(const std::string& text) {
  write_to_stdout(printable(masked(text)) + "\n");
}

ProgressBar::~ProgressBar() {
  put("", false);
}

void ProgressBar::show(const dump::Progress& progress) {
  const auto now = std::chrono::steady_clock::now();
  if (now - last_drawn_ < std::chrono::milliseconds(100)) return;
  last_drawn_ = now;
  constexpr size_t width = 24;
  const std::uint64_t percent = std::min<std::uint64_t>(
      99, 100 * progress.rows / std::max<std::uint64_t>(1, progress.expected_rows));
  const std::string line =
      fmt::format("[{:-<{}}] {:>2}%  {} rows  {}", std::string(percent * width / 100, '#'), width,
                  percent, progress.rows, printable(progress.table));
  put(cut_to(line, terminal_width()), true);
}

}  // namespace cw::cli
