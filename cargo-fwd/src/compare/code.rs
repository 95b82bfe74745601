//! The kinds of difference, as findings and `differs` marks name them.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Code {
    Body,
    Signature,
    Member,
    Impl,
    Attribute,
    LostMut,
    Soundness,
    Edit,
}

impl Code {
    pub(crate) const ALL: [Self; 8] = [
        Self::Body,
        Self::Signature,
        Self::Member,
        Self::Impl,
        Self::Attribute,
        Self::LostMut,
        Self::Soundness,
        Self::Edit,
    ];

    pub(crate) fn id(self) -> &'static str {
        match self {
            Self::Body => "fwd::body",
            Self::Signature => "fwd::signature",
            Self::Member => "fwd::member",
            Self::Impl => "fwd::impl",
            Self::Attribute => "fwd::attribute",
            Self::LostMut => "fwd::lost_mut",
            Self::Soundness => "fwd::soundness",
            Self::Edit => "fwd::edit",
        }
    }

    /// As a `differs` mark has it.
    pub(crate) fn word(self) -> &'static str {
        self.id().trim_start_matches("fwd::")
    }
}
