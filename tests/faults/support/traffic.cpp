#include "tests/faults/support/traffic.hpp"

#include <fmt/core.h>

#include "drivers/base/text.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/random/dice.hpp"
#include "tests/support/server/client.hpp"
#include "tests/support/system/wait.hpp"

namespace cw::test {
namespace {

// Row n of `t` is called "name n" and lies in box 1 + n % boxes, which is labelled "box ...".
constexpr size_t traffic_rows = 200;
constexpr size_t boxes = 10;

size_t box_of(size_t row) {
  return 1 + row % boxes;
}

// One client's requests. Each returns whether its answer was right.
class Caller {
 public:
  Caller(const WebServer& server, size_t seed) : client_(server), dice_(seed) {}

  bool ask_something() {
    using Ask = bool (Caller::*)();
    row_ = dice_.between(1, traffic_rows);
    return (this->*dice_.weighted<Ask>({{300, &Caller::look_up},
                                        {150, &Caller::search},
                                        {100, &Caller::join_box},
                                        {60, &Caller::count},
                                        {100, &Caller::infer},
                                        {150, &Caller::fetch_row},
                                        {50, &Caller::miss_row},
                                        {50, &Caller::misspell},
                                        {20, &Caller::ask_anew},
                                        {10, &Caller::ask_health},
                                        {5, &Caller::fetch_table},
                                        {5, &Caller::browse}}))();
  }

  bool was_refused() const {
    return response_.status == 503 || (response_.status == 200 && !response_.complete);
  }
  std::string report() const {
    return fmt::format("{} -> {} {}\n", request_, response_.status, response_.body.substr(0, 600));
  }
  size_t knowledge() const { return knowledge_; }

 private:
  bool gets(std::string target, int status, const std::string& accept = "application/n-triples") {
    response_ = client_.get(request_ = std::move(target), accept);
    return response_.status == status && response_.complete;
  }
  bool runs(std::string query, int status = 200) {
    response_ = client_.query(request_ = std::move(query), "text/csv");
    return response_.status == status && response_.complete;
  }
  bool is(const std::string& heading, const std::string& rows) const {
    return response_.body == heading + "\r\n" + rows;
  }
  bool has_name_of(size_t row) const {
    return has_text(response_.body,
                    fmt::format("/t/id={0}> <http://localhost:2020/db/t#name> \"name {0}\"", row));
  }

  bool look_up() {
    return runs(fmt::format("SELECT ?name {{ <t/id={}> t:name ?name }}", row_)) &&
           is("name", fmt::format("name {}\r\n", row_));
  }

  bool search() {
    const size_t row = dice_.between(1, 2 * traffic_rows);
    return runs(fmt::format("SELECT ?id {{ ?s t:name 'name {}' ; t:id ?id }}", row)) &&
           is("id", row <= traffic_rows ? fmt::format("{}\r\n", row) : "");
  }

  bool join_box() {
    return runs(fmt::format("SELECT ?l {{ <t/id={}> t:ref-box/box:label ?l }}", row_)) &&
           is("l", fmt::format("box {}\r\n", box_of(row_)));
  }

  bool count() {
    return runs(fmt::format("SELECT (COUNT(*) AS ?n) {{ ?s t:id ?i FILTER(?i <= {}) }}", row_)) &&
           is("n", fmt::format("{}\r\n", row_));
  }

  // No plan can be reused for it.
  bool ask_anew() {
    const std::string name = fmt::format("v{}", dice_.below(1'000'000'000));
    return runs(fmt::format("SELECT ?{0} {{ <t/id={1}> t:box ?{0} }}", name, row_)) &&
           is(name, fmt::format("{}\r\n", box_of(row_)));
  }

  // All of an answer must come from one version of the knowledge, and none from an older one.
  bool infer() {
    if (!runs(fmt::format("PREFIX ex: <http://example.org/> SELECT ?v ?even ?odd {{"
                          " ex:knowledge ex:version ?v OPTIONAL {{ <box/id={0}> ex:even ?even }}"
                          " OPTIONAL {{ <box/id={0}> ex:odd ?odd }} }}",
                          box_of(row_))))
      return false;
    const size_t version =
        std::strtoul(response_.body.c_str() + response_.body.find('\n') + 1, nullptr, 10);
    const std::string label = fmt::format("box {}", box_of(row_));
    return version >= std::exchange(knowledge_, version) &&
           is("v,even,odd",
              fmt::format("{},{}\r\n", version, version % 2 == 0 ? label + "," : "," + label));
  }

  // Its type, three columns and a link.
  bool fetch_row() {
    return gets(fmt::format("/db/t/id={}", row_), 200) && has_name_of(row_) &&
           has_text(response_.body, fmt::format("/box/id={}>", box_of(row_))) &&
           occurrences(response_.body, " .\n") == 5;
  }

  bool fetch_table() {
    return gets("/db/t/", 200) && has_name_of(row_) &&
           occurrences(response_.body, " .\n") == 5 * traffic_rows;
  }

  bool browse() {
    return gets(fmt::format("/db/t/id={}", row_), 200, "text/html") &&
           has_text(response_.body, fmt::format("name {}<", row_));
  }

  bool miss_row() { return gets(fmt::format("/db/t/id={}", traffic_rows + row_), 404); }
  bool misspell() { return runs(fmt::format("SELECT * {{ <t/id={}> ", row_), 400); }
  bool ask_health() { return gets("/health", 200, "*/*") && has_text(response_.body, "\"ok\""); }

  HttpClient client_;
  Dice dice_;
  size_t row_ = 0;
  size_t knowledge_ = 0;
  std::string request_;
  Response response_;
};

}  // namespace

Command prepare_for_traffic(const Database& database, const Words& options) {
  database.execute(fmt::format(
      "CREATE TABLE box (id INTEGER PRIMARY KEY, label VARCHAR(20));"
      "CREATE TABLE t (id INTEGER PRIMARY KEY, name VARCHAR(20), box INTEGER REFERENCES box (id));"
      "INSERT INTO box SELECT n, 'box ' || n FROM {};"
      "INSERT INTO t SELECT n, 'name ' || n, 1 + n % {} FROM {};",
      numbers(database.engine(), boxes), boxes, numbers(database.engine(), traffic_rows)));
  write_knowledge(database, 0);
  return database.command(Words{"--view=direct", "--ak=knowledge.ttl"} + options);
}

void write_knowledge(const Database& database, size_t version) {
  const std::string text =
      fmt::format("ex:knowledge ex:version {} . <box#label> rdfs:subPropertyOf ex:{} .", version,
                  version % 2 == 0 ? "even" : "odd");
  rename(database.folder().write("next.ttl", with_prefixes(text)),
         database.folder() / "knowledge.ttl");
}

Traffic::Traffic(const WebServer& server, size_t clients, size_t requests, size_t seed)
    : left_(static_cast<std::int64_t>(std::min<size_t>(requests, INT64_MAX))) {
  for (size_t client = 0; client < clients; ++client)
    clients_.emplace_back([this, &server, own = seed * clients + client] { send(server, own); });
}

void Traffic::send(const WebServer& server, size_t seed) {
  Caller caller(server, seed);
  while (left_-- > 0) {
    if (caller.ask_something()) {
      ++right_;
      ++streak_;
      if (caller.knowledge() > newest_) newest_ = caller.knowledge();
      continue;
    }
    streak_ = 0;
    if (caller.was_refused()) {
      ++refused_;
    } else if (const std::lock_guard lock(mutex_); wrong_.size() < 3000) {
      wrong_ += caller.report();
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
}

std::string Traffic::wrong() const {
  const std::lock_guard lock(mutex_);
  return wrong_;
}

bool Traffic::goes_well() const {
  constexpr size_t enough = 300;
  const size_t before = right_;
  return eventually([&] { return streak_ >= enough && right_ >= before + enough; });
}

}  // namespace cw::test
