#pragma once
#include <any>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <variant>
#include <vector>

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
struct Key {
  Key(std::int32_t = 0);
};
struct Text {
  Text(rust::Str);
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

// So would these, beside an overload that makes a call in braces ambiguous.
const std::string &beside_vector(const Holder &, const std::filesystem::path &);
const std::string &beside_vector(const Holder &, const std::vector<std::filesystem::path> &);
void narrowed_beside_vector(const Holder &, std::int8_t);
void narrowed_beside_vector(const Holder &, const std::vector<std::int64_t> &);
void wrapped_beside_vector(const Holder &, const Wrapped &);
void wrapped_beside_vector(const Holder &, const std::vector<Wrapped> &);
void copied_beside_vector(const Holder &, const rust::String &);
void copied_beside_vector(const Holder &, const std::vector<rust::String> &);
void text_beside_vector(const Holder &, const Text &);
void text_beside_vector(const Holder &, const std::vector<Text> &);
void keyed_beside_vector(const Holder &, const Key &);
void keyed_beside_vector(const Holder &, const std::vector<Key> &);
void narrowed_with_default(const Holder &, std::int8_t, int = 0);
void wrapped_with_default(const Holder &, const Wrapped &, int = 0);

class Hidden : private Holder {};

} // namespace shop
