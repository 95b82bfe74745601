//! A mutable twin that is too much like the shared one: it hands out `&T`, takes `&self`, or starts
//! from `as_ptr()`.
//!
//! It was copied, and one `mut` was never added. At best it cannot write. Around `unsafe`, it writes
//! through a pointer that may only read, or lends the same place twice.
//!
//! ```
//! pub struct Stack(Vec<u8>);
//! impl Stack {
//!     pub fn top(&self) -> Option<&u8> { self.0.last() }
//!     pub fn top_mut(&mut self) -> Option<&u8> { self.0.last() }
//! }
//! ```

use super::case::Case;
use super::finding::{Finding, Weight};
use crate::compare::normal::says_mut;
use crate::compare::parts::Aspect;
use crate::compare::tree::{Kind, Node};
use crate::compare::{Code, SIDES, helpers, types};
use crate::families::Side;
use crate::source::header::Borrow;
use crate::source::item::{Item, Kind as ItemKind};

/// Types whose `as_ptr` gives a pointer that may only read.
const READ_THROUGH_AS_PTR: [&str; 6] =
    ["MaybeUninit", "SmallVec", "String", "Vec", "ArrayVec", "str"];

pub(super) fn check<'i>(case: &Case<'_, 'i>) -> Vec<Finding<'i>> {
    let found = match case.kind() {
        ItemKind::Function => {
            [shared_result(case), shared_receiver(case), read_only_pointer(case), long_loan(case)]
        }
        ItemKind::Type if case.item(Side::Mutable).block().is_some() => {
            [shared_result(case), None, None, None]
        }
        _ => return Vec::new(),
    };
    found.into_iter().flatten().collect()
}

fn shared_result<'i>(case: &Case<'_, 'i>) -> Option<Finding<'i>> {
    let mutable = case.item(Side::Mutable);
    let [shared, own] = case.twins.written(Aspect::Result);
    let of_mutable_type = mutable.block().is_some_and(|it| {
        says_mut(&it.subject_label()) && it.header().is_some_and(|it| it.borrow() != Borrow::Shared)
    });
    let should_lend = match case.kind() {
        ItemKind::Function => {
            says_mut(mutable.name())
                && !lends_to_a_callback(case)
                && !case.follows_a_trait(Side::Mutable)
        }
        _ => {
            says_mut(mutable.name())
                || (of_mutable_type && matches!(mutable.name(), "Item" | "IntoIter"))
        }
    };
    let is_view = |ty: &Item<'i>| ty.signature().iter().any(|it| it.starts_with('\''));
    let has_mutable_twin = |ty: &Node| {
        types::named(mutable, ty).filter(is_view).is_some_and(|it| {
            it.parent()
                .is_some_and(|scope| scope.find(&format!("{}Mut", it.name())).next().is_some())
        })
    };
    let is_shared = |it: &Node| {
        (it.kind == Kind::Reference && it[0].text != "static")
            || it.kind == Kind::Pointer
            || has_mutable_twin(it)
    };
    let is_copy = shared.is_same(own) && !own.has(|it| it.is_mut || says_mut(&it.text));
    let part =
        own.walk().find(|_| should_lend && is_copy).and(own.walk().find(|it| is_shared(it)))?;
    // Where the shared twin needs `&mut self` too, `mut` says what is done and not what is given.
    let changes = case.written(Side::Mutable, Aspect::Body).has(|it| it.kind == Kind::Assign);
    let weight = if case.bodies_agree() && !changes { Weight::Suspect } else { Weight::Pedantic };
    let what = format!(
        "{} hands out {}, as its shared twin does",
        case.name(Side::Mutable),
        case.quote(Side::Mutable, &part.bytes)
    );
    let finding = case.finding(Code::LostMut, weight, what).known_as("result");
    Some(finding.at_both(&[shared.bytes.clone(), own.bytes.clone()]))
}

/// As `map_mut` does, whose `mut` says nothing of its result.
fn lends_to_a_callback(case: &Case<'_, '_>) -> bool {
    case.written(Side::Mutable, Aspect::Bounds).has(|it| it.kind == Kind::Reference && it.is_mut)
}

/// A lock or a cell is there to lend mutably from `&self`, and a pointer lends nothing.
fn shared_receiver<'i>(case: &Case<'_, 'i>) -> Option<Finding<'i>> {
    let receivers = case.twins.written(Aspect::Receiver);
    let is_shared = |it: &&Node| it.kind == Kind::Reference && !it.is_mut;
    if case.are_namesakes()
        || !receivers.iter().all(is_shared)
        || case.is_unsafe(Side::Mutable)
        || !case.uses_unsafe(Side::Mutable)
    {
        return None;
    }
    let result = case.result(Side::Mutable);
    let borrows_otherwise = case
        .written(Side::Mutable, Aspect::Parameters)
        .children
        .iter()
        .any(|it| it.kind == Kind::Reference && it.is_mut);
    let lends = result.has(|it| it.kind == Kind::Reference && it.is_mut);
    let is_copy = !case.twins.normal(Aspect::Body)[Side::Mutable].has_mut()
        && !result.has(|it| it.kind == Kind::Pointer || says_mut(&it.text));
    if borrows_otherwise
        || !case.bodies_agree()
        || !(lends || is_copy)
        || case.follows_a_trait(Side::Mutable)
    {
        return None;
    }
    let what = format!("{} takes `&self`, as its shared twin does", case.name(Side::Mutable));
    let finding = case.finding(Code::LostMut, Weight::Unsound, what).known_as("receiver");
    let finding = finding.at_both(&receivers.map(|it| it.bytes.clone()));
    Some(finding.note("two calls can then have mutable access at once, and its `unsafe` keeps the compiler from seeing that"))
}

fn read_only_pointer<'i>(case: &Case<'_, 'i>) -> Option<Finding<'i>> {
    let body = case.written(Side::Mutable, Aspect::Body);
    let start =
        body.walk().filter_map(made_mutable).map(without_casts).find(|it| only_reads(case, it))?;
    let is_like = |it: &&Node| it.label() == start.label() && it.size() == start.size();
    let shared = case.written(Side::Shared, Aspect::Body).walk().find(is_like);
    let what = format!(
        "{} makes its `*mut` from {}, which only reads",
        case.name(Side::Mutable),
        case.quote(Side::Mutable, &start.bytes)
    );
    let finding = case.finding(Code::LostMut, Weight::Unsound, what).known_as("pointer");
    let finding = finding
        .at_both(&[shared.map(|it| it.bytes.clone()).unwrap_or_default(), start.bytes.clone()]);
    Some(finding.note("a pointer that comes from a shared borrow may not be written through"))
}

/// What is cast to a `*mut`.
fn made_mutable(node: &Node) -> Option<&Node> {
    let is_cast = node.kind == Kind::Cast && node[1].kind == Kind::Pointer && node[1].is_mut;
    (is_cast || node.is(Kind::Method, "cast_mut")).then(|| &node[0])
}

fn without_casts(pointer: &Node) -> &Node {
    match (pointer.kind, &*pointer.text) {
        (Kind::Cast, _) | (Kind::Method, "add" | "cast" | "offset") => without_casts(&pointer[0]),
        _ => pointer,
    }
}

/// `NonNull` and the cells have an `as_ptr` too, and theirs may write.
fn only_reads(case: &Case<'_, '_>, start: &Node) -> bool {
    let gives_shared = case.written(Side::Shared, Aspect::Result).kind == Kind::Reference;
    if start.kind == Kind::Borrow {
        return !start.is_mut;
    } else if helpers::own_method(start) == Some(case.item(Side::Shared).name()) && gives_shared {
        return true;
    } else if !start.is(Kind::Method, "as_ptr") {
        return false;
    }
    let base = &start[0];
    let declared = match base.kind {
        Kind::Field if base[0].is(Kind::Name, "self") => {
            types::field(case.item(Side::Mutable), &base.text, case.readings)
        }
        Kind::Name if base.text == "self" => return holds_a_buffer(case),
        _ => None,
    };
    let has_length = |it: &Node| it.is(Kind::Method, "len") && it[0].is_same(base);
    match declared {
        Some(ty) => is_buffer(&ty),
        None => {
            base.kind == Kind::Local && case.written(Side::Mutable, Aspect::Body).has(has_length)
                || parameter(case, base).is_some_and(is_buffer)
        }
    }
}

/// Whether `self` has its elements in a field, and not behind a pointer of its own.
fn holds_a_buffer(case: &Case<'_, '_>) -> bool {
    let owner = case.item(Side::Mutable).block().and_then(|it| it.subject());
    let fields = owner
        .filter(|it| !types::has_pointer(*it, case.readings))
        .and_then(|it| case.readings.of(it).ok());
    fields.is_some_and(|it| {
        it.written[Aspect::Fields].has(|it| it.kind == Kind::Member && is_buffer(&it[0]))
    })
}

fn parameter<'c>(case: &Case<'c, '_>, variable: &Node) -> Option<&'c Node> {
    let patterns = &case.written(Side::Mutable, Aspect::Body)[0].children;
    let at = patterns.iter().position(|it| variable.kind == Kind::Local && it.id == variable.id)?;
    case.written(Side::Mutable, Aspect::Parameters).children.get(at)
}

fn is_buffer(ty: &Node) -> bool {
    match (ty.kind, ty.name()) {
        (Kind::Reference, _) | (Kind::Type, "Box") => ty.children.iter().any(is_buffer),
        (kind, name) => kind == Kind::List || READ_THROUGH_AS_PTR.contains(&name),
    }
}

/// A shared twin may lend for as long as it has borrowed. The mutable one is still there to write.
fn long_loan<'i>(case: &Case<'_, 'i>) -> Option<Finding<'i>> {
    let block = case.item(Side::Mutable).block()?;
    let is_chosen = !case.follows_a_trait(Side::Mutable) && !case.is_unsafe(Side::Mutable);
    let receiver = case.written(Side::Mutable, Aspect::Receiver);
    if !is_chosen
        || !says_mut(&block.subject_label())
        || receiver.kind != Kind::Reference
        || !case.uses_unsafe(Side::Mutable)
    {
        return None;
    }
    let header = case.readings.of(block).ok()?;
    let own =
        header.written[Aspect::Result].children.first().filter(|it| it.kind == Kind::Lifetime)?;
    let is_long =
        |it: &&Node| it.kind == Kind::Reference && it[0].text == own.text && own.text != "_";
    let result = case.written(Side::Mutable, Aspect::Result);
    // An iterator moves on, and never lends the place again. What is mutable is not shared either.
    let moves_on = receiver.is_mut
        && case.written(Side::Mutable, Aspect::Body).has(|it| it.kind == Kind::Assign);
    let loan = result.walk().find(is_long).filter(|_| !moves_on && receiver[0].text != own.text)?;
    if !loan.is_mut && !types::is_lent_mutably(block, &loan[1], case.readings)
        || !case.bodies_agree()
    {
        return None;
    }
    let what = format!(
        "{} lends for all of `'{}`, as its shared twin does",
        case.name(Side::Mutable),
        own.text
    );
    let finding = case.finding(Code::LostMut, Weight::Unsound, what).known_as("loan");
    let finding =
        finding.at_both(&SIDES.map(|side| case.written(side, Aspect::Result).bytes.clone()));
    Some(finding.note(
        "the result outlives the borrow of `self`, which can then lend the same place mutably",
    ))
}
