template <class T, class = void> constexpr bool is_range = false;
template <class T> constexpr bool is_range<T, std::void_t<decltype(std::declval<T &>().begin())>> = true;

// What a shim asks about a call that is valid. `Named` is the struct that takes the addresses.
template <class Set, class Named, class Arguments> struct Call;
template <class Set, class Named, class... A> struct Call<Set, Named, List<A...>> {
  using Arguments = List<A...>;
  using Nothing = void;
  using R = typename Result<Set, Arguments>::Type;
  using Proved = decltype(search<Named, R, Exact>(Arguments()));
  // What runs, as far as addresses show. One with default arguments may beat the proved one.
  using Best = decltype(search<Named, R, Exact, Longer>(Arguments()));
  static constexpr std::size_t first = Named::fwd_is_method;

  template <std::size_t At> static constexpr Taking taking() {
    using T = Bare<typename Element<At, Arguments>::Type>;
    if constexpr (is_found<Proved>) {
      return Taking::as_it_is;
    } else if constexpr (Named::fwd_is_template && !has_heirs<T> && !std::is_scalar_v<T>) {
      // Braces would leave the pack of `std::get` empty, which is an error that cannot be caught.
      return Taking::deduced;
    } else {
      using Placeholder = Exact<OnNothing, void, void, std::conditional_t<true, Absent, A>...>;
      constexpr bool is_friend = is_found<decltype(address<Named, Placeholder, Absent>(0))>;
      return Argument<Set, At, A...>::template taking<!is_found<Best> && !is_friend>();
    }
  }

  // Only a temporary class could hide behind `deduced`, which is worth a doubt if the result borrows.
  template <std::size_t At, bool Borrows> static constexpr bool may_convert() {
    return taking<At>() == Taking::unknown || (Borrows && taking<At>() == Taking::deduced);
  }

  // Whether the result, which borrows, may point into a temporary that this parameter is or refers to.
  template <class P> static constexpr bool may_point_into() {
    if constexpr (!std::is_reference_v<P>) return is_range<P> && !is_mutable_reference<R>;
    else if constexpr (is_mutable_reference<P>) return std::is_rvalue_reference_v<P>;
    else if constexpr (is_mutable_reference<R>) return false;
    else return !std::is_reference_v<R> || !std::is_scalar_v<Bare<P>> || std::is_same_v<Bare<P>, Bare<R>>;
  }

  template <class On, class Taken, class... Rest>
  static constexpr bool may_return_default(Overload<On, Taken, List<Rest...>>) {
    return (may_point_into<Rest>() || ...);
  }
  static constexpr bool may_return_default(NoOverload) {
    if constexpr (is_mutable_reference<R>) return false;
    else if constexpr (gives_the_same<Set, Empty<sizeof...(A)>, Arguments>) return true;
    else return gives_the_same<Set, Wild<sizeof...(A)>, Arguments>;
  }

  // Whether C++ may still point to an argument that Rust passed by value, once the shim has ended it.
  template <std::size_t At, bool Borrows, class On, class... P, class Rest>
  static constexpr bool may_outlive(Overload<On, List<P...>, Rest>) {
    using Value = typename Element<At, Arguments>::Type;
    using Parameter = typename Element<At - first, List<P...>>::Type;
    constexpr int outlets = (On::is_mutable + ... + is_mutable_reference<P>) - is_mutable_reference<Parameter>;
    // `check_outlives` sees a reference into the value itself, but no view and nothing that it owns.
    constexpr bool is_checked = std::is_reference_v<R> && std::is_trivially_destructible_v<Value>;
    constexpr bool is_chained = std::is_same_v<Bare<R>, Bare<typename Element<0, Arguments>::Type>>;
    if constexpr (std::is_reference_v<Value> || !std::is_reference_v<Parameter> || is_checked) return false;
    // `T&&` asks for the value, and is trusted to take it if it has somewhere to put it.
    else if constexpr (is_mutable_reference<Parameter>) return Borrows && outlets == 0;
    // A builder is trusted to copy what it can.
    else if constexpr (is_chained && std::is_copy_constructible_v<Value>) return false;
    else if constexpr (std::is_trivially_destructible_v<Value>) return Borrows || outlets > 0;
    else return true;
  }
  template <std::size_t At, bool Borrows> static constexpr bool may_outlive(NoOverload) {
    using Value = typename Element<At, Arguments>::Type;
    if constexpr (std::is_reference_v<Value>) return false;
    else if constexpr (std::is_trivially_destructible_v<Value>) return Borrows && !std::is_reference_v<R>;
    else return Argument<Set, At, A...>::template takes_braced<const Value &>;
  }
};

// A shared struct is a final aggregate. A `Box` in it takes away its copy and default constructors.
template <class T, bool = is_complete<T>> constexpr bool may_hold_box = false;
template <class T>
constexpr bool may_hold_box<T, true> =
    std::conjunction_v<std::is_final<T>, std::is_aggregate<T>, std::negation<std::is_copy_constructible<T>>,
                       std::negation<std::is_default_constructible<T>>>;
