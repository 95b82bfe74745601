// Proves that a call converts no argument, by taking the address of an overload that needs no
// conversion. C++ picks one that is at least as good for every argument, so that needs none either.

// How an overload takes its receiver.
#define FWD_CXX_RECEIVER(Name, qualifiers, writes)                                                 \
  struct Name {                                                                                    \
    template <class R, class C, class... P> using Pointer = R (C::*)(P...) qualifiers;             \
    static constexpr bool is_mutable = writes;                                                     \
  };
FWD_CXX_RECEIVER(OnAny, , true)
FWD_CXX_RECEIVER(OnLvalue, &, true)
FWD_CXX_RECEIVER(OnRvalue, &&, true)
FWD_CXX_RECEIVER(OnConst, const, false)
FWD_CXX_RECEIVER(OnConstLvalue, const &, false)
FWD_CXX_RECEIVER(OnConstRvalue, const &&, false)
#undef FWD_CXX_RECEIVER
struct OnNothing {
  template <class R, class, class... P> using Pointer = R (*)(P...);
  static constexpr bool is_mutable = false;
};

template <class T> struct Tag {};

// What takes a receiver or an argument as it is, best first.
template <class T> List<OnLvalue, OnAny, OnConstLvalue, OnConst, OnNothing> receivers(Tag<T &>);
template <class T> List<OnConstLvalue, OnConst, OnNothing> receivers(Tag<const T &>);
template <class T> List<OnRvalue, OnAny, OnConstRvalue, OnConstLvalue, OnConst, OnNothing> receivers(Tag<T &&>);
template <class T> List<OnConstRvalue, OnConstLvalue, OnConst, OnNothing> receivers(Tag<const T &&>);

template <class T, bool = is_complete<T>> constexpr bool can_be_parameter = false;
template <class T> constexpr bool can_be_parameter<T, true> = !std::is_abstract_v<T>;
template <class T, class... References>
using OrCopy = std::conditional_t<can_be_parameter<T>, List<References..., T>, List<References...>>;

template <class T> List<T, T &&, const T &> parameters(Tag<T>);
template <class T> List<T *, const T *, T *&&, T *const &> parameters(Tag<T *>);
template <class T> OrCopy<T, T &, const T &> parameters(Tag<T &>);
template <class T> OrCopy<T, const T &> parameters(Tag<const T &>);
template <class T> OrCopy<T, T &&, const T &&, const T &> parameters(Tag<T &&>);
template <class T> OrCopy<T, const T &&, const T &> parameters(Tag<const T &&>);

// An overload: how it takes the receiver and the arguments, and which parameters follow those.
template <class On, class Taken, class Rest> struct Overload {};
struct NoOverload {};
template <class T> constexpr bool is_found = !std::is_same_v<T, NoOverload>;

// A shape is what `fwd_address` passes the name of a set to. `Owner` is the class that declares a
// method. Nothing is deduced from a name that a template has too, so only `Exact` matches then.
template <class On, class R, class C, class... P> struct Exact {
  // For a name with template arguments. Deducing from `std::get<0>` is an error that cannot be caught.
  static Overload<On, List<P...>, List<>> of_template(typename On::template Pointer<R, C, P...>);
  template <class Owner = C>
  static Overload<On, List<P...>, List<>> of(typename On::template Pointer<R, Owner, P...>);
};

// This is no proof: a type does not say whether the further parameters have default arguments.
template <class On, class R, class C, class... P> struct Longer {
  template <class Owner = C, class Next, class... Rest>
  static Overload<On, List<P...>, List<Next, Rest...>> of(typename On::template Pointer<R, Owner, P..., Next, Rest...>);
};

template <class Named, class Shape, class C> auto address(int) -> decltype(Named::template fwd_address<Shape, C>());
template <class Named, class Shape, class C> NoOverload address(long);

// Searches for the first overload that has one of the shapes. It stops there, and tries each receiver
// before a worse parameter, since a template with a deduced result is instantiated by being matched.
template <class Named, class R, class C, class Receivers, template <class...> class... Shapes> struct Search {
  static NoOverload match(List<>);
  template <class Shape, class... Others> static auto match(List<Shape, Others...>) {
    using Found = decltype(address<Named, Shape, C>(0));
    if constexpr (is_found<Found>) return Found();
    else return decltype(match(List<Others...>()))();
  }

  template <class... P> static NoOverload on(List<>, List<P...>);
  template <class On, class... Worse, class... P> static auto on(List<On, Worse...>, List<P...>) {
    using Found = decltype(match(List<Shapes<On, R, C, P...>...>()));
    if constexpr (is_found<Found>) return Found();
    else return decltype(on(List<Worse...>(), List<P...>()))();
  }

  // `Spare` is how many worse parameters may yet be tried, which keeps a long signature cheap.
  template <int Spare, class... P> static auto with(List<P...>) { return decltype(on(Receivers(), List<P...>()))(); }
  template <int Spare, class... P, class Best, class... Worse, class... Later>
  static auto with(List<P...>, List<Best, Worse...>, Later...) {
    using Found = decltype(with<Spare>(List<P..., Best>(), Later()...));
    if constexpr (is_found<Found> || sizeof...(Worse) == 0 || Spare == 0) return Found();
    else return decltype(with<Spare - 1>(List<P...>(), List<Worse...>(), Later()...))();
  }

  template <class... A> static auto taking() {
    return decltype(with<(sizeof...(A) < 5 ? 8 : 3)>(List<>(), decltype(parameters(Tag<A>()))()...))();
  }
};

template <class Named, class R, template <class...> class... Shapes, class First, class... A>
auto search(List<First, A...>) {
  if constexpr (Named::fwd_is_method) {
    return Search<Named, R, Bare<First>, decltype(receivers(Tag<First>())), Shapes...>::template taking<A...>();
  } else {
    return Search<Named, R, void, List<OnNothing>, Shapes...>::template taking<First, A...>();
  }
}
