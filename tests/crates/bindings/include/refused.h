#pragma once
#include <any>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <variant>

#include "rust/cxx.h"

namespace shop {

struct Holder {
  std::int32_t &dangling() &;
  const std::int32_t &dangling() const &;
  std::int32_t dangling() &&;

  std::int32_t narrow();
  std::int64_t narrow() const;

  std::int32_t &unqualified();
  const std::int32_t &unqualified() const;

  void deleted() const &;
  void deleted() && = delete;
};

struct Wrapped {
  Wrapped(const Holder &);
};
struct Anything {
  template <class T> Anything(const T &);
};
struct Convertible {
  operator std::int32_t() const;
};

// Each of these would take its argument only after a conversion.
const std::int32_t &wrapped(const Wrapped &);
void anything(const Anything &);
void any(const Holder &, const std::any &);
void variant(const Holder &, std::variant<std::int32_t, std::string>);
using Narrow = std::tuple<std::int32_t>;
const std::int64_t &widened(const std::tuple<std::int64_t> &);
void tuple_as_anything(const Anything &);
void viewed(std::string_view);
void from_operator(std::int32_t);
void scalar_temporary(const std::int64_t &);
void narrowed(const Holder &, std::int8_t);
void truncated(const Holder &, std::int32_t);
void sign_lost(const Holder &, std::uint32_t);
void to_bool(const Holder &, bool);
void promoted(const Holder &, int);
void promoted(const Holder &, double);
void optional(const Holder &, const std::optional<std::int32_t> &);
void copied_text(const Holder &, const rust::String &);
template <class T> void beside_template(T &&, std::int8_t);

class Hidden : private Holder {};

} // namespace shop
