//! Bindings to real C++, for the tests of `fwd-cxx`.

#![deny(warnings)]

include!(concat!(env!("OUT_DIR"), "/bridge.rs"));

/// Every overload set of `binding.tsv`.
pub mod overloads {
    include!(concat!(env!("OUT_DIR"), "/overloads.rs"));
}

/// Ordinary bridges, which build with no warning.
pub mod proved {
    include!(concat!(env!("OUT_DIR"), "/proved.rs"));
}

/// Valid bridges of the less usual kinds.
pub mod unusual {
    include!(concat!(env!("OUT_DIR"), "/unusual.rs"));
}
