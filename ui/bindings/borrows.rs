use bindings::*;
use fwd_core::rvalue;

fn use_after_forwarding() {
    let mut cell = ffi::new_cell();
    let expiring = rvalue(cell.pin_mut()).value();
    sink(expiring);
    sink(expiring); //~ E0382
}

fn a_result_outliving_its_owner() {
    let mut named = ffi::new_named();
    let payload = rvalue(named.pin_mut()).value();
    drop(named); //~ E0505
    sink(payload);
}

fn moving_from_what_is_lent() {
    let mut cell = ffi::new_cell();
    let lent = cell.value();
    sink(rvalue(cell.pin_mut()).value()); //~ E0502
    lent.get();
}

fn a_result_outliving_the_argument_that_it_follows() {
    let (pair, mut derived) = (unusual::ffi::new_pair(), unusual::ffi::new_derived());
    let number = pair.within(derived.pin_mut());
    drop(derived); //~ E0505
    *number = 1;
}

fn main() {
    a_result_outliving_the_argument_that_it_follows();
    use_after_forwarding();
    a_result_outliving_its_owner();
    moving_from_what_is_lent();
}
