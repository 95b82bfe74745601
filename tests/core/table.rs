//! The type-level tables, against what a C++ compiler prints.

use fwd_core::model::{Language, Merge, Tuple};
use fwd_core::{
    Category, Const, CopyConst, CopyCvref, ForwardLike, Lvalue, OverrideRef, Qualifier, Rvalue,
    Value, assert_same_type,
};

/// Generic, so that it also shows that the tables need no further bounds.
fn row<Owner: Qualifier, Member: Qualifier>() -> String {
    let (merge, tuple, language) = (
        <ForwardLike<Owner, Member, Merge>>::CXX,
        <ForwardLike<Owner, Member, Tuple>>::CXX,
        <ForwardLike<Owner, Member, Language>>::CXX,
    );
    assert_eq!(merge, <OverrideRef<Owner, CopyConst<Owner, Member>>>::CXX);
    assert_eq!(tuple, <CopyCvref<OverrideRef<Owner, Owner>, Member>>::CXX);
    [Owner::CXX, Member::CXX, merge, tuple, language].join("\t")
}

fn rows<Owner: Qualifier>() -> [String; 6] {
    [
        row::<Owner, Value>(),
        row::<Owner, Lvalue>(),
        row::<Owner, Rvalue>(),
        row::<Owner, Const<Value>>(),
        row::<Owner, Const<Lvalue>>(),
        row::<Owner, Const<Rvalue>>(),
    ]
}

#[test]
fn all_108_cells() {
    let ours = [
        rows::<Value>(),
        rows::<Lvalue>(),
        rows::<Rvalue>(),
        rows::<Const<Value>>(),
        rows::<Const<Lvalue>>(),
        rows::<Const<Rvalue>>(),
    ];
    let printed: Vec<_> = include_str!("../cxx-oracle/forward_like.tsv").lines().skip(1).collect();
    assert_eq!(ours.concat(), printed);
}

assert_same_type!(CopyConst<Const<Lvalue>, Value>, Const<Value>);
assert_same_type!(CopyConst<Lvalue, Const<Rvalue>>, Const<Rvalue>);
assert_same_type!(CopyCvref<Value, Value>, Value);
assert_same_type!(CopyCvref<Const<Value>, Value>, Const<Value>);
assert_same_type!(CopyCvref<Const<Value>, Lvalue>, Lvalue);
assert_same_type!(str, str);

#[test]
fn category_constants() {
    fn flags<C: Category>() -> (bool, bool) {
        (C::IS_CONST, C::IS_RVALUE)
    }
    assert_eq!(
        [flags::<Lvalue>(), flags::<Const<Lvalue>>(), flags::<Rvalue>(), flags::<Const<Rvalue>>()],
        [(false, false), (true, false), (false, true), (true, true)]
    );
}
