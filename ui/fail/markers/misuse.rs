use fwd_core::forwarding;

pub struct Cell(u8);

impl Cell {
    #[forwarding(owned)]
    pub fn a_mut(&mut self) -> u8 {
        by_form! { shared => 1, mutable => 2 } //~ no arm for the owned form
    }

    #[forwarding]
    pub fn b_mut(&mut self) -> u8 {
        by_form! { sharde => 1, _ => 2 } //~ did you mean `shared`?
    }

    #[forwarding]
    pub fn c_mut(&mut self) -> u8 {
        by_form! { _ => 1, shared => 2 } //~ put the `_` arm last
    }

    #[forwarding]
    pub fn d_mut(&mut self) {
        #[only(mutible)] //~ did you mean `mutable`?
        let _ = 1;
        #[only] //~ list the forms
        let _ = 1;
    }

    #[forwarding]
    pub fn e_mut(&mut self, #[only(shared)] _: u8) {} //~ goes on a statement

    #[forwarding]
    pub fn f_mut(&mut self) {
        keep!(1, 2); //~ takes one expression
        let _: category!(Self); //~ takes no arguments
    }
}

fn main() {}
