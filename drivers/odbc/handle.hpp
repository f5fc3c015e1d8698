// An owned ODBC handle, and the errors that calls on it report.
#pragma once

#include <memory>
#include <string>

#include "drivers/base/error.hpp"

namespace cw::db {

class DatabaseError : public Error {
 public:
  DatabaseError(const std::string& message, std::string state, int code, std::string source = {})
      : Error(message), state_(std::move(state)), code_(code), source_(std::move(source)) {}

  DatabaseError reworded(const std::string& message) const {
    return {message, state_, code_, source_};
  }

  const std::string& state() const { return state_; }    // the SQLSTATE
  int code() const { return code_; }                     // the engine's own number
  const std::string& source() const { return source_; }  // its name, if that is known
  bool connection_lost() const { return state_.starts_with("08") || state_.starts_with("57P"); }

 private:
  std::string state_;
  int code_;
  std::string source_;
};

class Handle {
 public:
  // The process's one environment.
  static const Handle& environment();
  static Handle connection();
  static Handle statement(const Handle& connection);

  void* get() const { return handle_.get(); }

  // Throws the handle's diagnostics unless `result` is a success or "no data".
  void check(short result) const;

 private:
  struct Release {
    short type;
    void operator()(void* handle) const;
  };

  Handle(short type, const Handle* parent);
  DatabaseError diagnose() const;

  std::unique_ptr<void, Release> handle_;
};

}  // namespace cw::db
