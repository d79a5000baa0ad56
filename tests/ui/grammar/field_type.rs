#[gaur_macros::grammar]
mod language {
    #[rule(Word "," Word?)]
    pub struct Pair(pub Word, pub Option<Box<String>>);
    #[rule("a")]
    pub struct Word;
}

fn main() {
    let _ = language::parse("");
}
