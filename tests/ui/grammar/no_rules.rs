#[gaur_macros::grammar]
mod language {
    pub struct Word;
}

fn main() {
    let _ = language::parse("");
}
