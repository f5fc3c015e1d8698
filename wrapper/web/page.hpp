// What a page is made from, and the frame around every page.
#pragma once

#include "wrapper/exec/watchdog.hpp"
#include "wrapper/web/addresses.hpp"
#include "wrapper/web/html.hpp"
#include "wrapper/web/model/guide.hpp"

namespace cw::web {

struct Visit {
  const Guide& guide;
  Addresses to;
  exec::Control& control;
  exec::Watchdog& watchdog;
  Warn log;                // for what a visitor must not see
  bool is_behind = false;  // the last reload failed

  const query::Engine& engine() const { return guide.engine(); }
  const LiveGraph& graph() const { return guide.graph(); }
  const Outline& outline() const { return guide.outline(); }
};

enum class Section : std::uint8_t { none, overview, query, knowledge };

struct Page {
  std::string title;
  Section section = Section::none;
  Html body;
  std::vector<std::string_view> assets;  // beside those that every page has
};

// The names of the sources.
std::string site_name(const LiveGraph& graph);

Html framed(const Visit& visit, const Page& page);

Page error_page(const Visit& visit, unsigned status, const std::string& message);

}  // namespace cw::web
