#[gaur_macros::grammar]
struct Word;

fn main() {
    let _ = Word;
}
