// A set is a struct, whose `fwd_call` makes its call. In a list of arguments the receiver comes first,
// and one that Rust passes by value is no reference.
template <class... Arguments> struct List {};
template <class Set, class Arguments, class = void> struct Result {};
template <class Set, class... A>
struct Result<Set, List<A...>, std::void_t<decltype(Set::fwd_call(std::declval<A>()...))>> {
  using Type = decltype(Set::fwd_call(std::declval<A>()...));
};
template <class Set, class Arguments, class = void> struct Binds : std::false_type {};
template <class Set, class Arguments>
struct Binds<Set, Arguments, std::void_t<typename Result<Set, Arguments>::Type>> : std::true_type {};

template <class T> using Bare = std::remove_cv_t<std::remove_reference_t<T>>;
template <class T> using Mutable = Bare<T> &;
template <class T> using Shared = const Bare<T> &;
template <class T> using Owned = Bare<T> &&;
template <class T> using Frozen = const Bare<T> &&;

template <class T, class = void> constexpr bool is_complete = false;
template <class T> constexpr bool is_complete<T, std::void_t<decltype(sizeof(T))>> = true;
template <class T> constexpr bool is_mutable_reference =
    std::is_reference_v<T> && !std::is_const_v<std::remove_reference_t<T>>;

template <std::size_t At, class Types> struct Element;
template <class T, class... Rest> struct Element<0, List<T, Rest...>> { using Type = T; };
template <std::size_t At, class T, class... Rest>
struct Element<At, List<T, Rest...>> : Element<At - 1, List<Rest...>> {};

// Rust takes a class returned by value as a UniquePtr.
template <class Declared, class Actual> constexpr bool is_boxed = false;
template <class T, class Actual>
constexpr bool is_boxed<std::unique_ptr<T>, Actual> = std::is_same_v<T, std::remove_const_t<Actual>>;

// The same kind of reference, which may gain `const`, or else the same value.
template <class Declared, class Actual>
constexpr bool is_declared =
    std::is_reference_v<Declared>
        ? std::is_same_v<Actual, Declared> ||
              std::is_same_v<Actual, std::conditional_t<std::is_lvalue_reference_v<Declared>,
                                                        std::add_lvalue_reference_t<Bare<Declared>>,
                                                        std::add_rvalue_reference_t<Bare<Declared>>>>
        : std::is_same_v<std::remove_const_t<Actual>, Declared> || is_boxed<Declared, Actual>;

// Compilers print the condition of a failed static_assert, and with it this type.
template <class Actual> constexpr bool but_the_overload_returns = false;

// An argument that comes by value ends with the shim. No type shows whether a result is part of one.
template <class Declared, class T>
void check_outlives([[maybe_unused]] const void *result, [[maybe_unused]] const T &argument,
                    [[maybe_unused]] const char *message) {
  if constexpr (!std::is_reference_v<Declared>) {
    const auto start = reinterpret_cast<std::uintptr_t>(std::addressof(argument));
    if (reinterpret_cast<std::uintptr_t>(result) - start < sizeof(T)) {
      std::fputs(message, stderr);
      std::terminate();
    }
  }
}

template <class Declared, class Set, class... A> Declared deliver(A &&...arguments) {
  if constexpr (std::is_reference_v<Declared>) {
    auto &&result = Set::fwd_call(std::forward<A>(arguments)...);
    return static_cast<Declared>(result);
  } else if constexpr (is_boxed<Declared, typename Result<Set, List<A...>>::Type>) {
    // The result is constructed in place, with no further move.
    return Declared(new typename Declared::element_type(Set::fwd_call(std::forward<A>(arguments)...)));
  } else {
    return Set::fwd_call(std::forward<A>(arguments)...);
  }
}
