//! The macros in the 2018 edition.

#![deny(warnings)]

use std::ops::{AddAssign, DerefMut, IndexMut, Sub};
use std::slice::{Iter, IterMut};

#[path = "../sample.rs"]
pub mod sample;
