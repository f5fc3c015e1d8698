// The W3C RDB2RDF test cases, read from their manifests.
#pragma once

#include <filesystem>
#include <span>

#include "tests/support/database.hpp"

namespace cw::test {

constexpr const char* rdb2rdf_base = "http://example.com/base/";

struct Rdb2RdfCase {
  std::string name;
  std::filesystem::path script;
  std::filesystem::path mapping;   // empty for the Direct Mapping
  std::filesystem::path expected;  // empty if it must end in an error

  std::string script_for(Engine engine) const;
};

// `type` is DirectMapping or R2RML. The cases of one database stand together.
std::vector<Rdb2RdfCase> rdb2rdf_cases(const std::filesystem::path& suite, const std::string& type);

struct Rdb2RdfException {
  std::string_view name;
  Engine engine;
  std::string_view reason;
};

// `fault` must be empty, unless the case is an exception, and then it must not be.
void check_rdb2rdf_case(const Rdb2RdfCase& test, Engine engine, const std::string& fault,
                        std::span<const Rdb2RdfException> exceptions);

// While it lives, a MariaDB server has this mode for new connections. Other engines have none.
class SqlMode {
 public:
  SqlMode(Engine engine, const std::string& mode);
  SqlMode(const SqlMode&) = delete;
  SqlMode& operator=(const SqlMode&) = delete;
  ~SqlMode();

 private:
  Outcome set(const std::string& value) const;

  Engine engine_;
};

}  // namespace cw::test
