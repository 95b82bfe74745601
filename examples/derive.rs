//! Accessors for the fields of a struct and the variants of an enum.

use fwd_core::Accessors;

#[derive(Accessors, Debug)]
struct Order {
    #[accessors(copy, const)]
    id: u32,
    #[accessors(option, deref, with)]
    note: Option<String>,
    payment: Payment,
}

#[derive(Accessors, Debug)]
enum Payment {
    Card { last_digits: u16, attempts: u8 },
    Cash,
}

fn main() {
    let payment = Payment::Card { last_digits: 4242, attempts: 0 };
    let mut order = Order { id: 1, note: None, payment }.with_note(Some("ring twice".into()));
    if let Some((_, attempts)) = order.payment_mut().as_card_mut() {
        *attempts += 1;
    }
    println!("id()        = {}", order.id());
    println!("note()      = {:?}", order.note());
    println!("is_cash()   = {}", order.payment().is_cash());
    println!("into_card() = {:?}", order.into_payment().into_card());
    println!("into_card() = {:?}", Payment::Cash.into_card());
}
