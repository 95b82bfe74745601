#pragma once
#include <cstdint>

namespace shop {

struct Holder {
  std::int32_t &dangling() &;
  const std::int32_t &dangling() const &;
  std::int32_t dangling() &&;

  std::int32_t narrow();
  std::int64_t narrow() const;

  void deleted() const &;
  void deleted() && = delete;
};

class Hidden : private Holder {};

} // namespace shop
