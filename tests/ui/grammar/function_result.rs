#[gaur_macros::grammar]
mod language {
    #[rule("a")]
    fn nothing() {}
    #[rule("b")]
    fn pair() -> (u8, u8) {
        (1, 2)
    }
}

fn main() {
    let _ = language::parse("");
}
