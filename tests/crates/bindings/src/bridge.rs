//! Read by the build script only.

/// A Rust type that C++ is shown.
pub struct Note;

#[cxx::bridge(namespace = "shop")]
pub mod ffi {
    #[derive(Clone, Copy)]
    struct Point {
        x: i32,
    }

    extern "Rust" {
        type Note;
    }

    unsafe extern "C++" {
        include!("classes.h");

        type Payload;
        type Cell;
        type Tag;
        type Queue;
        #[forwarding(Tag, Cell)]
        type Named;
        #[forwarding(Named)]
        type Leaf;
        #[forwarding(Cell)]
        type Left;
        #[forwarding(Cell)]
        type Right;
        #[forwarding(Left, Right)]
        type Diamond;
        #[forwarding(Cell)]
        type First;
        #[forwarding(Cell)]
        type Second;
        #[forwarding(First, Second, Cell via Second)]
        type Twice;
        #[cfg(feature = "absent")]
        #[forwarding(Cell)]
        type Absent;

        fn take_log() -> String;
        fn new_payload(number: i32) -> UniquePtr<Payload>;
        fn new_cell() -> UniquePtr<Cell>;
        fn new_named() -> UniquePtr<Named>;
        fn new_leaf() -> UniquePtr<Leaf>;
        fn new_diamond() -> UniquePtr<Diamond>;
        fn new_twice() -> UniquePtr<Twice>;
        fn new_queue() -> UniquePtr<Queue>;
        fn get(self: &Payload) -> i32;
        fn set(self: Pin<&mut Payload>, to: i32);

        /// The payload.
        #[forwarding(all)]
        fn value(self: Pin<&mut Cell>) -> Pin<&mut Payload>;
        #[forwarding(all)]
        #[cxx_name = "operator[]"]
        fn at(self: Pin<&mut Cell>, at: usize) -> Result<&mut i32>;
        #[forwarding(all)]
        fn touch(self: Pin<&mut Cell>, class: &str, _: UniquePtr<Payload>, note: &Note);
        #[forwarding(Self, Payload, all)]
        fn exchange(self: Pin<&mut Cell>, other: Pin<&mut Payload>);
        #[forwarding]
        fn lent(self: Pin<&mut Cell>) -> Pin<&mut Payload>;
        #[forwarding(all)]
        fn release(self: Pin<&mut Cell>) -> by_form! { owned => UniquePtr<Payload>, frozen => &Payload, _ => Pin<&mut Payload> };
        #[forwarding(owned)]
        fn plain(self: Pin<&mut Cell>) -> by_form! { owned => keep!(Pin<&mut Payload>), _ => Pin<&mut Payload> };
        #[forwarding]
        #[rust_name = "numbers"]
        fn all(self: Pin<&mut Cell>) -> &mut [i32];
        #[forwarding]
        unsafe fn read(self: Pin<&mut Cell>, from: *const i32) -> i32;
        #[forwarding]
        fn name(self: Pin<&mut Cell>) -> i32;
        #[forwarding]
        fn name(self: Pin<&mut Named>) -> i32;
        #[forwarding]
        fn kind(self: Pin<&mut Tag>) -> i32;
        #[forwarding(Payload, all)]
        fn push(self: Pin<&mut Queue>, payload: Pin<&mut Payload>) -> &Payload;
        #[forwarding(Payload, all)]
        fn sink(payload: Pin<&mut Payload>) -> i32;
        #[forwarding(Cell, all)]
        fn pick<'x>(is_first: bool, first: Pin<&'x mut Cell>, second: Pin<&'x mut Cell>) -> Pin<&'x mut Cell>;
        #[forwarding]
        #[namespace = "shop::inner"]
        fn x_of(point: &mut Point, offset: Point) -> &mut i32;
        #[cfg(feature = "absent")]
        #[forwarding]
        fn absent(self: Pin<&mut Cell>);
    }

    #[namespace = ""]
    unsafe extern "C++" {
        /// `std::optional<std::string>`
        type MaybeText;

        fn new_maybe(text: &str) -> UniquePtr<MaybeText>;
        #[forwarding(all)]
        fn value(self: Pin<&mut Self>) -> Result<Pin<&mut CxxString>>;
        #[forwarding(all)]
        fn store(text: Pin<&mut CxxString>) -> UniquePtr<CxxString>;
    }
}
