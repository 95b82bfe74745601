// For a call that has no proof: it has a default argument, passes a derived class, runs a hidden
// friend, or converts. It is repeated with a stand-in for one argument. Only a call that is valid shows
// anything, since an invalid one may just be ambiguous.

// `deduced` is the likely case in which no overload shows a parameter that is not a template's.
enum class Taking { as_it_is, converted, deduced, unknown };

// What `fwd_probe` passes in one place: `{a}`, `{a, a, a}`, `{}` or a `Wildcard`. Nothing is deduced
// from braces, so they instantiate no template.
template <std::size_t At> struct Braced {};
template <std::size_t At> struct Listed {};
template <std::size_t At> struct Empty {};
template <std::size_t At> struct Wild {};
struct Wildcard {
  template <class T> operator const T &() const;
};

template <class Set, class How, class... A>
auto probe(List<A...>, int) -> Tag<decltype(Set::fwd_probe(How(), std::declval<A>()...))>;
template <class Set, class How, class Arguments> void probe(Arguments, long);
template <class Set, class How, class Arguments> using Probed = decltype(probe<Set, How>(Arguments(), 0));
template <class Set, class How, class Arguments> constexpr bool is_valid = !std::is_void_v<Probed<Set, How, Arguments>>;
template <class Set, class How, class Arguments>
constexpr bool gives_the_same = std::is_same_v<Probed<Set, How, Arguments>, Tag<typename Result<Set, Arguments>::Type>>;

// A pointer may gain `const`, or go to a base.
template <class From, class To>
struct Same : std::bool_constant<std::is_same_v<Bare<From>, Bare<To>> ||
                                 (std::is_pointer_v<Bare<From>> && std::is_pointer_v<Bare<To>> &&
                                  !std::is_void_v<std::remove_pointer_t<Bare<To>>> &&
                                  std::is_convertible_v<Bare<From>, Bare<To>>)> {};
template <class From, class To>
struct Other : std::conjunction<std::negation<Same<From, To>>, std::is_convertible<From, To>> {};

// For a class. Both pass wherever their base does, and the second cannot be converted.
template <class T> struct Heir : T {
  ~Heir();
};
template <class T, class From> struct StrictHeir : T {
  ~StrictHeir();
  template <class To>
  using Target = std::enable_if_t<std::conjunction_v<std::negation<std::is_base_of<Bare<To>, StrictHeir>>, Other<From, To>>, int>;
  template <class To, Target<To> = 0> operator To() & = delete;
  template <class To, Target<To> = 0> operator To() const & = delete;
  template <class To, Target<To> = 0> operator To() && = delete;
  template <class To, Target<To> = 0> operator To() const && = delete;
};
template <class T, bool = is_complete<T>> constexpr bool has_heirs = false;
template <class T> constexpr bool has_heirs<T, true> = std::is_class_v<T> && !std::is_final_v<T>;

// For the rest. A call has room for one user-defined conversion, and these use it up. It is private, so
// that no constructor template finds a second way through it.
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
// Only a template takes this: a function's, or a constructor's with no constraint.
class Stranger {
  Stranger(const Stranger &);
};

// `T`, with the qualifiers of the argument `A`.
template <class A, class T, class Object = std::conditional_t<std::is_const_v<std::remove_reference_t<A>>, const T, T>>
using Like = std::conditional_t<std::is_lvalue_reference_v<A>, Object &, Object &&>;

template <class Set, std::size_t At, class... All> struct Argument {
  using A = typename Element<At, List<All &&...>>::Type;
  using T = Bare<A>;

  template <class StandIn, std::size_t... I>
  static List<std::conditional_t<I == At, StandIn, All>...> replace(std::index_sequence<I...>);
  template <class StandIn> using With = decltype(replace<StandIn>(std::index_sequence_for<All...>()));
  template <class StandIn> static constexpr bool takes = Binds<Set, With<StandIn>>::value;
  template <class StandIn> static constexpr bool takes_braced = is_valid<Set, Braced<At>, With<StandIn>>;

  template <class As> static constexpr Taking by_heirs_as() {
    if constexpr (takes<Like<As, StrictHeir<T, As>>>) return Taking::as_it_is;
    else return takes<Like<As, Heir<T>>> ? Taking::converted : Taking::unknown;
  }

  // On a const heir, a conversion function of the class itself wins over the deleted ones.
  static constexpr Taking by_heirs() {
    if constexpr (is_mutable_reference<A> || by_heirs_as<A>() != Taking::as_it_is) {
      return by_heirs_as<A>();
    } else {
      constexpr bool lvalue = by_heirs_as<T &>() == Taking::converted;
      constexpr bool rvalue = by_heirs_as<T &&>() == Taking::converted;
      return lvalue && rvalue ? Taking::converted : lvalue || rvalue ? Taking::unknown : Taking::as_it_is;
    }
  }

  // If a template deduces the parameter, a stand-in might not compile in its body.
  static constexpr bool has_plain_parameter() {
    if constexpr (takes_braced<A>) return true;
    else if constexpr (takes_braced<AsValue<Set, Other, A>>) return true;
    else if constexpr (is_valid<Set, Listed<At>, List<All...>>) return true;
    else return is_valid<Set, Empty<At>, List<All...>>;
  }

  static constexpr bool takes_own_type() {
    if constexpr (!std::is_scalar_v<T>) return takes<AsObject<Set, A>> || takes<AsObject<Set, Shared<A>>>;
    else if constexpr (takes<AsValue<Set, Same, A>>) return true;
    // What binds a `T&` and no temporary converts nothing.
    else return is_mutable_reference<A> && !takes<T>;
  }

  // What takes a `Stranger` takes any stand-in: a class that is made from anything, or a template that
  // may refuse the argument itself.
  static constexpr Taking by_stand_ins() {
    if constexpr (takes<Stranger>) return takes_braced<Stranger> && takes_own_type() ? Taking::converted : Taking::unknown;
    else if constexpr (takes_own_type()) return Taking::as_it_is;
    else if constexpr (takes<AsValue<Set, Other, A>>) return Taking::converted;
    else return std::is_scalar_v<T> && takes<AsObject<Set, A>> ? Taking::converted : Taking::unknown;
  }

  static constexpr bool is_only_converted() {
    if constexpr (takes<Like<A, Heir<T>>>) return false;
    else return !takes_own_type() && takes<AsValue<Set, Other, A>>;
  }

  template <bool MayHaveTemplates> static constexpr Taking taking() {
    if constexpr (has_heirs<T>) {
      if constexpr (by_heirs() != Taking::unknown) return by_heirs();
      // A constructor may ask for exactly this class, as that of `std::filesystem::path` does.
      else return is_only_converted() ? Taking::converted : Taking::unknown;
    } else if constexpr (MayHaveTemplates && !has_plain_parameter()) {
      return Taking::deduced;
    } else {
      return by_stand_ins();
    }
  }
};
