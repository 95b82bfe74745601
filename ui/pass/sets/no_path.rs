// The shared form names nothing in `fwd-core`, so a wrong path does it no harm.
struct Cell(Vec<u8>);

impl Cell {
    #[fwd_core::forwarding(crate = no::such::path)]
    fn first_mut(&mut self) -> Option<&mut u8> {
        self.0.first_mut()
    }
}

fn main() {
    assert_eq!(Cell(vec![1]).first(), Some(&1));
    assert_eq!(Cell(vec![1]).first_mut(), Some(&mut 1));
}
