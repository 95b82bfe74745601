#pragma once
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>

#include "rust/cxx.h"

using MaybeText = std::optional<std::string>;

namespace shop {

struct Point;
struct Note;

// Each test has a thread, and so a log, of its own.
inline thread_local std::string log;
inline void note(const char *event) { log += (log.empty() ? "" : " ") + std::string(event); }
inline rust::String take_log() { return std::exchange(log, {}); }

struct Payload {
  std::int32_t number;

  explicit Payload(std::int32_t number) : number(number) {}
  Payload(const Payload &other) : number(other.number) { note("copy"); }
  Payload(Payload &&other) noexcept : number(std::exchange(other.number, -1)) { note("move"); }
  ~Payload() { note("drop"); }
  std::int32_t get() const { return number; }
  void set(std::int32_t to) { number = to; }
};

#define ALL_FOUR(define) define(, &, "&") define(const, &, "const&") define(, &&, "&&") define(const, &&, "const&&")

struct Cell {
  Payload payload{7};
  std::int32_t numbers[3] = {1, 2, 3};

#define VALUE(CONST, REF, NAME)                                                                    \
  CONST Payload REF value() CONST REF {                                                            \
    note(NAME);                                                                                    \
    return static_cast<CONST Payload REF>(payload);                                                \
  }                                                                                                \
  CONST std::int32_t REF operator[](std::size_t at) CONST REF {                                    \
    note(NAME);                                                                                    \
    if (at >= 3) throw std::out_of_range("no such number");                                        \
    return static_cast<CONST std::int32_t REF>(numbers[at]);                                       \
  }                                                                                                \
  void touch(rust::Str, std::unique_ptr<Payload>, const Note &) CONST REF { note(NAME); }          \
  template <class P> void exchange(P &&other) CONST REF {                                          \
    note(NAME);                                                                                    \
    Payload taken(std::forward<P>(other));                                                         \
  }
  ALL_FOUR(VALUE)

  // An lvalue-only pair.
  Payload &lent() & { return note("&"), payload; }
  const Payload &lent() const & { return note("const&"), payload; }
  void lent() && = delete;
  void lent() const && = delete;

  // The rvalue overload returns by value, and a const rvalue settles for `const&`.
  Payload &release() & { return payload; }
  const Payload &release() const & { return payload; }
  Payload release() && { return std::move(payload); }

  // No ref-qualifiers, so an rvalue gets an lvalue reference.
  Payload &plain() { return note("mutable"), payload; }
  const Payload &plain() const { return note("const"), payload; }

  rust::Slice<std::int32_t> all() { return {numbers, 3}; }
  rust::Slice<const std::int32_t> all() const { return {numbers, 3}; }
  std::int32_t read(const std::int32_t *from) const { return *from; }
  std::int32_t name() const { return 1; }
};

struct Tag {
  std::int32_t id = 5;
  virtual ~Tag() = default;
  virtual std::int32_t kind() const { return id; }
};

struct Named : Tag, Cell {
  std::int32_t kind() const override { return 6; }
  std::int32_t name() const { return 2; }
};
struct Leaf : Named {};

struct Left : virtual Cell { std::int64_t left = 0; };
struct Right : virtual Cell { std::int64_t right = 0; };
struct Diamond : Left, Right {};

struct First : Cell { First() { payload.number = 1; } };
struct Second : Cell { Second() { payload.number = 2; } };
struct Twice : First, Second {};

template <class T> std::unique_ptr<T> make() { return std::make_unique<T>(); }
inline auto new_cell = make<Cell>;
inline auto new_named = make<Named>;
inline auto new_leaf = make<Leaf>;
inline auto new_diamond = make<Diamond>;
inline auto new_twice = make<Twice>;
inline std::unique_ptr<Payload> new_payload(std::int32_t number) { return std::make_unique<Payload>(number); }

struct Queue {
  std::optional<Payload> last;
  const Payload &push(const Payload &payload) { return last.emplace(payload); }
  const Payload &push(Payload &&payload) { return last.emplace(std::move(payload)); }
};
inline auto new_queue = make<Queue>;

} // namespace shop

// The bridge's header includes this file in turn, before the functions below are declared.
#include "bindings/src/bridge.rs.h"

namespace shop {

#define SINK(CONST, REF, NAME)                                                                     \
  inline std::int32_t sink(CONST Payload REF payload) {                                            \
    note(NAME);                                                                                    \
    return Payload(static_cast<CONST Payload REF>(payload)).number;                                \
  }                                                                                                \
  inline CONST Cell REF pick(bool is_first, CONST Cell REF first, CONST Cell REF second) {         \
    note(NAME);                                                                                    \
    return static_cast<CONST Cell REF>(is_first ? first : second);                                 \
  }
ALL_FOUR(SINK)

namespace inner {
inline std::int32_t &x_of(Point &point, Point offset) { return point.x += offset.x; }
inline const std::int32_t &x_of(const Point &point, Point) { return point.x; }
} // namespace inner

} // namespace shop

inline std::unique_ptr<MaybeText> new_maybe(rust::Str text) {
  return text.empty() ? std::make_unique<MaybeText>() : std::make_unique<MaybeText>(std::string(text));
}
inline std::unique_ptr<std::string> store(const std::string &text) { return std::make_unique<std::string>(text); }
inline std::unique_ptr<std::string> store(std::string &&text) { return std::make_unique<std::string>(std::move(text)); }
