pub struct Derived<T> {
    base: Base<T>,
}
#[automatically_derived]
impl<T> ::fwd_core::AsBase<Base<T>> for Derived<T> {
    #[inline]
    fn as_base(&self) -> &Base<T> {
        &self.base
    }
    #[inline]
    fn as_base_mut(&mut self) -> &mut Base<T> {
        &mut self.base
    }
}
#[automatically_derived]
impl<T> ::fwd_core::IntoBase<Base<T>> for Derived<T> {
    #[inline]
    fn into_base(self) -> Base<T> {
        self.base
    }
}
/// The first item.
#[inline]
pub fn first<'a, T, C: first>(
    base: impl ::fwd_core::Forward<'a, Base<T>, C>,
) -> Option<::fwd_core::Like<'a, C, T>>
where
    Base<T>: 'a,
    T: 'a,
{
    <C as first>::call_form::<T>(::fwd_core::Forward::<Base<T>, C>::fwd(base))
}
/// The categories in which [`first()`] takes its argument.
#[diagnostic::on_unimplemented(
    message = "`first` takes no argument in category `{Self}`: it has no frozen form",
    label = "in category `{Self}`",
    note = "borrow the argument, or add `frozen` to the `#[forwarding]` of `first`; a generic caller needs the bound `C: first`"
)]
pub trait first: ::fwd_core::Category {
    #[doc(hidden)]
    fn call_form<'a, T>(
        base: ::fwd_core::Like<'a, Self, Base<T>>,
    ) -> Option<::fwd_core::Like<'a, Self, T>>
    where
        Base<T>: 'a,
        T: 'a;
}
#[automatically_derived]
impl first for ::fwd_core::Lvalue {
    #[inline]
    fn call_form<'a, T>(
        base: ::fwd_core::Like<'a, Self, Base<T>>,
    ) -> Option<::fwd_core::Like<'a, Self, T>>
    where
        Base<T>: 'a,
        T: 'a,
    {
        #[inline]
        fn __first_mutable<'a, T>(
            base: ::fwd_core::Like<'a, ::fwd_core::Lvalue, Base<T>>,
        ) -> Option<&'a mut T>
        where
            Base<T>: 'a,
            T: 'a,
        {
            base.items.first_mut()
        }
        __first_mutable::<T>(base)
    }
}
#[automatically_derived]
impl first for ::fwd_core::Const<::fwd_core::Lvalue> {
    #[inline]
    fn call_form<'a, T>(
        base: ::fwd_core::Like<'a, Self, Base<T>>,
    ) -> Option<::fwd_core::Like<'a, Self, T>>
    where
        Base<T>: 'a,
        T: 'a,
    {
        #[inline]
        fn __first_shared<'a, T>(
            base: ::fwd_core::Like<'a, ::fwd_core::Const<::fwd_core::Lvalue>, Base<T>>,
        ) -> Option<&'a T>
        where
            Base<T>: 'a,
            T: 'a,
        {
            base.items.first()
        }
        __first_shared::<T>(base)
    }
}
#[automatically_derived]
impl first for ::fwd_core::Rvalue {
    #[inline]
    fn call_form<'a, T>(
        base: ::fwd_core::Like<'a, Self, Base<T>>,
    ) -> Option<::fwd_core::Like<'a, Self, T>>
    where
        Base<T>: 'a,
        T: 'a,
    {
        #[inline]
        fn __first_owned<'a, T>(base: Base<T>) -> Option<T>
        where
            Base<T>: 'a,
            T: 'a,
        {
            use ::fwd_core::__private::IntoEnds as _;
            use ::fwd_core::__private::fallbacks::ThroughDeref as _;
            use ::fwd_core::__private::fallbacks::NeedsAlloc as _;
            base.items.into_first()
        }
        __first_owned::<T>(base)
    }
}
pub fn greet<'v, C: ::fwd_core::Category>(
    name: impl ::fwd_core::Forward<'v, String, C>,
) -> String
where
    String: ::core::clone::Clone + 'v,
{
    let name = ::fwd_core::Forward::<String, C>::clone_or_move(name);
    name + "!"
}
impl Named {
    pub fn name_mut(&mut self) -> &mut String {
        &mut self.name
    }
    /// The shared form of [`Self::name_mut`].
    pub fn name(&self) -> &String {
        &self.name
    }
}
/// The accessors of `Named`, for every type that has it as a base.
pub trait NamedMethods: ::fwd_core::AsBase<Named> {
    /// Calls [`Named::name_mut`] on the base.
    #[inline]
    fn name_mut(&mut self) -> &mut String {
        <Named>::name_mut(::fwd_core::AsBase::<Named>::as_base_mut(self))
    }
    /// Calls [`Named::name`] on the base.
    #[inline]
    fn name(&self) -> &String {
        <Named>::name(::fwd_core::AsBase::<Named>::as_base(self))
    }
}
#[automatically_derived]
impl<Derived: ::fwd_core::AsBase<Named> + ?::core::marker::Sized> NamedMethods
for Derived {}
