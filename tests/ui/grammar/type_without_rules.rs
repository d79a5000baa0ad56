#[gaur_macros::grammar]
mod language {
    #[rule(Name)]
    pub struct Word(pub Name);
    pub struct Name;
}

fn main() {
    let _ = language::parse("");
}
