// Each declaration here is wrong about the C++ that it names.
#[cxx::bridge(namespace = "shop")]
mod ffi {
    unsafe extern "C++" {
        include!("refused.h");
        type Holder;
        #[forwarding(Holder)]
        type Hidden;

        #[forwarding(owned)]
        fn dangling(self: Pin<&mut Holder>) -> &mut i32;
        #[forwarding]
        fn narrow(self: Pin<&mut Holder>) -> i32;
        #[forwarding(owned)]
        fn deleted(self: Pin<&mut Holder>);
        #[forwarding(owned)]
        fn unqualified(self: Pin<&mut Holder>) -> &mut i32;
        #[forwarding(not(shared))]
        fn mispelt(self: Pin<&mut Holder>);
    }
}
