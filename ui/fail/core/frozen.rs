fn main() {
    let frozen = fwd_core::Frozen::new(String::new());
    frozen.push('a'); //~ E0596
    let _moved: String = *frozen; //~ E0507
}
