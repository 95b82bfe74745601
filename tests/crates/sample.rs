//! One use of every macro that needs no allocator, for each crate here to build under its own
//! conditions. It is valid in every edition.

use fwd_core::{Accessors, Category, Forward, Frozen, Like, Lvalue, Qualifier, forwarding};

use super::{AddAssign, DerefMut, IndexMut, Iter, IterMut, Sub};

/// A value that cannot be copied.
#[derive(Debug, PartialEq, Eq)]
pub struct Token(pub u32, pub Option<&'static mut u8>);

/// A struct with every option of the derive.
#[derive(Accessors, Debug)]
pub struct Shelf {
    #[accessors(frozen, set, with)]
    tokens: [Token; 2],
    /// The one in front.
    #[accessors(option, take)]
    spare: Option<Token>,
    #[accessors(copy)]
    writes: u32,
    #[accessors(const, deref)]
    label: &'static &'static str,
}

/// An enum for the derive.
#[derive(Accessors, Debug)]
#[accessors(frozen)]
pub enum Slot {
    /// One token.
    Full(Token),
    /// Two numbers.
    Split {
        /// The first.
        left: u64,
        /// The second.
        right: u64,
    },
    /// Nothing.
    Empty,
}

#[forwarding(inherit = ShelfMethods)]
impl Shelf {
    /// A shelf with two tokens.
    #[must_use]
    pub const fn new() -> Self {
        Self { tokens: [Token(1, None), Token(2, None)], spare: None, writes: 0, label: &"shelf" }
    }

    /// The token at a position.
    #[forwarding(all)]
    pub fn get_mut(&mut self, at: usize) -> Option<&mut Token> {
        self.tokens.get_mut(at)
    }

    /// The number of the spare token, or else of the first.
    #[must_use]
    pub const fn number(&self, step: u32) -> u32;

    /// The same number, for changing.
    #[forwarding(all)]
    pub const fn number_mut(&mut self, step: u32) -> &mut u32 {
        #[only(mutable)]
        {
            self.writes += step;
        }
        match self.spare {
            Some(Token(ref mut number, _)) => number,
            None => &mut self.tokens[0].0,
        }
    }

    /// The tokens, each in turn.
    #[forwarding(all)]
    pub fn visit_mut<F: FnMut(&mut Token)>(&mut self, visitor: F) {
        self.tokens.iter_mut().for_each(visitor);
    }

    /// The spare token, in any category.
    #[forwarding(deduce, all)]
    pub fn front(&mut self) -> Option<&mut Token> {
        self.spare.as_mut()
    }
}

impl Default for Shelf {
    fn default() -> Self {
        Self::new()
    }
}

impl Shelf {
    /// The name of the form's category.
    #[forwarding(all)]
    pub const fn spelling_mut(&mut self) -> (&'static str, &mut u32) {
        (<category!()>::CXX, &mut self.writes)
    }

    /// The last token.
    #[forwarding]
    pub const fn last_mut(&mut self) -> Option<&mut Token> {
        self.tokens.last_mut()
    }
}

#[forwarding]
impl DerefMut for Shelf {
    type Target = [Token];

    fn deref_mut(&mut self) -> &mut [Token] {
        &mut self.tokens
    }
}

#[forwarding]
impl IndexMut<usize> for Shelf {
    type Output = Token;

    fn index_mut(&mut self, index: usize) -> &mut Token {
        &mut self.tokens[index]
    }
}

/// The numbers of some tokens.
#[forwarding]
#[form_attr(shared, derive(Clone), doc = "The numbers of some tokens, for reading.")]
#[derive(Debug)]
pub struct NumbersMut<'a> {
    /// The tokens that are left.
    pub tokens: IterMut<'a, Token>,
}

#[forwarding]
impl<'a> Iterator for NumbersMut<'a> {
    type Item = &'a mut u32;

    fn next(&mut self) -> Option<&'a mut u32> {
        self.tokens.next().map(|token| &mut token.0)
    }
}

/// Something that is shown tokens.
#[forwarding(Token)]
pub trait InspectMut {
    /// Is shown one.
    fn inspect_mut(&mut self, token: &mut Token);
}

/// Walks a shelf.
#[forwarding(visitor = 'shelf)]
pub mod visit_mut {
    use super::{Shelf, Token};

    /// How many tokens a shelf has.
    pub const COUNT: usize = 2;

    /// Something that is walked over a shelf.
    pub trait VisitMut {
        /// Is shown a token.
        fn visit_token_mut(&mut self, token: &mut Token);

        /// Is shown a shelf.
        fn visit_shelf_mut(&mut self, shelf: &mut Shelf) {
            visit_shelf_mut(self, shelf);
        }
    }

    /// Shows each token.
    pub fn visit_shelf_mut<V: VisitMut + ?Sized>(visitor: &mut V, shelf: &mut Shelf) {
        for token in &mut shelf.tokens[..COUNT] {
            visitor.visit_token_mut(token);
        }
    }
}

#[forwarding]
impl<'a> Sub<&'a Token> for &'a Token {
    type Output = u32;

    fn sub(self, other: Self) -> u32 {
        self.0 - other.0
    }
}

#[forwarding(owned)]
impl AddAssign<&Self> for Token {
    fn add_assign(&mut self, other: &Self) {
        self.0 += other.0;
    }
}

/// The last of some items, borrowed either way.
#[forwarding(deduce)]
pub fn last<T>(items: &mut [T]) -> Option<&mut T> {
    items.last_mut()
}

/// An enum whose variants share a field.
#[derive(Accessors, Debug)]
#[accessors(common(token), unwrap, not(is), prefix = get_)]
pub enum Order {
    /// To put one on a shelf.
    Put {
        /// Which.
        token: Token,
    },
    /// To take one off.
    Take {
        /// Which.
        token: Token,
    },
}

/// A shelf with a tag.
#[forwarding(Shelf)]
#[derive(Debug, Default)]
pub struct Tagged(pub u8, pub Shelf);

/// The numbers on a shelf.
#[forwarding(deduce, all)]
pub fn numbers(shelf: &mut Shelf, skipped: usize) -> impl Iterator<Item = &mut u32> + '_ {
    shelf.tokens.iter_mut().skip(skipped).map(|token| &mut token.0)
}

/// The first number on a shelf.
#[forwarding(owned)]
pub const fn head_mut(shelf: &mut Shelf) -> &mut u32 {
    &mut shelf.tokens[0].0
}

/// The sum of two numbers, each held in any way.
#[forwarding(u32, deduce)]
#[must_use]
pub fn sum(left: u32, right: u32) -> u32 {
    left + right
}

/// The count of writes, in any category.
pub fn writes<'a, C: Category, X: Forward<'a, Shelf, C>>(shelf: X) -> Like<'a, C, u32> {
    ::fwd_core::project!(shelf, Shelf, writes)
}

::fwd_core::assert_forwards!(&mut Tagged => Shelf, Lvalue);
::fwd_core::assert_not_forwards!(Shelf => Tagged);
::fwd_core::assert_same_type!(Like<'static, Lvalue, Frozen<u8>>, &'static mut Frozen<u8>);

#[test]
fn the_forms_work() {
    let mut tagged = Tagged::default();
    *tagged.number_mut(3) += 4;
    assert_eq!((tagged.number(0), writes(&tagged), tagged.1[0].0), (5, &3, 5));
    assert_eq!(Numbers { tokens: tagged.1.iter() }.sum::<u32>(), numbers(&tagged, 0).sum::<u32>());
    assert_eq!(tagged.into_get_frozen(1), Some(Frozen::new(Token(2, None))));
    assert_eq!(Shelf::front(Shelf::new().with_tokens([Token(0, None), Token(0, None)])), None);
    assert_eq!(
        (numbers(Shelf::new(), 1).next(), into_head(Shelf::new()), sum(&1, 2)),
        (Some(2), 1, 3)
    );
    assert_eq!(Token(3, None) + Token(4, None) - Token(5, None), 2);
    assert_eq!((last(&[1][..]), visit::COUNT), (Some(&1), 2));
    assert_eq!(Order::Put { token: Token(1, None) }.unwrap_put().0, 1);
    assert_eq!(Slot::Split { left: 1, right: 2 }.as_split(), Some((&1, &2)));
}

/// A type whose siblings leave questions to rustc.
#[derive(Debug)]
pub struct Tally(Option<u32>);

impl Tally {
    /// How many it has that are at least `least`.
    #[forwarding]
    pub fn count_mut(&mut self, least: u32) -> usize {
        self.0.iter_mut().filter(|it| **it >= least).count()
    }

    /// Its contents.
    #[forwarding]
    pub fn all_mut(&mut self) -> impl Iterator<Item = &mut u32> {
        self.0.iter_mut()
    }

    /// The first, if it is not zero. A name is picked, and a copy is guarded against.
    #[forwarding]
    pub fn positive_mut(&mut self) -> Option<&mut u32> {
        if self.count_mut(1) > 0 { self.all_mut().next() } else { None }
    }
}
