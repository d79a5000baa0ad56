//! How rules fill fields and call functions.

#[gaur_macros::grammar(start(Let, LongList, Table), skip = " +", token(Name = regex("[a-z]+")))]
mod shapes {
    use std::borrow::Cow;
    use std::collections::BTreeMap;
    use std::rc::Rc;

    #[derive(Debug, PartialEq)]
    #[rule("let" "mut"? Name ("=" Value)? ";"?)]
    pub struct Let<'a> {
        pub mutable: bool,
        #[span]
        pub span: std::ops::Range<usize>,
        pub name: Cow<'a, str>,
        pub value: Option<Box<Value>>,
    }

    #[derive(Debug, PartialEq)]
    pub enum Value {
        #[rule(regex("[0-9]+"))]
        Small(u8),
        #[rule("#" regex("[0-9]+"))]
        #[rule("float" regex("[0-9]+"))]
        Float(f32),
        #[rule(("nil" | "null") ("@" ignore(Name))?)]
        Nil,
    }

    #[derive(Debug, PartialEq)]
    #[rule("[" (Name "!"? ","? "." Value?)* "]" Value+?)]
    pub struct LongList(pub Box<[Entry]>, pub Option<Vec<Rc<Value>>>);

    type Entry = (Box<str>, bool, Option<Rc<Value>>);

    #[rule("{" separated_trailing1((Name ":" Value), ",") "}")]
    pub struct Table(pub BTreeMap<String, Value>);
}

use shapes::Value::{Float, Nil, Small};

#[test]
fn options_flags_and_spans_are_filled() {
    let full = shapes::Let { mutable: true, span: 1..15, name: "x".into(), value: Some(Box::new(Small(7))) };
    assert_eq!(shapes::parse(" let mut x = 7; "), Ok(full));
    let bare = shapes::Let { mutable: false, span: 0..5, name: "y".into(), value: None };
    assert_eq!(shapes::parse_let("let y"), Ok(bare));
}

#[test]
fn collections_and_pointers_nest() {
    let list = shapes::parse_long_list("[a!. 1 b,.] #2 null @x").unwrap();
    assert_eq!(*list.0, [("a".into(), true, Some(Small(1).into())), ("b".into(), false, None)]);
    assert_eq!(list.1, Some(vec![Float(2.0).into(), Nil.into()]));
    let table = shapes::parse_table("{b: nil, a: float 300,}").unwrap().0;
    assert_eq!(Vec::from_iter(table), [("a".to_owned(), Float(300.0)), ("b".to_owned(), Nil)]);
}

#[test]
fn a_pattern_of_several_types_fails_at_its_token() {
    let error = shapes::parse("let x = 300;").unwrap_err();
    assert_eq!(error.span().range(), 8..11);
    assert!(error.message().contains("number too large"), "{error}");
}

#[gaur_macros::grammar(start(i64, Duration), left("-"), left("/"), inline(Op), algorithm = lalr, limit(depth = 20))]
mod computed {
    pub type Op = fn(i64, i64) -> Option<i64>;

    #[rule(i64 Op i64)]
    fn apply(left: i64, op: Op, right: i64, #[span] span: gaur::Span) -> Result<i64, String> {
        op(left, right).ok_or_else(|| format!("no value from {}", span.start))
    }

    #[rule("-")]
    fn minus() -> Op {
        i64::checked_sub
    }

    #[rule("/")]
    fn over() -> Op {
        i64::checked_div
    }

    #[rule(regex("[0-9]+"))]
    #[rule("(" i64 ")")]
    fn number(value: i64) -> i64 {
        value
    }

    #[rule(i64 "s")]
    fn seconds(count: i64) -> std::time::Duration {
        std::time::Duration::from_secs(count.unsigned_abs())
    }
}

#[test]
fn functions_compute_values_and_may_fail() {
    assert_eq!(computed::parse("9-6/2-1"), Ok(5));
    assert_eq!(computed::parse_duration("(8-2)/3s").unwrap().as_secs(), 2);
    let error = computed::parse("1-6/0").unwrap_err();
    assert_eq!((&*error.message(), error.span().range()), ("no value from 2", 2..5));
}

#[test]
fn a_limit_reaches_the_parser() {
    let nested = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(computed::parse(&nested(5)), Ok(1));
    assert!(computed::parse(&nested(30)).is_err());
}

#[gaur_macros::grammar(skip = " +", expect = 1)]
mod generic {
    use std::str::FromStr;

    #[derive(Debug, PartialEq)]
    pub enum Branch<'t, N: FromStr> {
        #[rule("if" Branch ("else" Branch)?)]
        If(Box<Self>, Option<Box<Branch<'t, N>>>),
        #[rule(regex("[0-9]+") regex("[a-z]"))]
        Amount(N, &'t str),
    }
}

#[test]
fn type_parameters_are_the_parsers_and_an_expected_conflict_shifts() {
    use generic::Branch::{Amount, If};
    let inner = If(Box::new(Amount(1, "m")), Some(Box::new(Amount(300, "g"))));
    assert_eq!(generic::parse::<u16>("if if 1 m else 300 g"), Ok(If(Box::new(inner), None)));
    assert!(generic::parse::<u8>("300 g").is_err());
}
