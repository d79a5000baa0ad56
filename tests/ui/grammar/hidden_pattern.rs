#[gaur_macros::grammar]
mod language {
    #[rule(regex("[a-z]+") regex("abc"))]
    pub struct Pair(pub String, pub String);
}

fn main() {
    let _ = language::parse("");
}
