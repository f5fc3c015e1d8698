#include "wrapper/store/store.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <charconv>
#include <fstream>
#include <utility>

#include "drivers/base/text.hpp"
#include "drivers/write/dependents.hpp"
#include "wrapper/store/read/open.hpp"
#include "wrapper/store/write/target.hpp"

namespace cw::store {
namespace {

namespace fs = std::filesystem;

// An empty file is an empty database. It goes again unless something is committed to it.
class NewFile {
 public:
  explicit NewFile(std::optional<std::string> path) : path_(std::move(path)) {
    if (path_ && !std::ofstream(*path_, std::ios::app)) {
      const int code = errno;
      throw system_error("cannot create the database " + *path_, code);
    }
  }
  NewFile(const NewFile&) = delete;
  NewFile& operator=(const NewFile&) = delete;
  ~NewFile() {
    if (std::error_code ignored; path_ && fs::file_size(*path_, ignored) == 0)
      fs::remove(*path_, ignored);
  }

 private:
  std::optional<std::string> path_;
};

[[noreturn]] void refuse_to_refresh(const Request& request) {
  throw Error(fmt::format("nothing is stored in {} yet; name the files to store",
                          enclose(request.source.name)));
}

void refuse_foreign_tables(const Request& request, const db::Survey& survey) {
  for (const std::string& name : survey.names) {
    if (!equal_ignoring_case(name, version_table) && !equal_ignoring_case(name, layout_table))
      continue;
    throw Error(fmt::format("{} has a table {} that store didn't make, and store needs that name",
                            enclose(request.source.name), enclose(name)));
  }
}

void refuse_flaws(const std::vector<Flaw>& flaws) {
  if (flaws.empty()) return;
  const Flaw& first = flaws[0];
  throw Error(fmt::format(
      "{}.{} holds {}, which {}. Mend or delete that row{}, and store again.", enclose(first.table),
      enclose(first.column), first.value,
      first.dangles ? "is the number of no row in Thing" : "is not an absolute IRI",
      flaws.size() > 1 ? fmt::format(" and {} more that check names", flaws.size() - 1) : ""));
}

// Tables, and what it takes to give them their designs and rows.
struct Step {
  db::Migration migration;
  std::vector<db::RowChanges> rows;

  size_t size() const {
    size_t count = migration.before.size() + migration.after.size();
    for (const db::RowChanges& changes : rows) count += changes.size();
    return count;
  }
};

// Works everything out in memory, so that a fault in the files or the data is found before the
// first statement is run.
class Run {
 public:
  // `writer` is null for a database that is yet to be made.
  Run(const Request& request, const db::Writing& engine, const db::Writer* writer)
      : request_(request),
        engine_(engine),
        survey_(writer != nullptr ? writer->survey() : db::Survey()),
        snapshot_{request.source.name, survey_.tables,
                  [writer](const db::Table& table, const db::Key& columns) {
                    return writer->read(table, columns);
                  }},
        before_(snapshot_, blank_prefix_of(0)),
        input_(before_, request.warn),
        stated_before_(before_.stated.entries().size()),
        closure_(read_and_reason()),
        target_(closure_, before_, input_, survey_, engine),
        fixed_{Layout::version_rows(read_revision(snapshot_)), target_.layout().as_rows()},
        next_version_(Layout::version_rows(number_of(fixed_[0].rows[0][1]) + 1)) {
    target_.findings().report(request.strict, request.warn);
    claims_ = plan(fixed_, [&](const db::TableDesign& design) {
      db::FilledTable& table = fixed_before_.emplace_back(design);
      read_rows(snapshot_, table, before_.texts);
      return &table;
    });
    tables_ = plan(target_.tables().all(),
                   [&](const db::TableDesign& design) { return before_.tables.find(design.name); });
    if (claims_.size() + tables_.size() > 0)
      tables_.rows.emplace_back(fixed_.data(), next_version_);
  }

  std::string script() const {
    std::string text;
    const auto add = [&](const std::string& statement, size_t /*rows*/ = 0) {
      text += statement + ";\n";
    };
    std::ranges::for_each(claims_.migration.before, add);
    for (const db::RowChanges& changes : claims_.rows) changes.apply(engine_, add);
    std::ranges::for_each(tables_.migration.before, add);
    std::ranges::for_each(tables_.migration.after, add);
    if (text.empty()) return text;
    const std::string body = std::exchange(text, {});
    std::ranges::for_each(engine_.preamble(), add);
    return text + body;
  }

  // Where definitions commit, the layout is committed first, so that the next run knows the tables
  // for ours. The rows then change in one transaction, under constraints that hold before and
  // after.
  Outcome write(const db::Writer& writer) const {
    const size_t all = claims_.size() + tables_.size();
    size_t done = 0;
    refuse_to_lose_users_data(writer);
    writer.execute(engine_.preamble());
    for (const Step* step : {&claims_, &tables_}) {
      std::string what = "making tables";
      const auto run = [&](const std::string& statement, size_t rows = 1) {
        request_.progress(what, std::exchange(done, done + rows), all);
        writer.execute(statement);
      };
      std::ranges::for_each(step->migration.before, run);
      for (const db::RowChanges& changes : step->rows) {
        what = changes.table().name;
        changes.apply(engine_, run);
      }
      writer.execute(engine_.after_rows());
      if (engine_.commits_definitions()) writer.commit();
      what = "adding constraints";
      std::ranges::for_each(step->migration.after, run);
    }
    for (const db::RowChanges& changes : tables_.rows) {
      if (changes.size() > 0) writer.execute(engine_.upkeep(changes.table()));
    }
    writer.commit();
    const auto inferred =
        static_cast<size_t>(std::ranges::count(closure_.status, Status::inferred));
    const size_t stated = closure_.status.size() - inferred;
    return {stated, stated - stated_before_, inferred,
            fixed_.size() + target_.tables().all().size(), all > 0};
  }

 private:
  void refuse_to_lose_users_data(const db::Writer& writer) const {
    const std::optional<db::Dependent> found = db::find_dependent(writer, survey_, tables_.rows);
    if (!found) return;
    std::int64_t id = 0;
    std::from_chars(found->row.data(), found->row.data() + found->row.size(), id);
    const rdf::Term* term = before_.things.find(id);
    throw Error(fmt::format(
        "nothing is stored: the row of {} for {}{} would go, since it no longer follows or its "
        "individual is the same "
        "as another, and your column {} has data for that row. Move or clear that data, and store "
        "again.",
        enclose(found->table), found->row,
        term != nullptr && term->is_iri() ? " (<" + term->text + ">)" : "", found->column));
  }

  Closure read_and_reason() {
    if (!is_stored(survey_.tables)) refuse_foreign_tables(request_, survey_);
    if (request_.files.empty() && before_.layout.homes().empty()) refuse_to_refresh(request_);
    refuse_flaws(before_.flaws);
    for (const fs::path& file : request_.files) {
      request_.progress("reading " + file.string(), 0, 0);
      input_.add(file);
    }
    input_.finish();
    request_.progress("reasoning", 0, 0);
    return close(
        std::move(before_.stated), [&](const rdf::Quad& quad) { return input_.place_of(quad); },
        request_.warn);
  }

  Step plan(std::vector<db::FilledTable>& wanted,
            const std::function<const db::FilledTable*(const db::TableDesign&)>& present) const {
    Step step;
    std::vector<const db::TableDesign*> designs;
    for (db::FilledTable& table : wanted) {
      designs.push_back(&table.design);
      step.rows.emplace_back(present(table.design), table);
    }
    step.migration = db::plan_migration(engine_, survey_, designs);
    return step;
  }

  const Request& request_;
  const db::Writing& engine_;
  db::Survey survey_;
  Snapshot snapshot_;
  Contents before_;
  Input input_;
  size_t stated_before_;
  Closure closure_;
  Target target_;
  std::vector<db::FilledTable> fixed_;  // the version and the layout
  std::deque<db::FilledTable> fixed_before_;
  db::FilledTable next_version_;
  Step claims_;
  Step tables_;
};

}  // namespace

Outcome store(const Request& request) {
  const std::optional<std::string> missing = db::missing_file(request.source);
  if (missing && request.files.empty()) refuse_to_refresh(request);
  const NewFile file(missing);
  const db::Writer writer(db::resolve(request.source), db::Writer::Access::write);
  try {
    const auto run = std::make_shared<const Run>(request, writer.writing(), &writer);
    Outcome outcome = run->write(writer);
    outcome.memory = run;
    return outcome;

  } catch (const db::DatabaseError& error) {
    // A commit may have taken effect, though its answer never came.
    const bool may_have_changed = writer.writing().commits_definitions() || error.connection_lost();
    throw Error(
        fmt::format("cannot store in {}: {}. {}", enclose(request.source.name), error.what(),
                    may_have_changed ? "Nothing is lost; once that is mended, run store again."
                                     : "It is as it was."));
  }
}

std::string definitions(const Request& request) {
  const db::SourceRequest& source = request.source;
  if ((source.dsn.empty() && source.file.empty()) || db::missing_file(source)) {
    const db::Writing& engine = source.dialect.empty()
                                    ? db::default_writing()
                                    : db::writing_for(db::engine_named(source.dialect));
    return Run(request, engine, nullptr).script();
  }
  const db::Writer writer(db::resolve(source), db::Writer::Access::look);
  return Run(request, writer.writing(), &writer).script();
}

}  // namespace cw::store
