//! One declaration reaches all four overloads of a C++ method, on a derived class.

mod bindings {
    include!(concat!(env!("OUT_DIR"), "/bridge.rs"));
}

use bindings::*;
use fwd_core::rvalue;

fn main() {
    let mut named = ffi::new_named();
    println!("const&   {}", sink(named.value()));
    println!("&        {}", sink(named.pin_mut().value()));
    println!("const&&  {}", sink(rvalue(&*named).value()));
    println!("&&       {}", sink(rvalue(named.pin_mut()).value()));
    println!("after    {}", sink(named.value()));
}
