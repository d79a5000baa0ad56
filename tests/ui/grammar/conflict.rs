#[gaur_macros::grammar]
mod language {
    pub enum Expr {
        #[rule(Expr "+" Expr)]
        Add(Box<Expr>, Box<Expr>),
        #[rule("1")]
        One,
    }
}

fn main() {
    let _ = language::parse("");
}
