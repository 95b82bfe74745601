//! `visitor`, with and without a lifetime.

use fwd_core::forwarding;

pub enum Expr<T> {
    Leaf(T),
    List(Vec<Expr<T>>),
}

pub fn sample() -> Expr<u8> {
    Expr::List(vec![Expr::Leaf(1), Expr::List(vec![Expr::Leaf(2)])])
}

#[forwarding(visitor = 'tree)]
trait VisitMut<T>
where
    T: Copy,
{
    fn visit_leaf_mut(&mut self, _leaf: &mut T) {}

    fn visit_expr_mut(&mut self, expr: &mut Expr<T>) {
        walk_mut(self, expr);
    }

    #[cfg(any())]
    fn visit_missing_mut(&mut self, missing: &mut Missing);
}

#[forwarding(visitor = 'tree)]
fn walk_mut<T: Copy, V>(visitor: &mut V, expr: &mut Expr<T>)
where
    V: VisitMut<T> + ?Sized,
{
    match expr {
        Expr::Leaf(leaf) => visitor.visit_leaf_mut(leaf),
        Expr::List(all) => all.iter_mut().for_each(|each| visitor.visit_expr_mut(each)),
    }
}

struct Double;

impl VisitMut<u8> for Double {
    fn visit_leaf_mut(&mut self, leaf: &mut u8) {
        *leaf *= 2;
    }
}

impl<'tree> Visit<'tree, u8> for Vec<&'tree u8> {
    fn visit_leaf(&mut self, leaf: &'tree u8) {
        self.push(leaf);
    }
}

#[test]
fn the_shared_visitor_may_keep_what_it_sees() {
    let (mut expr, mut leaves) = (sample(), Vec::new());
    Double.visit_expr_mut(&mut expr);
    leaves.visit_expr(&expr);
    assert_eq!(leaves, [&2, &4]);
}

#[forwarding(visitor)]
trait ScanMut {
    fn scan_mut(&mut self, value: &mut u8, depth: usize);
}

#[forwarding(visitor)]
impl ScanMut for usize {
    fn scan_mut(&mut self, value: &mut u8, depth: usize) {
        *self += usize::from(*value) + depth;
    }
}

struct Row([u8; 2]);

impl Row {
    #[forwarding]
    fn accept_mut(&mut self, first: &mut dyn ScanMut, second: &mut impl ScanMut) {
        first.scan_mut(&mut self.0[0], 0);
        second.scan_mut(&mut self.0[1], 1);
    }
}

#[test]
fn dyn_and_impl_of_a_twin_trait_follow_the_form() {
    let (mut row, mut first, mut second) = (Row([1, 2]), 0, 0);
    row.accept(&mut first, &mut second);
    row.accept_mut(&mut first, &mut second);
    assert_eq!((first, second), (2, 6));
}

#[forwarding(visitor, rename(Depth => Depth))]
trait StepMut {
    fn step_mut(&mut self, node: &mut u8, depth: &mut Depth, steps: keep!(&mut u8));

    fn done_mut(&mut self);
}

struct Depth(u8);

/// Notes the form in which it was called.
#[derive(Default)]
struct Forms(Vec<&'static str>);

#[forwarding(visitor, rename(Depth => Depth))]
impl StepMut for Forms {
    fn step_mut(&mut self, node: &mut u8, depth: &mut Depth, steps: keep!(&mut u8)) {
        depth.0 += *node;
        *steps += 1;
    }

    fn done_mut(&mut self) {
        self.0.push(by_form! { shared => "shared", _ => "mutable" });
    }
}

struct Outer(Forms);

#[forwarding(visitor, rename(Depth => Depth))]
impl StepMut for Outer {
    fn step_mut(&mut self, node: &mut u8, depth: &mut Depth, steps: keep!(&mut u8)) {
        self.0.step_mut(node, depth, steps);
        self.0.done_mut();
        *self.0.0.last_mut().unwrap() = self.0.0[0];
    }

    fn done_mut(&mut self) {
        self.0.done_mut()
    }
}

#[forwarding(visitor, rename(Depth => Depth))]
fn run_mut(all: &mut [&mut dyn StepMut], node: &mut u8, depth: &mut Depth) {
    for each in all.iter_mut() {
        each.step_mut(node, depth, &mut 0);
        each.done_mut();
    }
    all[0].done_mut();
}

#[test]
fn hooks_follow_the_form_with_no_node_and_a_context_stays() {
    let (mut outer, mut depth) = (Outer(Forms::default()), Depth(0));
    run(&mut [&mut outer], &2, &mut depth);
    assert_eq!((std::mem::take(&mut outer.0.0), depth.0), (vec!["shared"; 3], 2));
    run_mut(&mut [&mut outer], &mut 3, &mut depth);
    assert_eq!((outer.0.0, depth.0), (vec!["mutable"; 3], 5));
}
