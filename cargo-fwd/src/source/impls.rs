//! Impls by what their headers mean, and the names that tell items apart.

use std::collections::HashMap;

use rayon::prelude::*;

use super::file::Id;
use super::header::{Header, Term, outside, spell};
use super::index::{Group, Index, Table};
use super::item::{Item, Kind};
use super::resolve::Meaning;

impl<'i> Meaning<'i> {
    /// The same text for all that `is_like` it, unless they are versions under `cfg`.
    pub(crate) fn key(&self) -> String {
        self.items().first().map_or_else(|| self.name().to_owned(), |it| it.path())
    }

    /// What it is, once aliases are seen through.
    pub(crate) fn unaliased(self) -> Self {
        let target = |it: &Self| if let [alias] = it.items() { alias.aliased() } else { None };
        std::iter::successors(target(&self), target).take(8).last().unwrap_or(self)
    }
}

impl<'i> Header<Meaning<'i>> {
    fn is_like(&self, other: &Self) -> bool {
        self.paths().zip(other.paths()).all(|(one, other)| one.is_like(other))
    }

    fn paths(&self) -> impl Iterator<Item = &Meaning<'i>> {
        let terms = self.arguments.iter().chain(&self.ty);
        self.trait_
            .iter()
            .chain(terms.filter_map(|it| if let Term::Path(it) = it { Some(it) } else { None }))
    }

    /// The same text for impls that differ only in the arguments of their type.
    fn loose_shape(&self) -> String {
        let arguments = spell(&self.arguments, |it| it.name().to_owned(), |_| "_".to_owned());
        let name = self.trait_.as_ref().map_or("", Meaning::name);
        format!("~{:?} {name}{arguments}", self.borrow())
    }

    /// Whether one type may have both, as far as their first difference shows.
    fn may_overlap(&self, other: &Self) -> bool {
        let is_same = |pair: &(&Term<Meaning<'i>>, &Term<Meaning<'i>>)| match pair {
            (Term::Path(one), Term::Path(other)) => one.is_like(other),
            (Term::Parameter(_), Term::Parameter(_)) => true,
            (one, other) => one == other,
        };
        let is_open = |it: &Term<Meaning<'i>>| matches!(it, Term::Parameter(_)) || it.is(">");
        let difference = self.ty.iter().zip(&other.ty).find(|it| !is_same(it));
        self.trait_.iter().zip(&other.trait_).all(|(one, other)| one.is_like(other))
            && difference.is_none_or(|(one, other)| is_open(one) || is_open(other))
    }

    fn group(&self) -> String {
        self.subject().map(Meaning::key).unwrap_or_default()
    }
}

impl Index {
    fn group(&self, owner: usize, subject: String) -> Option<&Group> {
        self.groups
            .get()
            .or_else(|| {
                // No lock is held while threads are at work, since one of them may ask too.
                let groups = self.sorted_impls();
                Some(self.groups.get_or_init(|| groups))
            })?
            .get(&(owner, subject))
    }

    fn sorted_impls(&self) -> HashMap<(usize, String), Group> {
        let impls: Vec<Item<'_>> = self.items().filter(|it| it.kind() == Kind::Impl).collect();
        let keys = |item: &Item<'_>| {
            let subject =
                item.header().and_then(Header::subject).map(|it| item.resolve(it).unaliased());
            let mut keys = match subject {
                Some(Meaning::Own(types)) => types.iter().map(|it| it.path()).collect(),
                other => vec![other.as_ref().map(Meaning::key).unwrap_or_default()],
            };
            keys.dedup();
            keys.extend(item.behind_alias().map(|it| format!("={}", it.group())));
            keys
        };
        let all: Vec<Vec<String>> = impls.par_iter().map(keys).collect();
        let mut groups: HashMap<_, Group> = HashMap::new();
        for (item, keys) in impls.iter().zip(all) {
            for key in keys {
                groups.entry((item.file().owner, key)).or_default().impls.push(item.id);
            }
        }
        groups
    }

    /// Sorts the impls now, on all threads, and not on each that first asks for one.
    pub(crate) fn prepare(&self) {
        self.group(0, String::new());
    }

    fn by_shape(&self, impls: &[Id]) -> Table {
        let mut table = Table::new();
        for item in impls.iter().map(|id| self.item(*id)) {
            let Some(header) = item.resolved_header() else { continue };
            let shape = header.shape(|it| it.name().to_owned());
            let loose = header.loose_shape();
            for member in item.members() {
                table.entry(format!("{loose}::{}", member.name())).or_default().push(member.id);
                table.entry(format!("{shape}::{}", member.name())).or_default().push(member.id);
            }
            table.entry(loose).or_default().push(item.id);
            table.entry(shape).or_default().push(item.id);
        }
        table
    }
}

impl<'i> Item<'i> {
    /// The header of an impl, with what each path means.
    pub(crate) fn resolved_header(self) -> Option<Header<Meaning<'i>>> {
        Some(self.header()?.map(|path| self.resolve(path).unaliased()))
    }

    /// The type of this crate that an impl is for, behind any reference.
    pub(crate) fn subject(self) -> Option<Self> {
        self.resolve(self.header()?.subject()?).unaliased().items().first().copied()
    }

    /// The impls for a type, and for references to it.
    pub(crate) fn impls(self) -> Vec<Self> {
        let group = self.index.group(self.file().owner, self.path());
        let condition = self.condition();
        let all = group.into_iter().flat_map(|it| &it.impls).map(|id| self.index.item(*id));
        all.filter(|it| condition.is_always() || !it.condition().excludes(&condition)).collect()
    }

    /// The impls of this item's crate that have a header, under any `cfg`, or their members of a name.
    pub(crate) fn in_impls(self, header: &Header<Meaning<'i>>, member: Option<&str>) -> Vec<Self> {
        let shape = header.shape(|it| it.name().to_owned());
        self.in_table(header, shape, member, Header::is_like).collect()
    }

    /// Whether its crate has another impl with its header.
    pub(crate) fn is_one_of_several(self) -> bool {
        self.resolved_header().is_some_and(|header| {
            let shape = header.shape(|it| it.name().to_owned());
            self.in_table(&header, shape, None, Header::is_like).any(|it| it != self)
        })
    }

    /// As `in_impls`, but for each impl that may hold for the same type, whatever its arguments.
    pub(crate) fn in_overlapping_impls(
        self,
        header: &Header<Meaning<'i>>,
        member: Option<&str>,
    ) -> Vec<Self> {
        let alias = header.subject().and_then(|it| it.items().first()?.target());
        let real = alias.as_ref().filter(|_| header.trait_.is_none()).unwrap_or(header);
        let mut all: Vec<Self> =
            self.in_table(header, header.loose_shape(), member, Header::may_overlap).collect();
        if let Some(name) = member.filter(|_| header.trait_.is_none()) {
            all.extend(self.in_table(real, real.loose_shape(), member, Header::may_overlap));
            let group = self.index.group(self.file().owner, format!("={}", real.group()));
            let others = group.into_iter().flat_map(|it| &it.impls).map(|id| self.index.item(*id));
            let others =
                others.filter(|it| it.behind_alias().is_some_and(|it| it.may_overlap(real)));
            all.extend(others.flat_map(|it| it.find(name)));
        }
        all
    }

    /// The header of an inherent impl for an alias with arguments, with the type in its place.
    fn behind_alias(self) -> Option<Header<Meaning<'i>>> {
        self.header().filter(|it| it.trait_.is_none()).and(self.subject()?.target())
    }

    /// What a type alias stands for, as the header of an impl.
    fn target(self) -> Option<Header<Meaning<'i>>> {
        let words =
            (self.kind() == Kind::Type && self.body().is_none()).then(|| self.signature())?;
        let rest = words.get(words.iter().position(|it| *it == "type")? + 2..words.len() - 1)?;
        let sign = outside(rest).find(|at| rest[*at] == "=")?;
        let header = Header::read(&[&["impl"], &rest[..sign], &rest[sign + 1..]].concat());
        Some(header.map(|path| self.resolve(path).unaliased()))
    }

    fn in_table(
        self,
        header: &Header<Meaning<'i>>,
        shape: String,
        member: Option<&str>,
        accepts: fn(&Header<Meaning<'i>>, &Header<Meaning<'i>>) -> bool,
    ) -> impl Iterator<Item = Self> {
        let key = member.map_or_else(|| shape.clone(), |name| format!("{shape}::{name}"));
        let group = self.index.group(self.file().owner, header.group());
        let table = group.map(|it| it.by_shape.get_or_init(|| self.index.by_shape(&it.impls)));
        let ids = table.and_then(|it| it.get(&key)).into_iter().flatten();
        ids.map(move |id| self.index.item(*id)).filter(move |item| {
            let block = if member.is_some() { item.parent() } else { Some(*item) };
            block.and_then(Self::resolved_header).is_some_and(|it| accepts(&it, header))
        })
    }

    /// Its path from its crate. That of an impl and its members says what the impl is, not where.
    pub(crate) fn path(self) -> String {
        let template = self.template().map(|it| format!("{}!", it.name())).unwrap_or_default();
        match (self.resolved_header(), self.parent()) {
            (Some(header), _) => {
                format!("{}::{template}<{}>", self.root().path(), header.shape(Meaning::key))
            }
            (None, Some(parent)) => format!("{}::{template}{}", parent.path(), self.name()),
            (None, None) if self.owner().is_lib => self.owner().name.clone(),
            (None, None) => self.file().shown.clone(),
        }
    }

    /// What it goes by in any revision of the tree: its kind, path and `cfg`.
    pub(crate) fn key(self) -> String {
        format!("{:?} {} if {}", self.kind(), self.path(), self.condition())
    }
}
