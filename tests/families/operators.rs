//! The mixes of each kind of operator.

use std::ops::{
    Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div, DivAssign,
    Mul, MulAssign, Neg, Not, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign,
};

use fwd_core::forwarding;

use crate::values::Unique;

#[derive(Debug, PartialEq)]
struct Buffer(Vec<u32>);

macro_rules! operators {
    ($($test:ident: $binary:ident $op:tt, $assigning:ident $assign:ident $op_assign:tt;)*) => {$(
        #[forwarding]
        impl $binary<&Unique> for &Unique {
            type Output = Unique;

            fn $test(self, right: &Unique) -> Unique {
                Unique(self.0 $op right.0)
            }
        }

        #[forwarding(owned)]
        impl $assigning<&Unique> for Buffer {
            fn $assign(&mut self, right: &Unique) {
                self.0[0] $op_assign right.0;
            }
        }

        #[test]
        fn $test() {
            let (left, right, expected) = (|| Unique(13), || Unique(3), 13 $op 3);
            let all = [&left() $op &right(), left() $op &right(), &left() $op right(), left() $op right()];
            assert_eq!(all.map(|it| it.0), [expected; 4]);
            let (mut assigned, moved) = (Buffer(vec![13]), Buffer(vec![13]));
            let address = moved.0.as_ptr();
            assigned $op_assign right();
            let all = [moved $op &right(), Buffer(vec![13]) $op right(), assigned];
            assert_eq!(all[0].0.as_ptr(), address);
            assert_eq!(all.map(|it| it.0[0]), [expected; 3]);
        }
    )*};
}

operators! {
    add: Add +, AddAssign add_assign +=;
    sub: Sub -, SubAssign sub_assign -=;
    mul: Mul *, MulAssign mul_assign *=;
    div: Div /, DivAssign div_assign /=;
    rem: Rem %, RemAssign rem_assign %=;
    bitand: BitAnd &, BitAndAssign bitand_assign &=;
    bitor: BitOr |, BitOrAssign bitor_assign |=;
    bitxor: BitXor ^, BitXorAssign bitxor_assign ^=;
    shl: Shl <<, ShlAssign shl_assign <<=;
    shr: Shr >>, ShrAssign shr_assign >>=;
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Pair<T>(T, T);

#[forwarding]
impl<'a, T> Neg for &'a Pair<T>
where
    &'a T: Neg<Output = T>,
{
    type Output = Pair<T>;

    fn neg(self) -> Pair<T> {
        Pair(-&self.0, -&self.1)
    }
}

#[forwarding]
impl Not for Pair<bool> {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0, !self.1)
    }
}

#[forwarding]
impl<T: Mul<Output = T> + Copy> Mul<T> for Pair<T> {
    type Output = Self;

    fn mul(self, by: T) -> Self {
        Self(self.0 * by, self.1 * by)
    }
}

#[test]
#[expect(clippy::op_ref, reason = "the references are what is tested")]
fn generic_and_copied_operands() {
    assert_eq!(
        (Neg::neg(Pair::<i8>(1, -2)), !&Pair(true, false)),
        (Pair(-1, 2), Pair(false, true))
    );
    assert_eq!([&Pair(1, 2) * 3, Pair(1, 2) * &3, &Pair(1, 2) * &3], [Pair(3, 6); 3]);
}

struct Line;

#[forwarding(not(owned))]
impl Sub<&Line> for &Line {
    type Output = u32;

    #[track_caller]
    fn sub(self, _: &Line) -> u32 {
        std::panic::Location::caller().line()
    }
}

impl Sub for Line {
    type Output = &'static str;

    fn sub(self, _: Self) -> &'static str {
        "its own"
    }
}

#[forwarding]
#[cfg(any())]
impl Add<&Missing> for &Line {}

#[test]
fn a_mix_keeps_track_caller_and_can_be_left_out() {
    assert_eq!((&Line - Line, Line - Line), (line!(), "its own"));
}

struct Rope<'a>(Vec<&'a String>);

#[forwarding(owned)]
impl<'a> std::ops::AddAssign<&'a String> for Rope<'a> {
    fn add_assign(&mut self, part: &'a String) {
        self.0.push(part);
    }
}

#[test]
fn what_the_left_operand_keeps_does_not_come_by_value() {
    let part = String::from("a");
    assert_eq!((Rope(Vec::new()) + &part + &part).0, ["a", "a"]);
}

#[derive(Clone, Debug, PartialEq)]
struct Gap(u8);

#[forwarding]
impl std::ops::Sub<&Gap> for &Gap {
    type Output = Gap;

    fn sub(self, other: &Gap) -> Gap {
        if self.0 >= other.0 {
            return Gap(self.0 - other.0);
        }
        other.clone() - self
    }
}

#[test]
fn a_body_may_use_its_own_mix_on_some_paths() {
    assert_eq!(Gap(1) - Gap(3), Gap(2));
}

struct Word<'a>(&'a str);

impl Word<'_> {
    fn to_owned(&self) -> String {
        self.0.to_owned()
    }
}

impl std::ops::Add<&Word<'_>> for String {
    type Output = String;

    fn add(self, other: &Word<'_>) -> String {
        self + other.0
    }
}

#[forwarding]
impl std::ops::Add<&Word<'_>> for &Word<'_> {
    type Output = String;

    fn add(self, other: &Word<'_>) -> String {
        self.to_owned() + other
    }
}

#[test]
fn the_owned_copy_of_a_view_is_no_mix() {
    assert_eq!(Word("a") + Word("b"), "ab");
}
