#pragma once
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "rust/cxx.h"

namespace other {
struct Log {};
template <class T> std::int32_t visit(T &&, const Log &) { return 99; }
inline const Log &log() {
  static const Log one;
  return one;
}
} // namespace other

namespace plain {

using Number = std::int32_t;
using Maybe = std::optional<std::string>;
using Either = std::variant<Number, std::string>;
using Stream = std::stringstream;
using Table = std::map<Number, std::string>;
using Callback = std::function<Number(Number)>;
template <class T> std::unique_ptr<T> make() { return std::make_unique<T>(); }

struct Part {
  Number number = 7;
};
struct Piece : Part {};

struct Shelf {
  std::string text = "shelf";
  Number number = 0;
  std::unique_ptr<Part> part;
  std::vector<std::string> names;

  // The template compiles for no argument of the bridge, and C++ never chooses it.
  Number put(Number) { return 1; }
  Number put(Number) const { return 2; }
  template <class Range> auto put(const Range &range) const { return range.size(); }

  // Default arguments that no result can point into.
  Number &at(Number, bool = true) { return number; }
  const Number &at(Number, bool = true) const { return number; }
  std::string &label(const std::string &, Number = 0) { return text; }
  const std::string &label(const std::string &, Number = 0) const { return text; }
  Number measure(rust::Str word, const std::string &tail = "ab") const { return Number(word.size() + tail.size()); }
  Number bump(Number &counter, Number by = 2) const { return counter += by; }
  Number weigh(const Part &other, double = 1) const { return other.number; }
  template <class T> Number sized(const T &other, Number extra = 1) const { return Number(other.size()) + extra; }

  template <class... A> std::string &emplace(A &&...all) { return names.emplace_back(std::forward<A>(all)...); }
  template <class T> auto doubled(T &&value, Number by = 2) const { return value * by; }
  Number peek(const Number *place) const { return *place; }
  const std::string &name_or(const std::string &other) const { return names.empty() ? other : names[0]; }
  Number quiet(Number value) const noexcept { return value; }
  static Number twice(Number value) { return 2 * value; }
  Number many(const Number &a, const Number &b, const Number &c, const Number &d, const Number &e) const {
    return a + b + c + d + e;
  }

  // A builder.
  Shelf &with_number(const Number &value) & { return number = value, *this; }
  Shelf &&with_number(const Number &value) && { return std::move(with_number(value)); }
  Shelf &with_text(const std::string &value) & { return text = value, *this; }
  Shelf &&with_text(const std::string &value) && { return std::move(with_text(value)); }
  Shelf &with_name(const rust::String &value) & { return names.emplace_back(value), *this; }
  Shelf &&with_name(const rust::String &value) && { return std::move(with_name(value)); }
  Shelf &with_part(std::unique_ptr<Part> &&value) & { return part = std::move(value), *this; }
  Shelf &&with_part(std::unique_ptr<Part> &&value) && { return std::move(with_part(std::move(value))); }

  void store(const Number &value) { number = value; }
  Number count(const rust::String &word) const { return Number(word.size()); }
  Number named(Number None, Number MAX, Number fwd_0, Number a) const { return None + MAX + fwd_0 + a; }
  const std::string &fallback(const std::string & = "unused") const { return text; }

  friend Number logged(const Shelf &, const other::Log &, const std::string &) { return 1; }
  friend Number befriended(const Shelf &, Number value, Number more = 1) { return value + more; }
};

inline std::string &find(Shelf &shelf, rust::Str) { return shelf.text; }
inline const std::string &find(const Shelf &shelf, rust::Str) { return shelf.text; }
inline Number visit(Shelf &, const other::Log &) { return 0; }
inline Number visit(const Shelf &, const other::Log &) { return 1; }
inline constexpr auto callable = [](const Shelf &, Number value) { return value; };

inline auto new_shelf = make<Shelf>;
inline auto new_piece = make<Piece>;
inline auto new_part = make<Part>;
inline auto new_stream = make<Stream>;
inline auto new_either = make<Either>;
inline std::unique_ptr<Maybe> new_maybe() { return std::make_unique<Maybe>("some"); }
inline std::unique_ptr<Table> new_table() { return std::make_unique<Table>(Table{{1, "one"}}); }

} // namespace plain
