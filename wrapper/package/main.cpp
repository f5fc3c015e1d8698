// A step of the build: writes the man page and the completion scripts into the working directory.
#include <iostream>

#include "drivers/base/files.hpp"
#include "wrapper/package/completion.hpp"
#include "wrapper/package/man_page.hpp"

namespace {

void save(const char* name, const std::string& text) {
  cw::PendingFile file(name);
  file.write(text);
  file.commit();
}

}  // namespace

int main() try {
  save("cross-wrap.1", cw::package::man_page(CROSS_WRAP_VERSION));
  save("cross-wrap.bash", cw::package::bash_completion());
  save("cross-wrap.zsh", cw::package::zsh_completion());
  save("cross-wrap.fish", cw::package::fish_completion());
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
