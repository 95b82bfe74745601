//! P2445's callback: it clones its message while it may be called again, and moves it on the last
//! try. One body serves both.

use fwd_core::{Category, Forward, forwarding};

struct Message(String);

impl Clone for Message {
    fn clone(&self) -> Self {
        println!("  cloned");
        Self(self.0.clone())
    }
}

struct Callback {
    message: Message,
}

fn submit<'a, C: Category>(message: impl Forward<'a, Message, C>) {
    println!("  submitted {:?}, which came as {}", message.clone_or_move().0, C::CXX);
}

#[forwarding(deduce, owned)]
fn call(callback: &mut Callback) {
    submit(&mut callback.message);
}

fn main() {
    let callback = Callback { message: Message("hello".into()) };
    println!("a try that may be repeated:");
    call(&callback);
    println!("the last try:");
    call(callback);
}
