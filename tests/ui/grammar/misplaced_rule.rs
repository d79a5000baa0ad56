#[gaur_macros::grammar]
mod language {
    pub struct Word(#[rule("a")] pub u8);
    #[cfg(all())]
    #[rule("b")]
    pub struct Other;
}

fn main() {
    let _ = language::parse("");
}
