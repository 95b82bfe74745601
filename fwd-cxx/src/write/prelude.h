#include <exception>
#include <memory>
#include <type_traits>
#include <utility>

#ifndef FWD_CXX_PRELUDE_1
#define FWD_CXX_PRELUDE_1
namespace fwd_cxx {
inline namespace v1 {

// Rust takes a class returned by value as a UniquePtr.
template <class Declared, class Actual> constexpr bool is_boxed = false;
template <class T, class Actual>
constexpr bool is_boxed<std::unique_ptr<T>, Actual> = std::is_same_v<T, std::remove_const_t<Actual>>;

// Whether the overload that Call picks returns just what the bridge declares. One that does not
// exist has its own error.
template <class Declared, bool IsExpiring, class Call, class... Arguments> constexpr bool returns() {
  if constexpr (!std::is_invocable_v<Call, Arguments...>) {
    return true;
  } else if constexpr (IsExpiring) {
    return std::is_same_v<std::invoke_result_t<Call, Arguments...>, std::remove_reference_t<Declared> &&>;
  } else {
    using Actual = std::invoke_result_t<Call, Arguments...>;
    return std::is_same_v<std::remove_const_t<Actual>, Declared> || is_boxed<Declared, Actual>;
  }
}

template <class Declared, bool IsValid, class Call, class... Arguments>
Declared deliver([[maybe_unused]] Call call, [[maybe_unused]] Arguments &&...arguments) {
  if constexpr (!IsValid) {
    // A static_assert has failed. This branch only keeps further errors from following it.
    std::terminate();
  } else if constexpr (std::is_reference_v<Declared>) {
    auto &&result = call(std::forward<Arguments>(arguments)...);
    return result;
  } else if constexpr (is_boxed<Declared, std::invoke_result_t<Call, Arguments...>>) {
    // The result is constructed in place, with no further move.
    return Declared(new typename Declared::element_type(call(std::forward<Arguments>(arguments)...)));
  } else {
    return call(std::forward<Arguments>(arguments)...);
  }
}

} // namespace v1
} // namespace fwd_cxx
#endif
