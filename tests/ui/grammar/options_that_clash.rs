#[gaur_macros::grammar(lexer = "x.l", input = str)]
mod language {
    #[rule("a")]
    pub struct Word;
}

fn main() {
    let _ = language::parse("");
}
