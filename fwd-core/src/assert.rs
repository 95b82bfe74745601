//! Checks that run at compile time.
//!
//! Each expands to a `const` item, which is what lets it stand among items and statements alike.

/// Fails to compile unless two types are the same.
///
/// In C++, `static_assert(std::is_same_v<A, B>)`.
///
/// It stands where an item or a statement can, and cannot name the generic parameters of an
/// enclosing function.
///
/// ```
/// use fwd_core::{ForwardLike, Lvalue, Rvalue, assert_same_type};
///
/// assert_same_type!(ForwardLike<Rvalue, Lvalue>, Rvalue);
/// ```
#[macro_export]
macro_rules! assert_same_type {
    ($left:ty, $right:ty $(,)?) => {
        const _: () = $crate::__private::same_type::<$left, $right>();
    };
}

/// Fails to compile unless a type [forwards](crate::Forward) as a base.
///
/// In C++, a `static_assert` that a call with it is well-formed.
///
/// With a category, it must be that one.
///
/// ```
/// use fwd_core::{Const, Lvalue, assert_forwards};
///
/// assert_forwards!(&mut u8 => u8);
/// assert_forwards!(&u8 => u8, Const<Lvalue>);
/// ```
#[macro_export]
macro_rules! assert_forwards {
    ($argument:ty => $base:ty $(,)?) => {
        $crate::assert_forwards!($argument => $base, _);
    };
    ($argument:ty => $base:ty, $category:ty $(,)?) => {
        const _: () = $crate::__private::forwards::<$argument, $base, $category>();
    };
}

/// Fails to compile if a type [forwards](crate::Forward) as a base.
///
/// In C++, a `static_assert` that a call with it is ill-formed.
///
/// With a category, only that one is ruled out.
///
/// ```
/// use fwd_core::{Lvalue, assert_not_forwards};
///
/// assert_not_forwards!(u32 => u64);
/// assert_not_forwards!(&u8 => u8, Lvalue);
/// ```
#[macro_export]
macro_rules! assert_not_forwards {
    ($argument:ty => $base:ty $(,)?) => {
        $crate::assert_not_forwards!($argument => $base, $crate::Lvalue);
        $crate::assert_not_forwards!($argument => $base, $crate::Const<$crate::Lvalue>);
        $crate::assert_not_forwards!($argument => $base, $crate::Rvalue);
        $crate::assert_not_forwards!($argument => $base, $crate::Const<$crate::Rvalue>);
    };
    ($argument:ty => $base:ty, $category:ty $(,)?) => {
        const _: () = {
            use $crate::__private::DoesNotForward as _;
            // Keeps the import in use when the check fails.
            let _ = <()>::FORWARDS;
            ::core::assert!(
                !<$crate::__private::Probe<$argument, $base, $category>>::FORWARDS,
                "{}",
                ::core::concat!(
                    "`",
                    ::core::stringify!($argument),
                    "` is some kind of `",
                    ::core::stringify!($base),
                    "`, but was asserted not to be",
                ),
            );
        };
    };
}
