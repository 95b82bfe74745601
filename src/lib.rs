//! Holds the tests and examples of the workspace, and runs the Rust blocks of its pages as doctests.

macro_rules! pages {
    ($($name:ident = $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme = "../README.md",
    architecture = "../docs/architecture.md",
    cxx = "../docs/cxx.md",
    guide = "../docs/guide.md",
    migrating = "../docs/migrating.md",
    performance = "../docs/performance.md",
    reference = "../docs/reference.md",
}
