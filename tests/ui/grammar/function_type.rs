#[gaur_macros::grammar]
mod language {
    #[rule(Word)]
    fn length(word: String) -> usize {
        word.len()
    }
    #[rule("a")]
    pub struct Word;
}

fn main() {
    let _ = language::parse("");
}
