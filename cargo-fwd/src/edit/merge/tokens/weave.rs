//! The three-way merge of atoms. The source's old code is the base, from which both the source's edit
//! and the target depart.

use std::collections::BTreeSet;
use std::ops::Range;

use super::align::{Alignment, Hunk};
use super::code::{Code, Kind};
use super::{Obstacle, Reason, Versions, scope};

/// An atom of the merged code, and where it is in the source and in the target.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strand {
    pub(crate) source: Option<usize>,
    pub(crate) target: Option<usize>,
}

pub(crate) struct Loom<'c> {
    pub(crate) code: &'c Versions,
    /// From the source's old code to its new.
    pub(crate) edit: Alignment,
    /// From the source's old code to the target.
    pub(crate) twins: Alignment,
    /// From the target's old code to its new.
    own: Alignment,
    /// Those that the target declares.
    variables: BTreeSet<String>,
}

/// Hunks of the edit and of the twins' difference that touch the same atoms of the base.
#[derive(Debug)]
struct Knot {
    base: Range<usize>,
    edits: Vec<Hunk>,
    differences: Vec<Hunk>,
}

impl Knot {
    /// What stands for its part of the base on the side that these hunks lead to.
    fn side(&self, hunks: &[Hunk]) -> Option<Range<usize>> {
        let (first, last) = (hunks.first()?, hunks.last()?);
        let start = first.new.start - (first.old.start - self.base.start);
        Some(start..last.new.end + (self.base.end - last.old.end))
    }
}

impl<'c> Loom<'c> {
    pub(crate) fn new(code: &'c Versions) -> Self {
        let mut edit = Alignment::of_edit(&code.base, &code.source);
        let twins = Alignment::new(&code.base, &code.target);
        // A borrow of something else is a new borrow, whatever stood there before.
        for (old, new) in edit.pairs().collect::<Vec<_>>() {
            let is_slot = code.base.atoms[old].kind == Kind::Slot && twins.forth[old].is_some();
            if is_slot && edit.forth.get(old + 1) != Some(&Some(new + 1)) {
                edit.unlink(old);
            }
        }
        let own = Alignment::of_edit(&code.old_target, &code.target);
        Self { code, edit, twins, own, variables: scope::declared(&code.target) }
    }

    /// Makes the edit of each hunk, where the target does not have it yet.
    pub(crate) fn weave(&self) -> Result<Vec<Strand>, Obstacle> {
        let mut strands = Vec::new();
        let mut done = 0;
        for knot in self.knots() {
            strands.extend((done..knot.base.start).map(|at| self.kept(at)));
            done = knot.base.end;
            match (knot.side(&knot.edits), knot.side(&knot.differences)) {
                (Some(source), Some(target)) => strands.extend(self.untie(&knot, source, target)?),
                (Some(source), None) if self.extends_another_type(&knot) => {
                    return Err(Obstacle { reason: Reason::Differs, source, target: 0..0 });
                }
                (Some(source), None) => strands.extend(self.respelled(&knot, source)),
                (None, target) => strands.extend(of_target(target.unwrap_or_default())),
            }
        }
        strands.extend((done..self.code.base.atoms.len()).map(|at| self.kept(at)));
        self.hoisted(self.balanced(strands))
    }

    /// The target's signature or body, or both, made anew from the source's.
    pub(crate) fn rewoven(&self, has_signature: bool, has_body: bool) -> Vec<Strand> {
        let Versions { source, target, .. } = self.code;
        let part = |is_anew: bool, own: Range<usize>, other: Range<usize>| match is_anew {
            true => self.overwritten(own),
            false => of_target(other).collect(),
        };
        let signature = part(has_signature, 0..source.body(), 0..target.body());
        let body =
            part(has_body, source.body()..source.atoms.len(), target.body()..target.atoms.len());
        [signature, body].concat()
    }

    /// Whether an edit adds a last argument to a type, where the target has another type.
    fn extends_another_type(&self, knot: &Knot) -> bool {
        let (Versions { base, target, .. }, at) = (self.code, knot.base.start);
        let Some(twin) = self.twins.forth.get(at).copied().flatten() else { return false };
        let owners = base.generic_owner(at).zip(target.generic_owner(twin));
        knot.base.is_empty()
            && base.at(at) == ">"
            && owners.is_some_and(|(own, other)| {
                base.atoms[own].key != target.atoms[other].key && base.before(own) != "struct"
            })
    }

    fn kept(&self, base: usize) -> Strand {
        Strand { source: self.edit.forth[base], target: self.twins.forth[base] }
    }

    /// The source's atoms, where the target is as the base was. An edit that the target has made in
    /// its own spelling stays.
    fn respelled(&self, knot: &Knot, source: Range<usize>) -> Vec<Strand> {
        let twins: Vec<usize> = knot.base.clone().filter_map(|at| self.twins.forth[at]).collect();
        let is_made = self.code.source.keys(source.clone())
            == self.code.base.keys(knot.base.clone())
            && twins.iter().any(|at| self.own.back[*at].is_none());
        let target = |nth: usize| is_made.then(|| twins[nth]);
        source
            .enumerate()
            .map(|(nth, at)| Strand { source: Some(at), target: target(nth) })
            .collect()
    }

    fn knots(&self) -> Vec<Knot> {
        let edits = self.edit.hunks().into_iter().map(|it| (it, true));
        let mut all: Vec<_> =
            edits.chain(self.twins.hunks().into_iter().map(|it| (it, false))).collect();
        all.sort_by_key(|(hunk, is_edit)| (hunk.old.start, hunk.old.end, !is_edit));
        let mut knots: Vec<Knot> = Vec::new();
        for (hunk, is_edit) in all {
            if !knots.last().is_some_and(|last| self.are_tied(last, &hunk, is_edit)) {
                knots.push(Knot {
                    base: hunk.old.clone(),
                    edits: Vec::new(),
                    differences: Vec::new(),
                });
            }
            let last = knots.len() - 1;
            let knot = &mut knots[last];
            knot.base.end = knot.base.end.max(hunk.old.end);
            if is_edit { &mut knot.edits } else { &mut knot.differences }.push(hunk);
        }
        knots
    }

    /// Whether a hunk is in the same place as the knot before it. Neighbours are, where both are new
    /// or where one takes away what the other leans on.
    fn are_tied(&self, knot: &Knot, hunk: &Hunk, is_edit: bool) -> bool {
        if hunk.old.start != knot.base.end {
            return hunk.old.start < knot.base.end;
        }
        let others = if is_edit { &knot.differences } else { &knot.edits };
        let Some(other) = others.last().filter(|it| it.old.end == hunk.old.start) else {
            return false;
        };
        let (edit, difference) = if is_edit { (hunk, other) } else { (other, hunk) };
        if edit.old.is_empty() && difference.old.is_empty() {
            return true;
        }
        let Versions { base, source, target, .. } = self.code;
        let is_clean_cut = match is_edit {
            true => target.is_boundary(difference.new.end) && source.is_boundary(edit.new.start),
            false => source.is_boundary(edit.new.end) && target.is_boundary(difference.new.start),
        };
        let removes_statement = edit.new.is_empty()
            && base.is_boundary(edit.old.start)
            && base.is_boundary(edit.old.end);
        !is_clean_cut && (removes_statement || self.is_fresh(&difference.new))
    }

    /// Whether the target's own edit made any of these atoms, or took any from among them.
    fn is_fresh(&self, atoms: &Range<usize>) -> bool {
        self.own.hunks().iter().any(|it| match it.new.is_empty() {
            true => (atoms.start..=atoms.end).contains(&it.new.start),
            false => it.new.start < atoms.end && atoms.start < it.new.end,
        })
    }

    fn untie(
        &self,
        knot: &Knot,
        source: Range<usize>,
        target: Range<usize>,
    ) -> Result<Vec<Strand>, Obstacle> {
        let code = self.code;
        let (wanted, present) =
            (code.source.keys(source.clone()), code.target.keys(target.clone()));
        if wanted == present {
            let both = source.zip(target);
            return Ok(both
                .map(|(own, other)| Strand { source: Some(own), target: Some(other) })
                .collect());
        }
        let obstacle = |reason| Obstacle { reason, source: source.clone(), target: target.clone() };
        if knot.edits.iter().all(|it| self.is_made(it)) {
            return Ok(of_target(target).collect());
        }
        if !knot.base.is_empty() && knot.differences.iter().all(|it| self.is_aside(it)) {
            let own = knot.differences.iter().flat_map(|it| of_target(it.new.clone()));
            return Ok(self.overwritten(source).into_iter().chain(own).collect());
        }
        if self.is_fresh(&target) {
            return Err(obstacle(Reason::BothEdited));
        }
        if knot.base.is_empty()
            && (self.are_statements(&source, &target)
                || knot.differences.iter().all(|it| self.is_aside(it)))
        {
            return Ok(of_source(source).chain(of_target(target)).collect());
        }
        let is_spelling =
            |side: &Code, atoms: &Range<usize>| atoms.clone().all(|at| is_spelling(side, at));
        let is_slight =
            |it: &Hunk, new: &Code| is_spelling(&code.base, &it.old) && is_spelling(new, &it.new);
        let is_inside =
            |edit: &Hunk, it: &Hunk| it.old.start <= edit.old.start && edit.old.end <= it.old.end;
        let is_moot = |edit: &Hunk| {
            (edit.new.is_empty() || is_slight(edit, &code.source))
                && knot.differences.iter().any(|it| is_inside(edit, it))
        };
        if knot.edits.iter().all(is_moot)
            && (target.is_empty() || knot.edits.iter().all(|it| is_slight(it, &code.source)))
        {
            return Ok(of_target(target).collect());
        }
        // What only the source had may go with the code around it, but is not brought back.
        let is_overwritten = |it: &Hunk| {
            it.old
                .clone()
                .all(|at| self.edit.forth[at].is_none() || self::is_spelling(&code.base, at))
                && is_spelling(&code.target, &it.new)
                && (is_slight(it, &code.target)
                    || !knot.edits.iter().any(|edit| is_inside(edit, it)))
        };
        match knot.differences.iter().all(is_overwritten) {
            true => Ok(self.overwritten(source)),
            false => Err(obstacle(Reason::Differs)),
        }
    }

    fn overwritten(&self, source: Range<usize>) -> Vec<Strand> {
        let twin = |at: usize| self.edit.back[at].and_then(|old| self.twins.forth[old]);
        source.map(|at| Strand { source: Some(at), target: twin(at) }).collect()
    }

    /// Whether the target's own edit has the same hunk.
    fn is_made(&self, edit: &Hunk) -> bool {
        let code = self.code;
        self.own.hunks().iter().any(|own| {
            code.old_target.keys(own.old.clone()) == code.base.keys(edit.old.clone())
                && code.target.keys(own.new.clone()) == code.source.keys(edit.new.clone())
        })
    }

    /// Whether both are whole statements, arms or fields, and too unlike to be one thing done twice.
    fn are_statements(&self, source: &Range<usize>, target: &Range<usize>) -> bool {
        let sides = [(&self.code.source, source), (&self.code.target, target)];
        let is_whole = |(side, atoms): &(&Code, &Range<usize>)| {
            let is_listed = side.at(atoms.start) == "," && side.is_boundary(atoms.start + 1);
            is_listed || (side.is_boundary(atoms.start) && side.is_boundary(atoms.end))
        };
        let [left, right] = sides.map(|(side, atoms)| substance(side, atoms.clone()));
        let in_common = left.intersection(&right).count();
        sides.iter().all(is_whole) && 2 * in_common <= left.len().min(right.len())
    }

    /// Whether a difference is whole statements that only the target has.
    fn is_own_statement(&self, difference: &Hunk) -> bool {
        let (target, atoms) = (&self.code.target, &difference.new);
        let is_whole = target.is_boundary(atoms.start)
            && target.before(atoms.end) != ","
            && target.is_boundary(atoms.end);
        let is_balanced =
            atoms.clone().all(|at| target.atoms[at].partner.is_none_or(|it| atoms.contains(&it)));
        difference.old.is_empty() && is_whole && is_balanced
    }

    /// The same, if they use no variable, and so mean the same whatever an edit does around them.
    fn is_aside(&self, difference: &Hunk) -> bool {
        let target = &self.code.target;
        let is_variable =
            |at: usize| target.is_free_name(at) && self.variables.contains(target.at(at));
        self.is_own_statement(difference)
            && self.own.back[difference.new.start].is_some()
            && !difference.new.clone().any(is_variable)
    }

    /// Moves each of the target's own statements out of the new code that the edit has opened before it.
    fn hoisted(&self, mut strands: Vec<Strand>) -> Result<Vec<Strand>, Obstacle> {
        let source = &self.code.source;
        let is_in_old_block =
            |at: usize| source.opener(at).is_none_or(|it| self.edit.back[it].is_some());
        for own in self.twins.hunks().into_iter().filter(|it| self.is_own_statement(it)) {
            let Some(start) = strands
                .iter()
                .position(|it| it.target == Some(own.new.start) && it.source.is_none())
            else {
                continue;
            };
            let end = (start + own.new.len()).min(strands.len());
            let ends_old_code = |it: &Strand| {
                it.target
                    .is_some_and(|at| it.source.is_none() || self.code.target.is_boundary(at + 1))
            };
            let added = strands[..start].iter().rev().take_while(|it| !ends_old_code(it)).count();
            let next = |nth: usize| strands[nth..].iter().find_map(|it| it.source);
            let places = || {
                (start - added..=start)
                    .rev()
                    .filter_map(|nth| Some((nth, next(nth)?)))
                    .filter(|it| source.is_boundary(it.1))
            };
            match places().find(|it| is_in_old_block(it.1)).or_else(|| places().next()) {
                Some((nth, _)) => strands[nth..end].rotate_right(end - start),
                None if !self.code.base.is_boundary(own.old.start) => {}
                None => {
                    return Err(Obstacle {
                        reason: Reason::Differs,
                        source: next(start).map_or(0..0, |at| at..at + 1),
                        target: own.new,
                    });
                }
            }
        }
        Ok(strands)
    }

    /// Drops each bracket whose partner was overwritten, if only one side had the two.
    fn balanced(&self, mut strands: Vec<Strand>) -> Vec<Strand> {
        let targets: BTreeSet<usize> = strands.iter().filter_map(|it| it.target).collect();
        strands.retain(|it| {
            let own = it.target.filter(|at| self.twins.back[*at].is_none() && it.source.is_none());
            let partner = own.and_then(|at| self.code.target.atoms[at].partner);
            partner.is_none_or(|at| targets.contains(&at) || self.twins.back[at].is_some())
        });
        strands
    }
}

fn of_source(atoms: Range<usize>) -> impl Iterator<Item = Strand> {
    atoms.map(|at| Strand { source: Some(at), target: None })
}

fn of_target(atoms: Range<usize>) -> impl Iterator<Item = Strand> {
    atoms.map(|at| Strand { source: None, target: Some(at) })
}

/// Whether twins may differ in this atom and still do the same.
fn is_spelling(code: &Code, at: usize) -> bool {
    let is_lifetime = |at: usize| code.atoms.get(at).is_some_and(|it| it.kind == Kind::Lifetime);
    let is_slot = |at: usize| code.atoms.get(at).is_some_and(|it| it.kind == Kind::Slot);
    match code.at(at) {
        "mut" | "ref" | "move" | "{" | "}" => true,
        "&" => is_slot(at + 1) || is_lifetime(at + 1),
        "*" => !code.atoms[at + 1..].first().is_some_and(|it| it.lead.space.contains(' ')),
        "<" | ":" => is_lifetime(at + 1),
        ">" => is_lifetime(at.wrapping_sub(1)),
        "," => is_lifetime(at.wrapping_sub(1)) || code.before(at) == "}",
        _ => is_lifetime(at) || is_slot(at),
    }
}

/// The names, values and operators in some atoms.
fn substance(code: &Code, atoms: Range<usize>) -> BTreeSet<&str> {
    let matters = |at: &usize| {
        let is_grammar = matches!(
            code.at(*at),
            "let" | "return" | "where" | "self" | "=" | ";" | "," | ":" | "." | "(" | ")"
        );
        !is_grammar && !is_spelling(code, *at)
    };
    atoms.filter(matters).map(|at| &*code.atoms[at].key).collect()
}
