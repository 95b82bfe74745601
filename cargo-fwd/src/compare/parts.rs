//! The parts of an item, each of which is compared on its own.

use std::ops::{Index, IndexMut};

use super::Code;
use super::tree::Node;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Aspect {
    Attributes,
    Visibility,
    /// `unsafe`
    Safety,
    /// The lifetimes, types and constants that it declares.
    Generics,
    Bounds,
    Receiver,
    /// Their types. Of an impl, its trait's arguments.
    Parameters,
    /// Also the type of a constant, the value of an alias, and what an impl is for.
    Result,
    /// Or variants.
    Fields,
    /// Of a function, a closure of its parameters and its block. Of a constant, its value.
    Body,
}

impl Aspect {
    pub(crate) const ALL: [Self; 10] = [
        Self::Attributes,
        Self::Visibility,
        Self::Safety,
        Self::Generics,
        Self::Bounds,
        Self::Receiver,
        Self::Parameters,
        Self::Result,
        Self::Fields,
        Self::Body,
    ];

    /// The code of a difference in it.
    pub(crate) fn code(self) -> Code {
        match self {
            Self::Attributes => Code::Attribute,
            Self::Body => Code::Body,
            Self::Fields => Code::Member,
            _ => Code::Signature,
        }
    }

    /// What a message calls it.
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Attributes => "attributes",
            Self::Visibility => "visibility",
            Self::Safety => "safety",
            Self::Generics => "signature",
            Self::Bounds => "bounds",
            Self::Receiver => "receiver",
            Self::Parameters => "parameters",
            Self::Result => "type",
            Self::Fields => "fields",
            Self::Body => "body",
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Parts([Node; Aspect::ALL.len()]);

impl Parts {
    pub(crate) fn map(&self, convert: impl Fn(Aspect, Node) -> Node) -> Self {
        Self(Aspect::ALL.map(|aspect| convert(aspect, self[aspect].clone())))
    }
}

impl Index<Aspect> for Parts {
    type Output = Node;

    fn index(&self, aspect: Aspect) -> &Node {
        &self.0[aspect as usize]
    }
}

impl IndexMut<Aspect> for Parts {
    fn index_mut(&mut self, aspect: Aspect) -> &mut Node {
        &mut self.0[aspect as usize]
    }
}
