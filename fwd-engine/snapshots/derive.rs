#[derive(Accessors)]
pub struct Account {
    /// Shown on statements.
    #[accessors(set)]
    owner: String,
    #[accessors(option, deref, not(mutable, owned))]
    note: Option<String>,
}

#[derive(Accessors)]
enum Shape {
    Rect { width: u32, height: u32 },
    Empty,
}
