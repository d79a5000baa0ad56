#[gaur_macros::grammar]
mod language {
    #[rule("a" | "b")]
    #[rule("a", "b")]
    #[rule(seperated(Word, ","))]
    #[rule(separated(Word))]
    #[rule(Word<u8>)]
    #[rule(7)]
    pub struct Word;
}

fn main() {
    let _ = language::parse("");
}
