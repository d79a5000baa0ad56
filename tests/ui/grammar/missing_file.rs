#[gaur_macros::grammar(file = "missing.y")]
mod language {

}

fn main() {
    let _ = language::parse("");
}
