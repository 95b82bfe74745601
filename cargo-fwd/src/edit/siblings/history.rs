//! Asks git whether a stale sibling has an edit of its own, which `sync` would undo.
//!
//! It goes back from `HEAD` until the sibling was in step as it is now, or had no mark, or was
//! something else. In the last case somebody changed it under its mark, and not to bring it in step.

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

use super::Link;
use super::body::is_placeholder;
use super::change::{Change, Obstacle, Proof, label};
use super::ledger::{Ledger, fingerprint};
use super::past::Past;
use crate::report::Problem;
use crate::source::git::{Repository, Revision};
use crate::source::index::Index;
use crate::source::item::{Item, Kind};
use crate::source::lex;

/// How many commits that touch a sibling or its twin are gone through.
const MOST_COMMITS: usize = 200;

pub(crate) struct History {
    repository: Repository,
    head: Revision,
    ledger: Ledger,
}

/// A sibling, and the changes that would replace some of it.
struct Stale<'s, 'c, 'i> {
    link: Link<'i>,
    changes: &'s mut [&'c mut Change<'i>],
}

enum Verdict {
    Unedited,
    Edited,
    /// It was there as another item, and the mark was another family's.
    Stranger,
    /// It was as it is now, and stale then too.
    Older,
}

impl History {
    /// There is none with no git, or before the first commit.
    pub(crate) fn find(root: &Path) -> Option<Self> {
        let repository = Repository::find(root).ok()?;
        let head = repository.head()?;
        Some(Self { ledger: Ledger::read(repository.folder()), repository, head })
    }

    /// Notes that these siblings are in step as they stand. If that fails, a later run takes them
    /// for edited, which loses nothing.
    pub(crate) fn remember(self, links: &[Link<'_>]) {
        let is_owned =
            |it: &&Link<'_>| matches!(it.sibling.kind(), Kind::Function | Kind::Type | Kind::Macro);
        let entries: Vec<_> =
            links.par_iter().filter(is_owned).map(|it| Ledger::entry(it.sibling)).collect();
        _ = self.ledger.add(&entries);
    }

    /// Gives an obstacle to each change that would undo an edit, and takes away each that the
    /// commits disprove.
    pub(crate) fn judge<'i>(
        &self,
        index: &'i Index,
        mut changes: Vec<&mut Change<'i>>,
    ) -> Result<(), Problem> {
        changes
            .retain(|it| replaces_code(it) && !it.obstacle.as_ref().is_some_and(Obstacle::is_firm));
        let each = changes.chunk_by_mut(|one, other| one.existing == other.existing);
        let mut open: Vec<Stale<'_, '_, 'i>> = each
            .filter_map(|changes| {
                let link = Link { sibling: changes[0].existing?, written: changes[0].written };
                Some(Stale { link, changes })
            })
            .collect();
        let mut next = Some(self.head.clone());
        for _ in 0..MOST_COMMITS {
            let Some(revision) = next.filter(|_| !open.is_empty()) else { break };
            let overlay = self.repository.overlay(&revision)?;
            let files = files_of(open.iter().map(|it| it.link));
            let changed: HashSet<_> = overlay.keys().cloned().collect();
            let then = Arc::new(index.with(overlay));
            let past = Past::of(&then, index, &|it| files.contains(it) || changed.contains(it));
            let is_open = |stale: &mut Stale<'_, '_, 'i>| {
                let then = past.link(stale.link);
                if let Some(then) = then {
                    stale.changes.iter_mut().for_each(|it| lift_doubt(it, then, &past));
                }
                let verdict = self.verdict(stale, then, &past, revision == self.head);
                let first = &mut stale.changes[0];
                match (&verdict, then) {
                    (Verdict::Edited, _) => first.obstacle = Some(self.own_edit(first, &revision)),
                    (Verdict::Stranger, Some(then)) => first.obstacle = Some(stranger(first, then)),
                    _ => {}
                }
                matches!(verdict, Verdict::Older)
            };
            open =
                open.into_par_iter().filter_map(|mut it| is_open(&mut it).then_some(it)).collect();
            let files = files_of(open.iter().filter_map(|it| past.link(it.link)));
            next = open.first().and_then(|_| self.repository.before_change(&revision, &files));
        }
        Ok(())
    }

    /// `then` is what its family was.
    fn verdict(
        &self,
        stale: &Stale<'_, '_, '_>,
        then: Option<Link<'_>>,
        past: &Past<'_>,
        is_head: bool,
    ) -> Verdict {
        let now = stale.link.sibling;
        if [now].into_iter().chain(then.map(|it| it.sibling)).any(|it| self.ledger.has(it, now)) {
            return Verdict::Unedited;
        }
        let Some(Link { sibling: then, .. }) = then else {
            let mut marked = stale.link.written.enclosing().filter(|it| it.is_marked());
            // A mark that is not committed counts from when the tool saw its family in step.
            let was_marked = marked.any(|it| past.item(it).is_some_and(Item::is_marked))
                || (is_head && self.ledger.knows(now));
            let is_edited = was_marked && past.item(now).is_none_or(|then| !stale.was_in(then));
            return if is_edited { Verdict::Edited } else { Verdict::Unedited };
        };
        match (past.stale.get(&then), stale.was_in(then)) {
            (None, true) => Verdict::Unedited,
            (Some(_), true) => Verdict::Older,
            (Some(made), false) if *made == fingerprint(now) => Verdict::Unedited,
            _ if then.key() != now.key() && past.item(now).is_some() => Verdict::Stranger,
            _ => Verdict::Edited,
        }
    }

    /// `revision` is the last one without it.
    fn own_edit(&self, change: &Change<'_>, revision: &Revision) -> Obstacle {
        let [name, written] = change.names();
        let since = if *revision == self.head {
            String::new()
        } else {
            format!(" --since {}", revision.short())
        };
        let problem = Problem::new(format!("`{name}` has an edit of its own, which `sync` would undo"))
            .at(change.spot())
            .label(change.written.spot(), "it is made from this")
            .help(format!("`cargo fwd carry{since}` makes that edit in `{written}` too; if the two are meant to differ, remove the mark"))
            .note("`cargo fwd sync --overwrite` discards the edit");
        Obstacle { problem, proof: Proof::None }
    }
}

/// Whether there is anything to lose.
pub(crate) fn replaces_code(change: &Change<'_>) -> bool {
    !change.splice.range.is_empty() && change.existing.is_some_and(|it| !is_placeholder(it))
}

fn stranger(change: &Change<'_>, then: Link<'_>) -> Obstacle {
    let [written, old] = [change.written, then.written].map(label);
    let problem = Problem::new(format!(
        "`{}` was no sibling before the mark of `{old}` passed to `{written}`",
        change.label
    ));
    let problem =
        problem.at(change.spot()).label(change.written.spot(), "it would be made from this");
    Obstacle::doubt(
        problem.help("remove the mark, or name the sibling with `shared = name`"),
        Proof::None,
    )
}

/// `then` is what its family was.
fn lift_doubt(change: &mut Change<'_>, then: Link<'_>, past: &Past<'_>) {
    let Some(now) = change.existing else { return };
    change.obstacle.take_if(|obstacle| match &obstacle.proof {
        Proof::Signatures => {
            !past.stale.contains_key(&then.sibling)
                && then.sibling.signature() == now.signature()
                && then.written.signature() == change.written.signature()
        }
        Proof::Field(name) => {
            lex::words(then.written.text()).windows(2).any(|it| it == [name, ":"])
        }
        Proof::Impossible | Proof::None => false,
    });
}

fn files_of<'i>(links: impl Iterator<Item = Link<'i>>) -> HashSet<&'i Path> {
    links.flat_map(|it| [it.sibling, it.written]).map(|it| &*it.file().path).collect()
}

impl Stale<'_, '_, '_> {
    /// Whether an earlier version of the sibling has all that its changes replace.
    fn was_in(&self, then: Item<'_>) -> bool {
        let now = self.link.sibling;
        if fingerprint(then) == fingerprint(now) {
            return true;
        }
        let text = now.file().text();
        let old = lex::words(then.text()).concat();
        // A field's type is known by the name before it.
        let is_old = |change: &&mut Change<'_>| {
            let range = change.splice.range.clone();
            let before = lex::words(&text[now.file().line_start(range.start)..range.start]);
            let name = before.last_chunk::<2>().filter(|it| it[1] == ":").map_or(&[][..], |it| it);
            old.contains(&[name, &lex::words(&text[range])].concat().concat())
        };
        now.kind() == Kind::Type && self.changes.iter().all(is_old)
    }
}
