//! One written accessor gives the shared, owned and frozen ones.

use std::any::type_name_of_val;
use std::collections::HashMap;
use std::fmt::Debug;

use fwd_core::forwarding;

#[derive(Debug)]
struct User {
    visits: u32,
}

struct Directory {
    users: HashMap<u32, User>,
}

impl Directory {
    #[forwarding(all)]
    fn find_mut(&mut self, id: u32) -> Option<&mut User> {
        self.users.get_mut(&id)
    }
}

fn show(call: &str, result: impl Debug) {
    let ty = type_name_of_val(&result).replace("core::option::", "").replace("accessors::", "");
    println!("{call:<20} -> {:<21} = {result:?}", ty.replace("fwd_core::frozen::", ""));
}

fn main() {
    let new = || Directory { users: HashMap::from([(7, User { visits: 0 })]) };
    let mut directory = new();
    if let Some(user) = directory.find_mut(7) {
        user.visits += 1;
    }
    show("find_mut(7)", directory.find_mut(7));
    show("find(7)", directory.find(7));
    show("into_find(7)", directory.into_find(7));
    show("into_find_frozen(7)", new().into_find_frozen(7));
}
