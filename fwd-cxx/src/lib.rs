//! Binds all four overloads of a C++ function (`&`, `const&`, `&&` and `const&&`) with one
//! declaration in a [cxx](https://cxx.rs) bridge.
//!
//! ```text
//! // src/bridge.rs: read by the build script only, and not a `mod`
//! #[cxx::bridge]
//! pub mod ffi {
//!     unsafe extern "C++" {
//!         include!("cell.h");
//!         type Cell;
//!         type Payload;
//!
//!         #[forwarding(all)]
//!         fn value(self: Pin<&mut Cell>) -> Pin<&mut Payload>;
//!     }
//! }
//!
//! // src/bindings.rs
//! include!(concat!(env!("OUT_DIR"), "/bridge.rs"));
//! ```
//!
//! The build script calls [`bridge`]. The crate that includes its output depends on `cxx` and
//! `fwd-core`.
//!
//! # Safety
//!
//! Besides what cxx asks, the `unsafe extern "C++"` block vouches for these things:
//!
//! - An object that an `&&` overload has moved from is still safe to use and to destroy.
//! - A `const` overload invalidates no reference that was handed out.
//! - Every function of the bridge that takes a base by `Pin<&mut>` is safe to call on the base part
//!   of a derived object.

#![forbid(unsafe_code)]

mod conditions;
mod error;
mod files;
mod model;
mod read;
mod validate;
mod warning;
mod watch;
mod write;

use std::path::Path;

pub use error::Error;

/// Reads a bridge, writes its Rust side and its C++ shims to `OUT_DIR`, and returns the build of
/// the C++ side, set to C++17.
///
/// The Rust side has the bridge's own file name. Whatever has no `#[forwarding]` goes to cxx as it
/// is. Cargo is told to run the build script again when the bridge changes, or a header that
/// it names. A declaration that cannot be told from a wrong one gets a Cargo warning.
///
/// ```no_run
/// fn main() -> Result<(), fwd_cxx::Error> {
///     fwd_cxx::bridge("src/bridge.rs")?.include("include").compile("cell");
///     Ok(())
/// }
/// ```
///
/// # Errors
///
/// If the bridge cannot be read, has a mistake that this crate or cxx finds, or cannot be written
/// out. Nothing is written unless the whole bridge is good.
pub fn bridge(path: impl AsRef<Path>) -> Result<cc::Build, Error> {
    let path = path.as_ref();
    watch::file(path);
    if let Some(problem) = validate::settings() {
        return Err(Error::in_file(path, problem));
    }
    let source = files::read_source(path)?;
    let in_source = |error: syn::Error| Error::in_source(path, error);
    let (file, model) = read::read(&source).map_err(in_source)?;
    let names = files::Names::of(path);
    let (rust, cpp) = write::write(file, &model, &names).map_err(in_source)?;
    let rust_file = files::write(path, &names, &rust, &cpp)?;
    read::warnings(&model).iter().for_each(|warning| warning.print(path));
    let mut build = cxx_build::bridge(rust_file);
    watch::headers(model.includes, build.std("c++17"));
    Ok(build)
}
