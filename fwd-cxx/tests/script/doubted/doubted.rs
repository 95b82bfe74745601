// Each set here may be wrong, and cannot be told from a right one. Its comment has words of its warning.
#[cxx::bridge(namespace = "doubt")]
mod ffi {
    struct Edit<'a> {
        text: Pin<&'a mut CxxString>,
    }

    unsafe extern "C++" {
        include!("doubted.h");
        include!("user/src/jobs.rs.h");
        type Store;
        type View<'a>;
        type Cursor<'a>;
        type Job = crate::jobs::Job;
        #[namespace = "far"]
        type Log;

        fn get<'a>(self: Pin<&'a mut Cursor>) -> &'a mut i32;
        fn id(self: Pin<&mut Store>) -> i32;

        #[forwarding]
        fn text_default(self: Pin<&mut Store>, key: i32) -> &CxxString; // into a default argument
        #[forwarding]
        fn number_default(self: Pin<&mut Store>) -> &i32; // into a default argument
        #[forwarding]
        fn class_default(self: Pin<&mut Store>) -> &CxxString; // into a default argument
        #[forwarding]
        fn viewed_default(self: Pin<&mut Store>) -> &str; // into a default argument
        #[forwarding]
        fn view_default(self: Pin<&mut Store>) -> &str; // into a default argument
        #[forwarding]
        fn template_default(self: Pin<&mut Store>, key: &CxxString) -> &CxxString; // into a default argument

        #[forwarding(not(shared))]
        fn keeps_pointer(self: Pin<&mut Store>, last: UniquePtr<CxxString>); // a pointer into `last`
        #[forwarding(not(shared))]
        fn keeps_text(self: Pin<&mut Store>, last: String); // a pointer into `last`
        #[forwarding(not(shared))]
        fn keeps_number(self: Pin<&mut Store>, last: i32); // a pointer into `last`
        #[forwarding]
        fn returns_view(self: Pin<&mut Store>, last: String) -> &str; // a pointer into `last`
        #[forwarding]
        fn returns_pointee(self: Pin<&mut Store>, last: UniquePtr<CxxString>) -> &CxxString; // a pointer into `last`

        #[forwarding(not(shared))]
        fn deduced_with_default(self: Pin<&mut Store>, last: i32) -> Pin<&mut CxxString>; // must not convert `last`
        #[forwarding]
        fn beside_constrained(self: Pin<&mut Store>, last: i32) -> i32; // must not convert `last`

        #[forwarding]
        fn edit<'a>(self: Pin<&'a mut Store>) -> Edit<'a>; // reach one object mutably
        #[forwarding]
        fn cursor<'a>(self: Pin<&'a mut Store>) -> UniquePtr<Cursor<'a>>; // reach one object mutably
        #[forwarding(CxxString)]
        fn open(self: &Store, text: Pin<&mut CxxString>) -> by_form! { shared => UniquePtr<View>, _ => UniquePtr<Cursor> }; // borrow from `text`
        #[forwarding]
        fn name_or(store: Pin<&mut Store>, other: &CxxString) -> &CxxString; // borrow from `other`

        #[forwarding]
        fn id(self: Pin<&mut Store>) -> i32; // a plain method is also called
        #[forwarding]
        fn greet(store: Pin<&mut Store>, log: &Log) -> i32; // in the namespace of another argument
        #[forwarding]
        fn meet(store: Pin<&mut Store>, log: &Log) -> i32; // in the namespace of another argument
        #[forwarding(owned)]
        fn run(job: &mut Job) -> i32; // must not hold a `Box`
    }
}
