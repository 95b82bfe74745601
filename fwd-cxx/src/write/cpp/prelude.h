#include <cstdint>
#include <cstdio>
#include <exception>
#include <memory>
#include <type_traits>
#include <utility>

#ifndef FWD_CXX_PRELUDE_2
#define FWD_CXX_PRELUDE_2
namespace fwd_cxx {
inline namespace v2 {

// A set is a struct. `fwd_call` makes its call, and each `fwd_probe` says whether that call is valid
// with one argument replaced.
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

// Stand-ins for an argument. A call has room for one user-defined conversion, and they use it up.
// That is private, so that no constructor template finds a second way through it.
template <class Set, class Reference> class AsObject {
  friend Set;
  AsObject(const AsObject &);
  operator Reference() const;
};

template <class Set, template <class, class> class Rule, class From> class AsValue {
  friend Set;
  AsValue(const AsValue &);
  template <class To, std::enable_if_t<Rule<From, To>::value, int> = 0> operator To() const;
};

template <class Set, class T> class AsReference {
  friend Set;
  AsReference(const AsReference &);
  template <class To, std::enable_if_t<std::is_same_v<To, T>, int> = 0> operator To &() const;
};

// Only a template takes this: a function's, or a constructor's with no constraint.
class Stranger {
  Stranger(const Stranger &);
};

// Passes wherever its base does with no conversion, and serves in a template's body as well.
template <class T> struct Heir : T {
  template <class To> using Unrelated = std::enable_if_t<!std::is_base_of_v<Bare<To>, Heir>, int>;
  template <class To, Unrelated<To> = 0> operator To() & = delete;
  template <class To, Unrelated<To> = 0> operator To() const & = delete;
  template <class To, Unrelated<To> = 0> operator To() && = delete;
  template <class To, Unrelated<To> = 0> operator To() const && = delete;
};

// Whether an overload for this class may take a `std::tuple<Types...>` or the like. Braces would leave
// that pack empty, which `std::get` answers with an error that cannot be caught.
template <template <class...> class Template, class... Types, class = Template<>>
std::true_type has_pack(const Template<Types...> *);
std::false_type has_pack(...);
template <class T, class = void> constexpr bool is_tuple_like = decltype(has_pack(std::declval<T *>()))::value;
template <class T> constexpr bool is_tuple_like<T, std::void_t<decltype(std::tuple_size<T>::value)>> = true;

// A pointer may gain `const`, or go to a base.
template <class From, class To>
struct Same : std::bool_constant<std::is_same_v<Bare<From>, Bare<To>> ||
                                 (std::is_pointer_v<Bare<From>> && std::is_pointer_v<Bare<To>> &&
                                  !std::is_void_v<std::remove_pointer_t<Bare<To>>> &&
                                  std::is_convertible_v<Bare<From>, Bare<To>>)> {};
template <class From, class To>
struct Other : std::conjunction<std::negation<Same<From, To>>, std::is_convertible<From, To>> {};
template <class From, class To>
struct OtherNotConst : std::conjunction<std::negation<std::is_const<To>>, Other<From, To>> {};

// Whether the overload that a call runs takes argument `At`, of type `A`, as it is. If any overload
// does, so does the best one. If none does and none takes a conversion, a template deduced it.
template <class Set, int At, class A, class... All> struct Argument {
  // In braces an argument is not deduced, so that no template is instantiated with a stand-in.
  template <bool InBraces, class StandIn> static constexpr bool takes() {
    using Position = std::integral_constant<int, InBraces ? -1 - At : At>;
    return decltype(Set::fwd_probe(Position(), std::declval<StandIn>(), std::declval<All>()...))::value;
  }

  template <bool InBraces, class... Numbers> static constexpr bool takes_any_of() {
    return ((Other<A, Numbers>::value && takes<InBraces, AsValue<Set, Same, Numbers>>()) || ...);
  }

  template <bool InBraces> static constexpr bool takes_conversion() {
    if constexpr (takes<InBraces, AsValue<Set, Other, A>>()) {
      return true;
    } else if constexpr (takes<InBraces, AsValue<Set, OtherNotConst, A>>()) {
      return true;
    } else if constexpr (std::is_convertible_v<A, bool> || std::is_convertible_v<A, long double>) {
      // Two overloads that each convert make the stand-in above ambiguous.
      return takes_any_of<InBraces, bool, char, signed char, unsigned char, short, unsigned short, int,
                          unsigned, long, unsigned long, long long, unsigned long long, float, double,
                          long double>();
    } else {
      return false;
    }
  }

  static constexpr bool takes_as_it_is() {
    if constexpr (std::is_scalar_v<Bare<A>>) {
      return takes<false, AsValue<Set, Same, A>>() ||
             (std::is_lvalue_reference_v<A> && takes<false, AsReference<Set, std::remove_reference_t<A>>>());
    } else {
      return takes<false, AsObject<Set, A>>() || takes<false, AsObject<Set, Shared<A>>>();
    }
  }

  static constexpr bool has_plain_parameter() {
    if constexpr (takes<true, A>()) {
      return true;
    } else {
      return takes_conversion<true>();
    }
  }

  // Whether some overload takes another class that can be made from anything, and so from a stand-in.
  static constexpr bool takes_anything() {
    if constexpr (std::is_convertible_v<Stranger, Bare<A>>) {
      return false;
    } else if constexpr (takes<true, Stranger>()) {
      return takes<false, Stranger>();
    } else {
      return false;
    }
  }

  static constexpr bool takes_heir() {
    if constexpr (std::is_class_v<Bare<A>> && !std::is_final_v<Bare<A>>) {
      using Object = std::conditional_t<std::is_const_v<std::remove_reference_t<A>>, const Heir<Bare<A>>, Heir<Bare<A>>>;
      return takes<false, std::conditional_t<std::is_lvalue_reference_v<A>, Object &, Object &&>>();
    } else {
      return takes_as_it_is();
    }
  }

  static constexpr bool is_unconverted() {
    if constexpr (is_tuple_like<Bare<A>>) {
      if constexpr (takes_heir()) {
        return true;
      } else {
        return !takes_conversion<false>() && !takes<false, Stranger>();
      }
    } else if constexpr (!has_plain_parameter()) {
      return true;
    } else if constexpr (takes_anything()) {
      // An overload that takes the argument as it is makes this call ambiguous.
      return !takes_as_it_is();
    } else if constexpr (takes_as_it_is()) {
      return true;
    } else {
      return !takes_conversion<false>();
    }
  }
};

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
  } else if constexpr (is_boxed<Declared, typename Result<Set, List<A &&...>>::Type>) {
    // The result is constructed in place, with no further move.
    return Declared(new typename Declared::element_type(Set::fwd_call(std::forward<A>(arguments)...)));
  } else {
    return Set::fwd_call(std::forward<A>(arguments)...);
  }
}

} // namespace v2
} // namespace fwd_cxx
#endif
