#[forwarding(Base<T>)]
pub struct Derived<T> {
    base: Base<T>,
}

/// The first item.
#[forwarding(deduce, owned)]
pub fn first<T>(base: &mut Base<T>) -> Option<&mut T> {
    base.items.first_mut()
}

#[forwarding(String, deduce)]
pub fn greet(name: String) -> String {
    name + "!"
}

#[forwarding(inherit = NamedMethods)]
impl Named {
    #[forwarding]
    pub fn name_mut(&mut self) -> &mut String {
        &mut self.name
    }
}
