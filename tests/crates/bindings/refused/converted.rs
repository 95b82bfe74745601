// C++ would convert the last argument of each.
#[cxx::bridge(namespace = "shop")]
mod ffi {
    unsafe extern "C++" {
        include!("refused.h");
        type Holder;
        type Convertible;
        type Narrow;

        #[forwarding]
        fn wrapped(last: Pin<&mut Holder>) -> &i32;
        #[forwarding]
        fn anything(last: Pin<&mut Holder>);
        #[forwarding]
        fn any(holder: Pin<&mut Holder>, last: i32);
        #[forwarding]
        fn variant(holder: Pin<&mut Holder>, last: &CxxString);
        #[forwarding]
        fn widened(last: Pin<&mut Narrow>) -> &i64;
        #[forwarding]
        fn tuple_as_anything(last: Pin<&mut Narrow>);
        #[forwarding]
        fn viewed(last: Pin<&mut CxxString>);
        #[forwarding]
        fn from_operator(last: Pin<&mut Convertible>);
        #[forwarding]
        fn scalar_temporary(last: &mut i32);
        #[forwarding]
        fn narrowed(holder: Pin<&mut Holder>, last: i64);
        #[forwarding]
        fn truncated(holder: Pin<&mut Holder>, last: f64);
        #[forwarding]
        fn sign_lost(holder: Pin<&mut Holder>, last: i32);
        #[forwarding]
        unsafe fn to_bool(holder: Pin<&mut Holder>, last: *const i32);
        #[forwarding]
        fn promoted(holder: Pin<&mut Holder>, last: i16);
        #[forwarding]
        fn optional(holder: Pin<&mut Holder>, last: i32);
        #[forwarding]
        fn copied_text(holder: Pin<&mut Holder>, last: &CxxString);
        #[forwarding]
        fn beside_template(holder: Pin<&mut Holder>, last: i64);
        #[forwarding]
        fn beside_vector(holder: Pin<&mut Holder>, last: &CxxString) -> &'static CxxString;
        #[forwarding]
        fn narrowed_beside_vector(holder: Pin<&mut Holder>, last: i64);
        #[forwarding]
        fn wrapped_beside_vector(holder: Pin<&mut Holder>, last: &Holder);
        #[forwarding]
        fn copied_beside_vector(holder: Pin<&mut Holder>, last: &CxxString);
        #[forwarding]
        fn text_beside_vector(holder: Pin<&mut Holder>, last: &str);
        #[forwarding]
        fn keyed_beside_vector(holder: Pin<&mut Holder>, last: i32);
        #[forwarding]
        fn narrowed_with_default(holder: Pin<&mut Holder>, last: i64);
        #[forwarding]
        fn wrapped_with_default(holder: Pin<&mut Holder>, last: &Holder);
    }
}
