#include "wrapper/cli/access_rules.hpp"

#include "drivers/base/text.hpp"
#include "wrapper/cli/console.hpp"
#include "wrapper/http/access/hosts.hpp"

namespace cw::cli {
namespace {

// As a browser spells it.
std::string checked_origin(const std::string& given) {
  if (given == "*") return given;
  std::string origin = lower(given);
  if (origin.ends_with('/')) origin.pop_back();
  const std::string authority(http::authority_of(origin));
  if (!http::host_in(authority) || !origin.ends_with("://" + authority)) {
    throw UsageError(
        "--cors takes an origin with no path, such as https://app.example.org, or *; not " +
        enclose(given));
  }
  if ((origin.starts_with("http:") && origin.ends_with(":80")) ||
      (origin.starts_with("https:") && origin.ends_with(":443")))
    origin.erase(origin.rfind(':'));
  return origin;
}

}  // namespace

http::AccessRules access_rules(const Settings& settings, bool on_loopback,
                               const std::vector<std::string>& bases) {
  const std::optional<std::string> token_file = settings.last("token-file");
  const std::string host = settings.last("host").value_or("");
  if (!on_loopback && !token_file && !settings.is_on("public")) {
    throw UsageError("--host " + host +
                     " would show the data to other machines. Guard it with --token-file FILE, or "
                     "say --public.");
  }
  http::AccessRules rules{.takes_any_host = !on_loopback && !settings.has("allow-host")};
  if (token_file) rules.token.emplace(*token_file, &warn);
  for (const std::string& origin : settings.all("cors"))
    rules.origins.push_back(checked_origin(origin));
  for (const std::string& name : settings.all("allow-host")) {
    const std::optional<std::string_view> allowed = http::host_in(name);
    if (!allowed) {
      throw UsageError("--allow-host takes a host name, such as data.example.org, not " +
                       enclose(name));
    }
    rules.hosts.emplace_back(*allowed);
  }
  if (!host.empty()) rules.hosts.push_back(host);
  for (const std::string& base : bases) {
    if (const std::optional<std::string_view> own = http::host_in(http::authority_of(base)))
      rules.hosts.emplace_back(*own);
  }
  return rules;
}

}  // namespace cw::cli
