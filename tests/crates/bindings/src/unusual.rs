//! Valid bridges of the less usual kinds. Read by the build script only.

/// A C++ class that Rust holds by value.
#[repr(C)]
pub struct Counter(pub i32);

// SAFETY: the C++ class is one number too.
unsafe impl cxx::ExternType for Counter {
    type Id = cxx::type_id!("odd::Counter");
    type Kind = cxx::kind::Trivial;
}

#[cxx::bridge(namespace = "odd")]
pub mod ffi {
    unsafe extern "C++" {
        include!(<unusual.h>);

        type View<'a>;
        type Base;
        type Derived;
        type Pair;
        type Counter = super::Counter;
        type Tuple;
        type Couple;
        type Choice;
        type Loose;
        type Parent;
        #[forwarding(Parent)]
        type Child;

        fn new_view<'a>(target: &'a mut i32) -> UniquePtr<View<'a>>;
        fn new_derived() -> UniquePtr<Derived>;
        fn new_pair() -> UniquePtr<Pair>;
        fn new_tuple() -> UniquePtr<Tuple>;
        fn new_couple() -> UniquePtr<Couple>;
        fn new_choice() -> UniquePtr<Choice>;
        fn new_loose() -> UniquePtr<Loose>;
        fn new_child() -> UniquePtr<Child>;

        #[forwarding]
        fn first<'a, 'b>(self: Pin<&'b mut View<'a>>) -> &'b mut i32;
        #[forwarding]
        fn shallow(self: Pin<&mut View>) -> &mut i32;

        #[forwarding]
        #[cxx_name = "get<0>"]
        fn front(self: Pin<&mut Pair>) -> &mut i32;
        #[forwarding]
        fn last(pair: Pin<&mut Pair>) -> &mut i32;
        #[forwarding(Derived)]
        fn within(self: &Pair, other: Pin<&mut Derived>) -> &mut i32;

        #[forwarding]
        fn exact(self: Pin<&mut Pair>, number: i32) -> i32;
        #[forwarding]
        #[cxx_name = "exact"]
        fn exact_base(self: Pin<&mut Pair>, derived: &Derived) -> i32;
        #[forwarding]
        fn deduced(self: Pin<&mut Pair>, number: i32) -> i32;
        #[forwarding]
        fn measured(self: Pin<&mut Pair>, text: &CxxString) -> i32;
        #[forwarding]
        fn upcast(self: Pin<&mut Pair>, derived: &Derived) -> i32;
        #[forwarding]
        fn by_reference(self: Pin<&mut Pair>, number: i32) -> i32;
        #[forwarding]
        fn by_value(self: Pin<&mut Pair>, text: &CxxString) -> i32;
        #[forwarding]
        fn echo(self: Pin<&mut Pair>, number: i32) -> &i32;

        #[forwarding(owned)]
        fn take(self: Pin<&mut Pair>) -> i32;
        #[forwarding(owned)]
        fn replace(self: Pin<&mut Pair>, with: i32) -> i32;

        #[forwarding(all)]
        #[namespace = "std"]
        #[cxx_name = "get<0>"]
        fn first_of_tuple(tuple: Pin<&mut Tuple>) -> &mut i32;
        #[forwarding(all)]
        #[namespace = "std"]
        #[cxx_name = "get<0>"]
        fn first_of_couple(couple: Pin<&mut Couple>) -> &mut i32;
        #[forwarding(all)]
        #[namespace = "std"]
        #[cxx_name = "get<0>"]
        fn first_of_choice(choice: Pin<&mut Choice>) -> &mut i32;
        #[forwarding]
        fn head(tuple: Pin<&mut Tuple>) -> &mut i32;
        #[forwarding(all)]
        fn append(loose: Pin<&mut Loose>) -> i32;

        #[forwarding]
        fn str(pair: Pin<&mut Pair>) -> i32;
        #[forwarding]
        fn cxx(pair: Pin<&mut Pair>) -> i32;

        #[forwarding(owned)]
        fn count(self: &mut Counter) -> i32;
        #[forwarding]
        fn back(self: Pin<&mut CxxVector<i32>>) -> &mut i32;

        #[forwarding]
        fn name(self: Pin<&mut Parent>) -> i32;
        #[cfg(feature = "absent")]
        fn name(self: &Child) -> i32;
        #[cfg(feature = "absent")]
        #[forwarding]
        #[namespace = "absent"]
        fn absent(pair: Pin<&mut Pair>);
    }
}
