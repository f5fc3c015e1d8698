#include "tests/support/system/process.hpp"

#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <utility>

#include "drivers/base/error.hpp"
#include "drivers/base/files.hpp"
#include "drivers/base/text.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

struct Account {
  uid_t user = 0;
  gid_t group = 0;
};

std::optional<Account> account_if_root(const std::string& name) {
  if (name.empty() || geteuid() != 0) return std::nullopt;
  passwd entry{};
  passwd* found = nullptr;
  std::array<char, 4096> strings{};
  getpwnam_r(name.c_str(), &entry, strings.data(), strings.size(), &found);
  if (found == nullptr) throw Error("there is no user " + name);
  return Account{.user = entry.pw_uid, .group = entry.pw_gid};
}

Words environment_with(const std::map<std::string, std::string>& added) {
  Words entries;
  for (char* const* entry = environ; *entry != nullptr; ++entry) {
    if (!added.contains(std::string(split(*entry, '=').front()))) entries.emplace_back(*entry);
  }
  for (const auto& [name, value] : added) entries.push_back(join({name, value}, "="));
  return entries;
}

std::vector<char*> pointers_to(Words& words) {
  std::vector<char*> pointers;
  for (auto& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

bool redirect(int descriptor, const std::filesystem::path& file, int flags) {
  const int opened = open(file.c_str(), flags | O_NOCTTY | O_CLOEXEC, 0600);
  return opened >= 0 && dup2(opened, descriptor) >= 0;
}

bool become(const Account& account) {
  return setgroups(0, nullptr) == 0 && setgid(account.group) == 0 && setuid(account.user) == 0;
}

pid_t start(Command& command, const std::filesystem::path& input) {
  const auto account = account_if_root(command.user_if_root);
  auto environment = environment_with(command.environment);
  const auto variables = pointers_to(environment);
  const auto arguments = pointers_to(command.words);
  const pid_t id = fork();
  if (id < 0) throw system_error("cannot start " + command.words.front(), errno);
  if (id > 0) return id;

  // A change of user clears the parent-death signal, so that is asked for last.
  if (redirect(STDERR_FILENO, command.err_to, O_WRONLY) &&
      redirect(STDOUT_FILENO, command.out_to, O_WRONLY | O_CREAT | O_TRUNC) &&
      redirect(STDIN_FILENO, input, O_RDONLY) && close_range(3, ~0U, CLOSE_RANGE_CLOEXEC) == 0 &&
      (command.directory.empty() || chdir(command.directory.c_str()) == 0) &&
      (!account || become(*account)) && prctl(PR_SET_PDEATHSIG, command.stop_signal) == 0) {
    execvpe(arguments.front(), arguments.data(), variables.data());
  }
  perror(arguments.front());
  _exit(127);
}

}  // namespace

Process::Process(Command command) : command_(std::move(command)) {
  const auto out_file = streams_.write("out", "");
  const auto err_file = streams_.write("err", "");
  if (command_.out_to.empty()) command_.out_to = out_file;
  if (command_.err_to.empty()) command_.err_to = err_file;
  // The kernel's figure for a child of ours would include our own size at the fork.
  if (command_.measure_memory) {
    command_.words = Words{"time", "-q", "-f", "%M", "-o", streams_ / "peak"} + command_.words;
  }
  id_ = start(command_, streams_.write("in", command_.input));
}

Process::~Process() {
  signal(command_.stop_signal);
  if (eventually([this] { return !running(); })) return;
  signal(SIGKILL);
  waitpid(id_, nullptr, 0);
}

void Process::signal(int number) const {
  if (status_) return;
  kill(id_, number);
  // A process's other threads run on for a while after SIGSTOP is sent.
  siginfo_t change{};
  if (number == SIGSTOP) waitid(P_PID, id_, &change, WSTOPPED | WEXITED | WNOWAIT);
}

bool Process::running() {
  int raw = 0;
  if (!status_ && waitpid(id_, &raw, WNOHANG) == id_) {
    status_ = WIFEXITED(raw) ? WEXITSTATUS(raw) : 128 + WTERMSIG(raw);
  }
  return !status_;
}

Outcome Process::wait() {
  eventually([this] { return !running(); }, command_.timeout);
  if (!status_) throw Error(join(command_.words, " ") + " did not end in time\n" + err());
  Outcome outcome{.status = *status_, .out = out(), .err = err()};
  if (command_.measure_memory) outcome.peak_kilobytes = std::stoul(read_file(streams_ / "peak"));
  return outcome;
}

std::string Process::out() const {
  return read_file(streams_ / "out");
}

std::string Process::err() const {
  return read_file(streams_ / "err");
}

Outcome run(Command command) {
  return Process(std::move(command)).wait();
}

std::string output_of(Command command) {
  const auto line = join(command.words, " ");
  auto outcome = run(std::move(command));
  if (outcome.status != 0) {
    throw Error(line + " ended with status " + std::to_string(outcome.status) + "\n" + outcome.err);
  }
  return std::move(outcome.out);
}

void give_if_root(const std::filesystem::path& folder, const std::string& user) {
  const auto account = account_if_root(user);
  if (account && chown(folder.c_str(), account->user, account->group) != 0) {
    throw system_error("cannot give " + folder.string() + " to " + user, errno);
  }
}

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace cw::test
