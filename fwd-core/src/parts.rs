//! The two parts of a qualifier, constness and binding, and the type-level logic on them.
//!
//! Every step is an associated type with a bound, so the tables built from them need no `where`
//! clause from a generic caller.

use crate::{Category, Const, Lvalue, Qualifier, Rvalue, Value};

pub trait Sealed {}

pub enum Mutable {}
pub enum Immutable {}

pub trait Constness {
    const IS_CONST: bool;
    type Or<K: Constness>: Constness;
    type Value: Qualifier;
    type Lvalue: Category;
    type Rvalue: Category;
}

impl Constness for Mutable {
    const IS_CONST: bool = false;
    type Or<K: Constness> = K;
    type Value = Value;
    type Lvalue = Lvalue;
    type Rvalue = Rvalue;
}

impl Constness for Immutable {
    const IS_CONST: bool = true;
    type Or<K: Constness> = Self;
    type Value = Const<Value>;
    type Lvalue = Const<Lvalue>;
    type Rvalue = Const<Rvalue>;
}

/// No reference, `&` or `&&`.
pub trait Binding {
    type With<K: Constness>: Qualifier;
    /// `T&&` of this: a value binds as an rvalue.
    type Bound: ReferenceBinding;
    /// Reference collapsing, with this binding on the outside.
    type Over<B: Binding>: Binding;
    /// Reference collapsing, with this binding on the inside.
    type Under<R: ReferenceBinding>: ReferenceBinding;
    /// `const` on a reference has no effect, so only a value takes the `Added` one.
    type AddConst<Own: Constness, Added: Constness>: Constness;
    /// What naming a member with this binding gives: a reference member is an lvalue.
    type Named<Owner: ReferenceBinding>: ReferenceBinding;
}

/// `&` or `&&`.
pub trait ReferenceBinding: Binding {
    const IS_RVALUE: bool;
    type Category<K: Constness>: Category;
}

impl Binding for Value {
    type With<K: Constness> = K::Value;
    type Bound = Rvalue;
    type Over<B: Binding> = B;
    type Under<R: ReferenceBinding> = R;
    type AddConst<Own: Constness, Added: Constness> = Own::Or<Added>;
    type Named<Owner: ReferenceBinding> = Owner;
}

impl Binding for Lvalue {
    type With<K: Constness> = K::Lvalue;
    type Bound = Self;
    type Over<B: Binding> = Self;
    type Under<R: ReferenceBinding> = Self;
    type AddConst<Own: Constness, Added: Constness> = Own;
    type Named<Owner: ReferenceBinding> = Self;
}

impl Binding for Rvalue {
    type With<K: Constness> = K::Rvalue;
    type Bound = Self;
    type Over<B: Binding> = B::Bound;
    type Under<R: ReferenceBinding> = R;
    type AddConst<Own: Constness, Added: Constness> = Own;
    type Named<Owner: ReferenceBinding> = Lvalue;
}

impl ReferenceBinding for Lvalue {
    const IS_RVALUE: bool = false;
    type Category<K: Constness> = K::Lvalue;
}

impl ReferenceBinding for Rvalue {
    const IS_RVALUE: bool = true;
    type Category<K: Constness> = K::Rvalue;
}

pub(crate) type ConstnessOf<Q> = <Q as Qualifier>::Constness;
pub(crate) type BindingOf<Q> = <Q as Qualifier>::Binding;
pub(crate) type BoundOf<Q> = <BindingOf<Q> as Binding>::Bound;
/// The constness of `Member` once `Owner`'s is written on it, as C++ would take it.
pub(crate) type WrittenConst<Owner, Member> =
    <BindingOf<Member> as Binding>::AddConst<ConstnessOf<Member>, ConstnessOf<Owner>>;
