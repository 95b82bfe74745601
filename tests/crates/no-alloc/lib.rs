//! The macros with neither `std` nor `alloc`. Check it on its own, or the workspace's other crates
//! turn those features on.

#![no_std]
#![deny(warnings)]

use core::ops::{AddAssign, DerefMut, IndexMut, Sub};
use core::slice::{Iter, IterMut};

#[path = "../sample.rs"]
pub mod sample;
