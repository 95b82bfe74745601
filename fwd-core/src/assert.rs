//! Checks that run at compile time.
//!
//! Each expands to a `const` item, which is what lets it stand among items and statements alike.
//! What can fail is declared inside, so that an error names nothing private.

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
        const _: () = {
            #[diagnostic::on_unimplemented(message = "`{Self}` is not the same type as `{Other}`")]
            trait IsSameTypeAs<Other: ?::core::marker::Sized> {}
            impl<T: ?::core::marker::Sized> IsSameTypeAs<T> for T {}
            const fn assert_same_type<
                A: ?::core::marker::Sized + IsSameTypeAs<B>,
                B: ?::core::marker::Sized,
            >() {
            }
            assert_same_type::<$left, $right>()
        };
    };
}

/// Fails to compile unless a type [forwards](crate::Forward) as a base.
///
/// In C++, a `static_assert` that a call with it is well-formed.
///
/// With a category, it must be that one. The base may be unsized.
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
        const _: () = {
            const fn assert_forwards<X: $crate::cast::Argument<B, C>, B: ?::core::marker::Sized, C: $crate::Category>() {}
            assert_forwards::<$argument, $base, $category>()
        };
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
            #[diagnostic::on_unimplemented(
                message = "`{Self}` is some kind of `{B}` in category `{C}`, but was asserted not to be"
            )]
            trait IsNoKindOf<B: ?::core::marker::Sized, C, const FORWARDS: bool> {}
            #[diagnostic::do_not_recommend]
            impl<X: ?::core::marker::Sized, B: ?::core::marker::Sized, C> IsNoKindOf<B, C, false> for X {}
            const fn assert_not_forwards<X, B, C, const FORWARDS: bool>()
            where
                X: ?::core::marker::Sized + IsNoKindOf<B, C, FORWARDS>,
                B: ?::core::marker::Sized,
                C: $crate::Category,
            {
            }
            assert_not_forwards::<
                $argument,
                $base,
                $category,
                { <$crate::__private::Probe<$argument, $base, $category>>::FORWARDS },
            >()
        };
    };
}
