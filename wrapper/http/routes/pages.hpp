// The routes of the web page, and the choice between a page and data.
#pragma once

#include "wrapper/http/routes/linked_data.hpp"
#include "wrapper/web/model/load_log.hpp"
#include "wrapper/web/page.hpp"

namespace cw::http {

// Whether it asks for one of the pages' own addresses, or is a browser's for anything with a page.
bool is_for_page(const Request& request, const Parameters& parameters);
// The one POST that is no query. It only spares the address a long list, and changes nothing.
bool posts_choices(const Request& request);

class Pages {
 public:
  // What a client may hear of the exception that is being handled.
  using Excuse = std::function<Refusal()>;

  Pages(const Exchange& exchange, web::Visit visit, Excuse excuse)
      : exchange_(exchange), visit_(std::move(visit)), excuse_(std::move(excuse)) {}

  void answer(const web::LoadLog& log, const std::string& origin) const;
  void refuse(const Refusal& refusal) const;

 private:
  void answer_root(const web::LoadLog& log) const;
  void answer_editor(const std::string& origin) const;
  std::optional<web::Page> page_of_iri(const std::string& iri, const web::LoadLog& log) const;
  void send_asset(const std::string& name) const;
  void send_rows() const;
  void send_suggestions() const;
  void send(const web::Page& page, unsigned status = 200, Headers headers = {}) const;
  void start(const char* type, unsigned status = 200, Headers headers = {}) const;

  const Exchange& exchange_;
  web::Visit visit_;
  Excuse excuse_;
};

}  // namespace cw::http
