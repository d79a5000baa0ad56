//! One grammar in three forms.

gaur::include_module!(built = "twin");

#[gaur_macros::grammar(file = "specs/twin.y")]
mod file {}

#[gaur_macros::grammar(
    token(Number = regex("[0-9]+"), "number"),
    token(Name = regex("[a-z]+"), "name"),
    skip = " +",
    nonassoc("<"),
    left("+", "-"),
    right("^"),
    precedence(NEG)
)]
pub mod attributes {
    #[derive(Debug, PartialEq)]
    #[rule("(" Expr ")")]
    pub enum Expr<'a> {
        #[rule(Expr "<" Expr)]
        Less(Box<Self>, Box<Self>),
        #[rule(Expr "+" Expr)]
        Add(Box<Self>, Box<Self>),
        #[rule(Expr "-" Expr)]
        Sub(Box<Self>, Box<Self>),
        #[rule(Self "^" Self)]
        Pow(Box<Self>, Box<Self>),
        #[rule("-" Expr, prec = NEG)]
        Neg(Box<Self>, #[span] gaur::Span),
        #[rule(Name "(" separated(Expr, ",") ")")]
        Call(&'a str, Vec<Self>),
        #[rule(Number)]
        Number(u8),
    }
}

fn expression(random: &mut fastrand::Rng, depth: u32) -> String {
    let choice = if depth == 0 { 0 } else { random.u8(..6) };
    let (operator, number) = (random.choice(['<', '+', '-', '^']).unwrap(), random.u16(..270));
    let mut inner = || expression(random, depth - 1);
    match choice {
        0 => number.to_string(),
        1 => format!("-{}", inner()),
        2 => format!("({})", inner()),
        3 => format!("f({}, {})", inner(), inner()),
        _ => format!("{} {operator} {}", inner(), inner()),
    }
}

#[test]
fn files_and_attributes_give_the_same_trees_and_errors() {
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(5), 0);
    for _ in 0..2000 {
        let mut text = expression(&mut random, 3);
        if random.bool() {
            let at = random.usize(..text.len());
            text.replace_range(at..=at, random.choice(["", "(", ")", ",", "-", "x", "?"]).unwrap());
        }
        let expected = built::parse(&text);
        assert_eq!(attributes::parse(&text), expected, "{text}");
        assert_eq!(file::parse(&text), expected, "{text}");
        accepted += usize::from(expected.is_ok());
    }
    assert!((500..1500).contains(&accepted), "{accepted}");
}
