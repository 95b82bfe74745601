//! Holds the tests and examples of the workspace, and runs as doctests the pages that fwd-core lacks.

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
    performance = "../docs/performance.md",
}
