// What a header such as Accept or Accept-Encoding asks for.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

namespace cw::http {

class Preferences {
 public:
  // `header` must outlive it.
  explicit Preferences(std::string_view header);

  // The quality of the most specific range that takes in `name`, and how specific that is: 1 for
  // any, 2 for a family such as "text/*", 3 for the name itself.
  std::pair<double, int> rate(std::string_view name) const;

 private:
  std::vector<std::pair<std::string_view, double>> ranges_;
};

}  // namespace cw::http
