// The bridge that defines a type of `doubted.rs`.
#[cxx::bridge(namespace = "doubt")]
pub mod jobs {
    struct Job {
        work: Box<Work>,
    }
    extern "Rust" {
        type Work;
    }
}
