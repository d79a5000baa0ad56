#[gaur_macros::grammar(token(Text = regex("[A-Z]"), "text"))]
mod language {
    #[rule("text" Text)]
    pub struct Word(pub char);
}

fn main() {
    let _ = language::parse("");
}
