// Runs a block's statement, and makes solutions of its rows.

#include "wrapper/exec/run.hpp"
#include "wrapper/plan/sql/statement.hpp"
#include "wrapper/scan/made_terms.hpp"

namespace cw::exec {
namespace {

using plan::Statement;

class Decoder {
 public:
  Decoder(const Statement& statement, const Call& call)
      : statement_(statement),
        call_(call),
        solution_(call.run.blank_solution()),
        scope_(std::max<size_t>(solution_.size(), 2)),  // a check may have two of its own
        terms_(statement.terms.size()),
        constants_(statement.terms.size()) {}

  bool decode(std::span<const db::Field> fields) {
    call_.run.control().check();
    fields_ = fields;
    ++row_;
    std::ranges::fill(terms_, nullptr);
    if (!applies(statement_.main)) return true;
    bind(statement_.main.outputs, solution_);
    return fan_out(0);
  }

 private:
  bool fan_out(size_t fan) {
    if (fan == statement_.fans.size()) return call_.emit(solution_);
    return std::ranges::all_of(statement_.fans[fan], [&](const Statement::Branch& branch) {
      if (!applies(branch)) return true;
      bind(branch.outputs, solution_);
      return fan_out(fan + 1);
    });
  }

  bool present(const Statement::Slots& slots) const {
    return std::ranges::none_of(slots, [&](size_t slot) { return fields_[slot].is_null(); });
  }

  bool applies(const Statement::Branch& branch) {
    return present(branch.required) &&
           std::ranges::all_of(branch.tests, [&](const Statement::Test& test) {
             bind(test.scope, scope_);
             const bool holds = call_.run.holds(call_.node, test.check->expression, scope_);
             for (const Statement::Output& output : test.scope) scope_[output.variable] = nullptr;
             return holds;
           });
  }

  void bind(const std::vector<Statement::Output>& outputs, Solution& solution) {
    for (const Statement::Output& output : outputs) {
      const auto chosen = std::ranges::find_if(
          output.cases, [&](const Statement::TermCase& each) { return present(each.required); });
      solution[output.variable] = chosen == output.cases.end() ? nullptr : term(chosen->term);
    }
  }

  const Value& term(size_t index) {
    const Statement::Term& recipe = statement_.terms[index];
    if (recipe.symbol.constant) return constant(index);
    Value& made = terms_[index];
    if (!made) made = recipe.symbol.node != nullptr ? node(recipe) : literal(recipe);
    return made;
  }

  const Value& constant(size_t index) {
    Value& known = constants_[index];
    const Value& planned = statement_.terms[index].symbol.constant;
    if (!known) known = call_.run.argument_for(*planned);
    if (!known) known = planned;
    return known;
  }

  // The "n" keeps a counted row's label apart from those that the database numbers.
  Value node(const Statement::Term& recipe) {
    for (const auto& [shape, slots] : recipe.choices) {
      if (!present(slots)) continue;
      if (!shape->is_plain()) {
        const auto field_for = [&, &own = slots](size_t i) -> const db::Field& {
          return fields_[own[i]];
        };
        return eval::make_value(scan::fill(*shape, recipe.symbol.atom.table(), field_for));
      }
      std::string text = shape->texts[0];
      for (size_t i = 0; i < slots.size(); ++i) {
        const db::Type type = recipe.symbol.atom.table().columns[shape->columns[i].column].type;
        if (slots[i] == statement_.counted_slot) {
          text += "n" + std::to_string(row_);
        } else {
          shape->append_value(
              text,
              mapping::lexical_of(mapping::natural_type(type), fields_[slots[i]], scratch_).text);
        }
        text += shape->texts[i + 1];
      }
      return eval::make_value(call_.run.index().kinds().shown(
          {shape->blank ? rdf::TermKind::blank : rdf::TermKind::iri, std::move(text)}));
    }
    return nullptr;
  }

  Value literal(const Statement::Term& recipe) {
    const plan::Symbol& symbol = recipe.symbol;
    if (fields_[recipe.slot].is_null()) return nullptr;
    const mapping::Lexical lexical =
        mapping::lexical_of(symbol.type(), fields_[recipe.slot], scratch_);
    Value made = eval::make_value(mapping::literal_of(symbol.type(), lexical));
    if (!lexical.fits && !symbol.computed) {
      const size_t relation = symbol.atom.relation - call_.run.graph().view.relations.data();
      call_.run.misfits().add(relation, symbol.column, made->text,
                              [&] { return row_name(symbol.atom); });
    }
    return made;
  }

  std::string row_name(const plan::Atom& atom) {
    for (const Statement::Term& recipe : statement_.terms) {
      const Value name =
          recipe.symbol.names_a_row() && recipe.symbol.atom == atom ? node(recipe) : nullptr;
      if (name && name->is_iri()) return "<" + name->text + ">";
    }
    return "a row that the query reads";
  }

  const Statement& statement_;
  const Call& call_;
  Solution solution_;
  Solution scope_;
  std::vector<Value> terms_;
  std::vector<Value> constants_;
  std::span<const db::Field> fields_;
  std::uint64_t row_ = 0;
  std::string scratch_;
};

// `read` passes the statement's rows to what it is given.
template <typename Read>
bool decode_rows(const Statement& statement, const Call& call, const Read& read) {
  Decoder decoder(statement, call);
  Measure& measure = call.run.measure_of(call.node);
  ++measure.statements;
  return read([&](std::span<const db::Field> row) {
    ++measure.rows_read;
    return decoder.decode(row);
  });
}

bool fetch_block(const plan::Block& block, const Call& call, bool may_count) {
  const Statement statement = plan::make_statement(block, may_count);
  if (!block.source) return Decoder(statement, call).decode({});
  return decode_rows(statement, call, [&, source = *block.source](const TakeRow& take) {
    return call.run.reader().read(statement, source, take);
  });
}

bool fetch_whole(const plan::Block& block, const Call& call) {
  Reader& reader = call.run.reader();
  const ReadyStatement* ready = reader.statement_of(call.node);
  if (ready == nullptr) return fetch_block(block, call, call.run.may_count(call.node));
  return decode_rows(ready->statement, call,
                     [&](const TakeRow& take) { return reader.read(*ready, take); });
}

}  // namespace

bool execute(const plan::Fetch& fetch, const Call& call) {
  const plan::Block& block = fetch.block;
  if (call.seeds.empty() || !can_be_narrowed(block)) return fetch_whole(block, call);
  return std::ranges::all_of(narrowed(block, call.seeds), [&](const plan::Block& part) {
    return fetch_block(part, call, false);
  });
}

}  // namespace cw::exec
