fn main() -> Result<(), fwd_cxx::Error> {
    fwd_cxx::bridge("src/bridge.rs")?.include("include").std("c++17").compile("cell");
    Ok(())
}
