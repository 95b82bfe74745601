use fwd_core::forwarding;

pub struct Cell(u8);

#[forwarding]
impl Cell {
    #[forwarding]
    pub fn edit(&mut self) {} //~ gives no name for the shared form

    #[forwarding]
    pub fn self_mut(&mut self) {} //~ keyword

    #[forwarding(shared = type)] //~ write `r#type`
    pub fn kind_mut(&mut self) {}

    #[forwarding(owned)]
    pub fn as_mut(&mut self) {} //~ gives no name for the owned form

    #[forwarding(shared = same, owned = same)]
    pub fn both_mut(&mut self) {} //~ another form of this set

    #[forwarding]
    pub fn x_mut(&mut self) {}

    #[forwarding]
    pub fn mut_x(&mut self) {} //~ a sibling in another set

    pub fn y(&self) {}

    #[forwarding]
    pub fn y_mut(&mut self) {} //~ a method with a body of its own
}

fn main() {}
