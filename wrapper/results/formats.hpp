// The writer of each format, for make_writer.
#pragma once

#include "wrapper/results/writer.hpp"

namespace cw::results {

std::unique_ptr<Writer> json_writer(Sink sink);
std::unique_ptr<Writer> xml_writer(Sink sink);
std::unique_ptr<Writer> csv_writer(Sink sink);
std::unique_ptr<Writer> tsv_writer(Sink sink);
std::unique_ptr<Writer> table_writer(Sink sink, const rdf::Prefixes& prefixes);

}  // namespace cw::results
