#[gaur_macros::grammar(skp = " ", algorithm = lr9, limit(dept = 3), expect = 1, expect = 2)]
mod language {
    #[rule("a")]
    pub struct Word;
}

fn main() {
    let _ = language::parse("");
}
