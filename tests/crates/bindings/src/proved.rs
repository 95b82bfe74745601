//! Ordinary bridges, which build with no warning. Read by the build script only.

#[cxx::bridge(namespace = "plain")]
pub mod ffi {
    unsafe extern "C++-unwind" {
        include!("proved.h");

        type Shelf;
        type Part;
        type Piece;
        type Maybe;
        type Either;
        type Stream;
        type Table;
        type Callback;
        #[namespace = "other"]
        type Log;

        fn new_shelf() -> UniquePtr<Shelf>;
        fn new_part() -> UniquePtr<Part>;
        fn new_piece() -> UniquePtr<Piece>;
        fn new_maybe() -> UniquePtr<Maybe>;
        fn new_either() -> UniquePtr<Either>;
        fn new_stream() -> UniquePtr<Stream>;
        fn new_table() -> UniquePtr<Table>;
        #[namespace = "other"]
        fn log() -> &'static Log;

        #[forwarding]
        fn put(self: Pin<&mut Shelf>, value: i32) -> i32;
        #[forwarding]
        fn at(self: Pin<&mut Shelf>, key: i32) -> &mut i32;
        #[forwarding]
        fn label(self: Pin<&mut Shelf>, key: &CxxString) -> Pin<&mut CxxString>;
        #[forwarding]
        fn measure(self: Pin<&mut Shelf>, word: &str) -> i32;
        #[forwarding]
        fn bump(self: Pin<&mut Shelf>, counter: &mut i32) -> i32;
        #[forwarding]
        fn weigh(self: Pin<&mut Shelf>, piece: &Piece) -> i32;
        #[forwarding]
        fn sized(self: Pin<&mut Shelf>, text: &CxxString) -> i32;
        #[forwarding(not(shared))]
        fn emplace(self: Pin<&mut Shelf>, text: &CxxString) -> Pin<&mut CxxString>;
        #[forwarding]
        fn doubled(self: Pin<&mut Shelf>, value: i32) -> i32;
        #[forwarding]
        fn name_or<'a>(self: Pin<&'a mut Shelf>, other: &'a CxxString) -> &'a CxxString;
        #[forwarding]
        fn quiet(self: Pin<&mut Shelf>, value: i32) -> i32;
        #[forwarding]
        fn twice(self: Pin<&mut Shelf>, value: i32) -> i32;
        #[forwarding]
        fn many(self: Pin<&mut Shelf>, a: i32, b: i32, c: i32, d: i32, e: i32) -> i32;

        #[forwarding(owned, not(shared))]
        fn with_number(self: Pin<&mut Shelf>, value: i32) -> Pin<&mut Shelf>;
        #[forwarding(owned, not(shared))]
        fn with_text(self: Pin<&mut Shelf>, value: &CxxString) -> Pin<&mut Shelf>;
        #[forwarding(owned, not(shared))]
        fn with_name(self: Pin<&mut Shelf>, value: String) -> Pin<&mut Shelf>;
        #[forwarding(owned, not(shared))]
        fn with_part(self: Pin<&mut Shelf>, value: UniquePtr<Part>) -> Pin<&mut Shelf>;

        #[forwarding(not(shared), unsafe)]
        fn store(self: Pin<&mut Shelf>, value: i32);
        #[forwarding(unsafe)]
        fn count(self: Pin<&mut Shelf>, word: String) -> i32;
        #[forwarding]
        fn named(self: Pin<&mut Shelf>, None: i32, MAX: i32, fwd_0: i32, a: i32) -> i32;
        #[forwarding(unsafe)]
        fn fallback(self: Pin<&mut Shelf>) -> &CxxString;

        #[forwarding]
        fn logged(shelf: Pin<&mut Shelf>, log: &Log, text: &CxxString) -> i32;
        #[forwarding]
        fn befriended(shelf: Pin<&mut Shelf>, value: i32) -> i32;
        #[forwarding]
        fn find(shelf: Pin<&mut Shelf>, key: &str) -> Pin<&mut CxxString>;
        #[forwarding(owned)]
        fn visit(shelf: Pin<&mut Shelf>, log: &Log) -> i32;
        #[forwarding]
        fn callable(shelf: Pin<&mut Shelf>, value: i32) -> i32;

        #[forwarding(all)]
        fn value(self: Pin<&mut Maybe>) -> Pin<&mut CxxString>;
        #[forwarding(owned)]
        fn value_or(self: Pin<&mut Maybe>, other: &CxxString) -> UniquePtr<CxxString>;
        #[forwarding(all)]
        #[namespace = "std"]
        #[cxx_name = "get<0>"]
        fn number_of(either: Pin<&mut Either>) -> &mut i32;
        #[forwarding(not(shared))]
        #[cxx_name = "emplace<0>"]
        fn choose(self: Pin<&mut Either>, value: i32) -> &mut i32;
        #[forwarding(owned)]
        #[cxx_name = "str"]
        fn text(self: Pin<&mut Stream>) -> UniquePtr<CxxString>;
        #[forwarding(CxxString)]
        #[cxx_name = "str"]
        fn set_text(self: Pin<&mut Stream>, text: Pin<&mut CxxString>);
        #[forwarding]
        #[cxx_name = "at"]
        fn entry(self: Pin<&mut Table>, key: i32) -> Pin<&mut CxxString>;
        #[forwarding(not(shared))]
        #[cxx_name = "operator[]"]
        fn slot(self: Pin<&mut Table>, key: i32) -> Pin<&mut CxxString>;
        #[forwarding]
        #[cxx_name = "operator()"]
        fn call(self: Pin<&mut Callback>, value: i32) -> i32;
    }

    extern "C++" {
        #[forwarding]
        unsafe fn peek(self: Pin<&mut Shelf>, place: *const i32) -> i32;
    }
}
