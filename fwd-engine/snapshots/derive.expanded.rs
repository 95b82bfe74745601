impl Account {
    /// Shown on statements.
    #[inline]
    pub const fn owner(&self) -> &String {
        &self.owner
    }
    /// Shown on statements.
    #[inline]
    pub const fn owner_mut(&mut self) -> &mut String {
        &mut self.owner
    }
    /// Shown on statements.
    #[inline]
    pub fn into_owner(self) -> String {
        self.owner
    }
    /// Shown on statements.
    #[inline]
    pub fn set_owner(&mut self, value: String) -> &mut Self {
        self.owner = value;
        self
    }
    /// Gets `note`.
    #[inline]
    pub fn note(&self) -> ::core::option::Option<&<String as ::core::ops::Deref>::Target>
    where
        String: ::core::ops::Deref,
    {
        self.note.as_deref()
    }
}
impl Shape {
    #[inline]
    const fn is_rect(&self) -> ::core::primitive::bool {
        ::core::matches!(self, Self::Rect { .. })
    }
    #[inline]
    const fn as_rect(&self) -> ::core::option::Option<(&u32, &u32)> {
        match self {
            Self::Rect { width: value0, height: value1 } => {
                ::core::option::Option::Some((value0, value1))
            }
            _ => ::core::option::Option::None,
        }
    }
    #[inline]
    const fn as_rect_mut(&mut self) -> ::core::option::Option<(&mut u32, &mut u32)> {
        match self {
            Self::Rect { width: value0, height: value1 } => {
                ::core::option::Option::Some((value0, value1))
            }
            _ => ::core::option::Option::None,
        }
    }
    #[inline]
    fn into_rect(self) -> ::core::result::Result<(u32, u32), Self> {
        match self {
            Self::Rect { width: value0, height: value1 } => {
                ::core::result::Result::Ok((value0, value1))
            }
            other => ::core::result::Result::Err(other),
        }
    }
    #[inline]
    const fn is_empty(&self) -> ::core::primitive::bool {
        ::core::matches!(self, Self::Empty { .. })
    }
}
