#[gaur_macros::grammar]
mod language {
    #[rule(regex("a"))]
    pub struct Word(pub std::time::Duration);
}

fn main() {
    let _ = language::parse("");
}
