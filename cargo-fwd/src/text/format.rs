//! The pieces of `plan`, as `edit::format` takes them.

use crate::edit::format::{self, Holder};
use crate::parsed::file::Identity;
use crate::report::Problem;

#[derive(Clone)]
pub(crate) struct Piece {
    pub(crate) text: String,
    pub(crate) indent: String,
    pub(crate) depth: usize,
    pub(crate) is_member: bool,
}

pub(crate) fn all(pieces: &mut [&mut Piece], file: &Identity) -> Result<(), Problem> {
    let new = pieces.iter().map(|piece| format::Piece {
        text: piece.text.clone(),
        indent: piece.indent.clone(),
        depth: piece.depth,
        holder: if piece.is_member { Holder::Impl } else { Holder::Module },
        crate_root: file.path.clone(),
        edition: file.origin.edition,
        replaces: None,
    });
    let mut new: Vec<format::Piece> = new.collect();
    let failure = format::all(&mut new);
    pieces.iter_mut().zip(new).for_each(|(piece, new)| piece.text = new.text);
    failure.map_or(Ok(()), Err)
}
