use fwd_core::forwarding;

pub struct Person(String);

#[forwarding(Person)] //~ needs the `deduce` feature
pub struct Employee(pub Person);

#[forwarding(deduce)] //~ needs the `deduce` feature
pub fn name(person: &mut Person) -> &mut String {
    &mut person.0
}

#[forwarding(inherit = Named)] //~ needs the `deduce` feature
impl Person {
    #[forwarding]
    pub fn name_mut(&mut self) -> &mut String {
        &mut self.0
    }
}

fn main() {}
