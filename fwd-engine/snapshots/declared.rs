#[forwarding]
impl Response {
    /// The status code.
    pub fn status(&self) -> u16;

    /// The status code, for changing.
    #[forwarding]
    pub fn status_mut(&mut self) -> &mut u16 {
        #[only(mutable)]
        self.log.push("status");
        &mut self.status
    }
}
