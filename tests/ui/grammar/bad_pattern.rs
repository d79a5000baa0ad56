#[gaur_macros::grammar]
mod language {
    #[rule(regex("[0-9") regex("[0-9"))]
    pub struct Pair(pub u8, pub u8);
}

fn main() {
    let _ = language::parse("");
}
