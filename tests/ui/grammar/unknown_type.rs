#[gaur_macros::grammar(left("+"))]
mod language {
    pub enum Expr {
        #[rule(Expr "+" Exrp)]
        Add(Box<Expr>, Box<Expr>),
        #[rule("1")]
        One,
    }
}

fn main() {
    let _ = language::parse("");
}
