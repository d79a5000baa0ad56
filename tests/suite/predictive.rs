//! Changing the algorithm to LL(1) changes no result.

gaur::include_module!(mended);

/// `mended.y` under LL(1).
#[gaur_macros::grammar(file = "specs/mended.y", algorithm = ll1)]
mod predicted {}

/// The same with no steps to search for a repair.
#[gaur_macros::grammar(file = "specs/mended.y", algorithm = ll1, limit(recovery = 1))]
mod hurried {}

#[gaur_macros::grammar(start = Expr, algorithm = ll1, left("-"), right("^"))]
mod operators {
    #[derive(Debug)]
    pub enum Expr {
        #[rule(Expr "-" Expr)]
        Sub(Box<Expr>, Box<Expr>),
        #[rule(Expr "^" Expr)]
        Pow(Box<Expr>, Box<Expr>),
        #[rule("n")]
        N,
    }

    impl std::fmt::Display for Expr {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            match self {
                Self::Sub(a, b) => write!(f, "({a}-{b})"),
                Self::Pow(a, b) => write!(f, "({a}^{b})"),
                Self::N => write!(f, "n"),
            }
        }
    }
}

#[test]
fn operators_group_as_declared() {
    assert_eq!(operators::parse("n-n^n^n-n").unwrap().to_string(), "((n-(n^(n^n)))-n)");
}

#[test]
fn values_errors_repairs_and_trees_are_those_of_lr() {
    let (mut rng, mut valid) = (fastrand::Rng::with_seed(5), 0);
    for _ in 0..1000 {
        let mut words = vec!["f", "(", "1", ",", "-", "0", ")", ";", "g", "(", ")", ";"];
        for _ in 0..rng.usize(..3) {
            let (at, word) =
                (rng.usize(..words.len()), rng.choice(["", "(", ")", ",", ";", "7", "h", "?"]).unwrap());
            words[at] = word;
        }
        let text = words.join(" ");
        let expected = mended::parse(&text, &mut Vec::new());
        assert_eq!(predicted::parse(&text, &mut Vec::new()), expected, "{text}");
        valid += usize::from(expected.is_ok());

        let (ours, theirs) = (
            predicted::parse_recovering(&text, &mut Vec::new()),
            mended::parse_recovering(&text, &mut Vec::new()),
        );
        assert_eq!(ours, theirs, "{text}");
        assert_eq!(predicted::parse_tree(&text).to_string(), mended::parse_tree(&text).to_string(), "{text}");
    }
    assert!((100..900).contains(&valid), "{valid}");
}

#[test]
fn the_fallback_reaches_the_end_and_keeps_every_byte() {
    let mut rng = fastrand::Rng::with_seed(8);
    let text: String =
        (0..3000).map(|_| rng.choice(["(", ")", ",", "7 ", "h ", "-", ";", ")))"]).unwrap()).collect();
    let tree = hurried::parse_tree(&text);
    let leaves = tree.root().descendants().filter(|node| node.is_token());
    assert_eq!(leaves.map(gaur::Node::text).collect::<String>(), text);
    // A parser that stops leaves the rest of the text as one invalid leaf.
    let stopped = tree.root().descendants().find(|node| node.kind() == hurried::TreeKind::Invalid);
    assert!(stopped.is_none(), "{:?}", tree.errors().last());
    let skips = tree
        .errors()
        .iter()
        .flat_map(gaur::Error::repair)
        .filter(|edit| matches!(edit, gaur::Edit::Skip { .. }));
    assert!(skips.count() > 0, "the fallback never ran");
}
