#[gaur_macros::grammar]
mod language {
    #[rule(Word? Word* regex("b") (Word Word) (Word | All))]
    pub struct All(
        pub Word,
        pub Word,
        pub Vec<u8>,
        pub Word,
        pub Word,
    );
    #[rule("a")]
    pub struct Word;
}

fn main() {
    let _ = language::parse("");
}
