#[gaur_macros::grammar]
mod language {
    #[rule("(" Word Expr ")")]
    pub enum Expr {
        #[rule("-" Expr Expr)]
        Neg(Box<Expr>),
        #[rule("x")]
        Name(String),
    }
}

fn main() {
    let _ = language::parse("");
}
