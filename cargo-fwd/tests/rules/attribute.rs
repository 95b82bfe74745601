pub struct S(Vec<u8>);

impl S {
    pub fn gated(&self) -> &[u8] { &self.0 }
    #[cfg(feature = "std")] //~ attribute `gated` is in every build
    pub fn gated_mut(&mut self) -> &mut [u8] { &mut self.0 }

    pub fn newer(&self) -> &[u8] { &self.0 }
    #[cfg(feature = "rustc_1_83")] //? attribute rustc_1_83
    pub fn newer_mut(&mut self) -> &mut [u8] { &mut self.0 }

    #[cfg(all(a, b))]
    pub fn same(&self) -> &[u8] { &self.0 }
    #[cfg(b)]
    #[cfg(a)]
    #[allow(clippy::all)]
    pub fn same_mut(&mut self) -> &mut [u8] { &mut self.0 }

    #[deprecated = "index it"]
    pub fn old(&self) -> &[u8] { &self.0 }
    pub fn old_mut(&mut self) -> &mut [u8] { &mut self.0 } //~ attribute only `old` has `#[deprecated]`

    #[cfg_attr(debug_assertions, track_caller)]
    pub fn at(&self, at: usize) -> &u8 { &self.0[at] }
    pub fn at_mut(&mut self, at: usize) -> &mut u8 { &mut self.0[at] } //~ attribute track_caller

    #[inline]
    #[must_use]
    pub fn hints(&self) -> &[u8] { &self.0 }
    pub fn hints_mut(&mut self) -> &mut [u8] { &mut self.0 } //? attribute `#[inline]` and `#[must_use]`
}
