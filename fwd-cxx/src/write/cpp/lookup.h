// Chooses between the two ways to call a free function. `Named` gives its namespace. `Open` gives none,
// which alone finds a hidden friend, but finds namesakes in the namespaces of the arguments too.

// The parameters of a function that stands in for a name which only hidden friends have.
struct Absent {};

// Whether an argument's class is in the set's namespace. `fwd_probe(Apart)` has a `braced` one in
// braces, through which nothing is looked up.
enum class Origin { near, far, braced };
struct Apart {};

// These match only where no template has the name.
template <class On, class, class, class... P> struct Plain {
  template <class R> static Overload<On, List<P...>, List<>> of(R (*)(P...));
};
template <class On, class, class, class... P> struct PlainLonger {
  template <class R, class Next, class... Rest> static Overload<On, List<P...>, List<>> of(R (*)(P..., Next, Rest...));
};

// Makes a call ambiguous if one overload takes `Taken` and another takes `Own`, which is better.
template <class Own, class Taken> struct Either {
  operator Own() const;
  operator Taken();
};
// Nothing is looked up through the arguments of an enclosing template.
template <class Own, class Taken> struct Distant {
  struct Type : Either<Own, Taken> {};
};

template <Origin From, class A, class P> auto split() {
  using Taken = std::conditional_t<std::is_reference_v<P>, P, A>;
  if constexpr (From == Origin::braced || !std::is_reference_v<A>) return Tag<A>();
  else if constexpr (From == Origin::far) return Tag<typename Distant<A, Taken>::Type>();
  else if constexpr (std::is_same_v<A, Taken>) return Tag<A>();
  else return Tag<Either<A, Taken>>();
}
template <class... T> List<T...> untag(Tag<T>...);

template <class Open, class Named, class Rival, class Arguments, Origin... From> struct Lookup;
template <class Open, class Named, class Rival, class... A, Origin... From>
struct Lookup<Open, Named, Rival, List<A...>, From...> {
  using Found = decltype(search<Named, void, Plain, PlainLonger>(List<A...>()));

  template <class On, class... P> static constexpr bool has_better_friend(Overload<On, List<P...>, List<>>) {
    using Split = decltype(untag(split<From, A, P>()...));
    if constexpr (is_valid<Named, Apart, Split>) return !is_valid<Open, Apart, Split>;
    else return false;
  }

  // `Rival` sees a template that takes everything, and what the far arguments bring. The first wins
  // unless a namesake is as greedy.
  static constexpr bool has_namesake() {
    using Far = List<std::conditional_t<From == Origin::near, Like<A, Stranger>, A>...>;
    if constexpr (std::is_void_v<Rival>) return false;
    else if constexpr (Binds<Rival, Far>::value) return !std::is_same_v<typename Result<Rival, Far>::Type, Absent>;
    else return true;
  }

  static constexpr bool is_named() {
    if constexpr (is_found<Found>) return Binds<Named, List<A...>>::value && !has_better_friend(Found());
    else if constexpr (has_namesake()) return Binds<Named, List<A...>>::value;
    else return false;
  }

  static constexpr bool may_run_namesake() {
    // A friend is hidden from these, so whatever takes them is a namesake.
    using Far = List<std::conditional_t<From == Origin::near, typename Distant<A, A>::Type, A>...>;
    if constexpr (is_named()) return false;
    else if constexpr (has_namesake()) return true;
    else if constexpr (((From == Origin::near) && ...) || Binds<Named, List<A...>>::value) return false;
    else return Binds<Open, Far>::value;
  }
};
template <class Found, class Open, class Named> using Chosen = std::conditional_t<Found::is_named(), Named, Open>;
