#include "tests/support/system/temp_dir.hpp"

#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <string>

#include "drivers/base/error.hpp"

namespace cw::test {

TempDir::TempDir() {
  std::string name = std::filesystem::temp_directory_path() / "cross-wrap-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw system_error("cannot create " + name, errno);
  path_ = std::filesystem::canonical(name);
}

TempDir::~TempDir() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path TempDir::write(const std::filesystem::path& name,
                                     std::string_view bytes) const {
  auto file = path_ / name;
  std::filesystem::create_directories(file.parent_path());
  std::ofstream stream(file, std::ios::binary);
  if (!(stream << bytes << std::flush)) throw Error("cannot write " + file.string());
  return file;
}

}  // namespace cw::test
