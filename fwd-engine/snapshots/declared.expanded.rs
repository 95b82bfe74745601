impl Response {
    /// The status code.
    pub fn status(&self) -> u16 {
        self.status
    }
    /// The status code, for changing.
    pub fn status_mut(&mut self) -> &mut u16 {
        self.log.push("status");
        &mut self.status
    }
}
