#pragma once
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "rust/cxx.h"

namespace far {
struct Log {};
template <class T> int greet(T &&, const Log &);
} // namespace far

namespace doubt {

struct Edit;
struct Job;
struct Options {
  std::string name;
};
struct View {};
struct Cursor {
  std::int32_t &get();
};

struct Store {
  const std::string &text_default(int, const std::string & = "none") const;
  const std::int32_t &number_default(const std::int32_t & = 0) const;
  const std::string &class_default(const Options & = Options()) const;
  rust::Str viewed_default(std::string_view = std::string(60, 'x')) const;
  rust::Str view_default(const std::string & = "none") const;
  template <class T> const std::string &template_default(const T &, const std::string & = "none") const;

  void keeps_pointer(const std::unique_ptr<std::string> &);
  void keeps_text(const rust::String &);
  rust::Str returns_view(const rust::String &) const;
  const std::string &returns_pointee(const std::unique_ptr<std::string> &) const;

  template <class T> std::string &deduced_with_default(T, int = 0);
  int beside_constrained(short) const;
  template <class T, std::enable_if_t<std::is_class_v<T>, int> = 0> int beside_constrained(const T &) const;

  Edit edit() const;
  Cursor cursor() const;
  View open(const std::string &) const;
  Cursor open(std::string &) const;
  int id();
  int id() const;
  void keeps_number(const std::int32_t &);

  friend int greet(const Store &, const far::Log &);
  friend int meet(const Store &, const far::Log &);
};

const std::string &name_or(const Store &, const std::string &);
int run(const Job &);

} // namespace doubt

namespace far {
int meet(doubt::Store &, const Log &);
}
