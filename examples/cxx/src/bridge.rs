#[cxx::bridge]
pub mod ffi {
    unsafe extern "C++" {
        include!("cell.h");
        type Cell;
        type Payload;
        #[forwarding(Cell)]
        type Named;

        fn new_named() -> UniquePtr<Named>;

        #[forwarding(all)]
        fn value(self: Pin<&mut Cell>) -> Pin<&mut Payload>;
        #[forwarding(Payload, all)]
        fn sink(payload: Pin<&mut Payload>) -> UniquePtr<CxxString>;
    }
}
