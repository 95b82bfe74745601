//! Makes the edit of one item's code on its twin.

use std::collections::BTreeMap;
use std::ops::Range;

use super::spell::Speller;
use super::tokens::code::{Code, Kind};
use super::tokens::layout::Layout;
use super::tokens::weave::{Loom, Strand};
use super::tokens::{Obstacle, Reason, Versions, scope, words};

/// The parts in which the twins did the same before the edit, however they were spelled.
#[derive(Clone, Copy, Default)]
pub(super) struct InStep {
    pub(super) signature: bool,
    pub(super) body: bool,
}

pub(super) fn merge(
    mut code: Versions,
    speller: &mut Speller<'_>,
    in_step: InStep,
) -> Result<Code, Obstacle> {
    speller.names.extend(scope::renamed(&code.base, &code.old_target));
    for side in [&mut code.old_target, &mut code.target] {
        call_alike(side, &speller.names);
    }
    let loom = Loom::new(&code);
    let woven = loom.weave().and_then(|it| write(&loom, &it, speller));
    let Err(Obstacle { reason: Reason::Differs, .. }) = woven else { return woven };
    // Twins that differ only in spelling can take the source's.
    let parts = |it: &Code| [0..it.body(), it.body()..it.atoms.len()];
    let is_edited = |old: &Code, new: &Code, part: usize| {
        let texts =
            |it: &Code| parts(it)[part].clone().map(|at| it.at(at).to_owned()).collect::<Vec<_>>();
        texts(old) != texts(new)
    };
    let is_free = |part: usize| !is_edited(&code.old_target, &code.target, part);
    let [signature, body] = [0, 1].map(|part| is_edited(&code.base, &code.source, part));
    if signature && !(in_step.signature && is_free(0)) || body && !(in_step.body && is_free(1)) {
        return woven;
    }
    write(&loom, &loom.rewoven(signature, body), speller).or(woven)
}

/// All of the source, for a twin that is new.
pub(super) fn translate(
    source: Code,
    indent: &str,
    speller: &Speller<'_>,
) -> Result<Code, Obstacle> {
    let nothing = Code::new("", indent, source.edition);
    let code =
        Versions { base: nothing.clone(), source, old_target: nothing.clone(), target: nothing };
    let loom = Loom::new(&code);
    write(&loom, &loom.rewoven(true, true), speller)
}

/// Gives the target's variables the keys of the source's.
fn call_alike(target: &mut Code, names: &BTreeMap<String, String>) {
    for at in 0..target.atoms.len() {
        let is_name = target.is_free_name(at) || target.before(at) == "fn";
        if let Some((name, _)) = names.iter().find(|(_, own)| is_name && *own == target.at(at)) {
            let atom = &mut target.atoms[at];
            atom.key = if atom.kind == Kind::Word { words::stem(name) } else { name.clone() };
        }
    }
}

fn write(loom: &Loom<'_>, strands: &[Strand], speller: &Speller<'_>) -> Result<Code, Obstacle> {
    let code = loom.code;
    let mut texts = speller.spell(code, strands)?;
    follow_renames(code, strands, &mut texts, &speller.names);
    let merged =
        code.target.like(&Layout::new(loom, strands, &|it| speller.prose(it)).write(&texts)?);
    let differs = || Obstacle { reason: Reason::Differs, ..first_edit(loom) };
    let was_rust = code.source.syntax().is_some()
        && (code.target.atoms.is_empty() || code.target.syntax().is_some());
    if was_rust
        && (merged.syntax().is_none()
            || scope::dangling(&merged, [&code.source, &code.target]).is_some())
    {
        return Err(differs());
    }
    if let Some(at) = captured(code, strands, &texts) {
        let why = format!("its twin has a `{}` of its own", code.source.at(at));
        return Err(Obstacle::at(at, Reason::Because(why)));
    }
    Ok(merged)
}

fn first_edit(loom: &Loom<'_>) -> Obstacle {
    let source: Range<usize> =
        loom.edit.hunks().first().map(|it| it.new.clone()).unwrap_or_default();
    Obstacle { reason: Reason::Differs, source, target: 0..0 }
}

/// What the edit has renamed is renamed in the target's own code too.
fn follow_renames(
    code: &Versions,
    strands: &[Strand],
    texts: &mut [String],
    names: &BTreeMap<String, String>,
) {
    for (old, new) in scope::renamed(&code.base, &code.source) {
        let old = names.get(&old).unwrap_or(&old);
        for (strand, text) in strands.iter().zip(&mut *texts) {
            if text == old && strand.target.is_some_and(|at| code.target.is_free_name(at)) {
                text.clone_from(&new);
            }
        }
    }
}

/// A variable that the edit declares, and that would hide one which only the target has.
fn captured(code: &Versions, strands: &[Strand], texts: &[String]) -> Option<usize> {
    let [old, new, own] = [&code.base, &code.source, &code.old_target].map(scope::declared);
    let mut rivals = new.iter().filter(|it| !old.contains(*it) && own.contains(*it));
    rivals.find_map(|name| {
        let uses = || strands.iter().zip(texts).filter(|(_, text)| *text == name).map(|(it, _)| it);
        let is_own = |it: &Strand| {
            it.target.is_some_and(|at| code.target.is_free_name(at))
                && it.source.is_none_or(|at| code.source.at(at) != name)
        };
        let mut from_first = uses().skip_while(|it| it.target.is_some());
        from_first.next()?.source.filter(|_| from_first.any(is_own))
    })
}
