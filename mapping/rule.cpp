#include "mapping/rule.hpp"

namespace cw::mapping {

void for_each_column(TermMap& term, const std::function<void(ColumnRef&)>& visit) {
  if (auto* literal = std::get_if<LiteralMap>(&term)) {
    visit(literal->column);
  } else if (auto* node = std::get_if<NodeMap>(&term)) {
    for (Template& choice : node->choices) {
      for (ColumnRef& column : choice.columns) visit(column);
    }
  }
}

std::vector<ColumnRef> columns_of(TermMap term) {
  std::vector<ColumnRef> columns;
  for_each_column(term, [&](const ColumnRef& column) { columns.push_back(column); });
  return columns;
}

}  // namespace cw::mapping
