#pragma once
#include <cstdint>
#include <memory>
#include <string>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

#include "rust/cxx.h"

namespace odd {

using Number = std::int32_t;
template <class T> std::unique_ptr<T> make() { return std::make_unique<T>(); }

// A class that borrows, and whose constness is shallow.
struct View {
  Number *target;
  Number &first() & { return *target; }
  const Number &first() const & { return *target; }
  Number &shallow() const { return *target; }
};
inline std::unique_ptr<View> new_view(Number &target) { return std::make_unique<View>(View{&target}); }

struct Base {
  Number number = 1;
};
struct Derived : Base {};
inline auto new_derived = make<Derived>;

struct Anything {
  template <class T> Anything(const T &) {}
};

struct Pair {
  std::tuple<Number, Number> parts{1, 2};
  template <int At> Number &get() { return std::get<At>(parts); }
  template <int At> const Number &get() const { return std::get<At>(parts); }

  friend Number &last(Pair &pair) { return std::get<1>(pair.parts); }
  friend const Number &last(const Pair &pair) { return std::get<1>(pair.parts); }

  Number &within(Base &other) const { return other.number; }
  const Number &within(const Base &other) const { return other.number; }

  // Each of these takes its argument as it is, though another overload would convert it.
  Number exact(Number) const { return 1; }
  Number exact(double) const { return 2; }
  Number exact(const Base &) const { return 3; }
  Number exact(const Anything &) const { return 4; }
  template <class T> Number deduced(T &&) const { return 1; }
  Number deduced(double) const { return 2; }
  template <class T> Number measured(const T &text) const { return static_cast<Number>(text.size()); }
  Number upcast(const Base &base) const { return base.number; }
  Number by_reference(const Number &number) const { return number; }
  Number by_value(std::string text) const { return static_cast<Number>(text.size()); }
  const Number &echo(const Number &number) const { return number; }

  Number take() & { return 1; }
  Number take() const & { return 2; }
  Number take() && { return 3; }
  Number replace(Number) & { return 1; }
  Number replace(Number) const & { return 2; }
  Number replace(Number) && { return 3; }
};
inline auto new_pair = make<Pair>;

using Tuple = std::tuple<Number, double>;
using Couple = std::pair<Number, double>;
struct Choice : std::variant<Number, double> {};
inline auto new_tuple = make<Tuple>;
inline auto new_couple = make<Couple>;
inline auto new_choice = make<Choice>;
template <class T> auto &head(T &tuple) { return std::get<0>(tuple); }

// As a JSON value does, this converts to what its own overloads take.
struct Loose {
  template <class T, std::enable_if_t<std::is_same_v<T, Base>, int> = 0> operator T() const { return {}; }
};
inline auto new_loose = make<Loose>;
inline Number append(const Loose &) { return 1; }
inline Number append(Loose &&) { return 2; }
inline Number append(const Base &) { return 3; }

inline Number str(Pair &) { return 1; }
inline Number str(const Pair &) { return 2; }
inline Number cxx(Pair &) { return 1; }
inline Number cxx(const Pair &) { return 2; }

// Rust holds this one by value, with no `Pin`.
struct Counter {
  Number number;
  Number count() & { return 1; }
  Number count() const & { return 2; }
  Number count() && { return 3; }
};

struct Parent {
  Number name() const { return 1; }
};
struct Child : Parent {};
inline auto new_child = make<Child>;

} // namespace odd
