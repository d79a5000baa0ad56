#[gaur_macros::grammar(token(Word = regex("a")), token(B = "b"), token(C = regex("c")), token(D = regex("c")))]
mod language {
    #[rule("a")]
    pub struct Word;
}

fn main() {
    let _ = language::parse("");
}
