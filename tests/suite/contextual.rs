//! `%contextual` in generated code. The workbench compares it with a slow parser on random grammars.

use gaur::ErrorKind;
use gaur_workbench::Loader;

use in_context::{parse, parse_recovering, parse_tree};

gaur::include_module!(in_context);

const TEXT: &str = "let is: a<b<c>> is 7 / /y/ >> set; set set = a = b / c; say \"x{y}\"; raw \"{y}\";";

#[test]
fn each_token_is_the_longest_that_can_come() {
    let values = ["is a[b[c]] ((7 over /y/) down set)", "set=a = b / c", "x,{y}", "{,y,}"];
    assert_eq!(parse(TEXT).unwrap(), values);
    assert_eq!(parse_recovering(TEXT).value.unwrap(), values);
    assert_eq!(parse_tree(TEXT).errors(), []);
}

#[test]
fn the_whole_lexer_names_what_cannot_come() {
    let fault = |text: &str| {
        parse(text).map_err(|it| (it.span().range(), it.found().map(|it| it.name().to_owned()))).unwrap_err()
    };
    assert_eq!(fault("let let: a is b;"), (4..7, Some("\"let\"".to_owned())));
    assert_eq!(fault("let goto: a is b;").0, 4..8);
    assert_eq!(fault("letx;"), (0..4, Some("NAME".to_owned())));
    assert_eq!(fault("leté;").0, 0..5);
    assert_eq!(parse("let a: b is 1x;").unwrap_err().message(), "this number is malformed");
    assert_eq!(parse("let a: b<c<d>> is (e >> f;").unwrap_err().opener().unwrap().range(), 18..19);
}

#[test]
fn text_after_a_repair_is_read_in_context() {
    let broken = TEXT.replacen(": a", " a", 1);
    let recovered = parse_recovering(&broken);
    assert_eq!(recovered.value.unwrap(), parse(TEXT).unwrap());
    for errors in [&recovered.errors[..], parse_tree(&broken).errors()] {
        assert_eq!(errors.iter().map(gaur::Error::kind).collect::<Vec<_>>(), [ErrorKind::UnexpectedToken]);
    }
}

/// At each token the whole lexer would run to the end of the text, and in the second grammar the chosen rules would too.
#[test]
fn long_matches_that_lose_keep_it_linear() {
    let text = format!("let a: b is c{}", " >> c".repeat(100_000));
    assert_eq!(parse_tree(&text).errors().len(), 1);
    let grammar = "%contextual\n%token A /a/ B /a*b/ C /a+/\n%%\nall: (A | B)* | '!' C;";
    let language = Loader::in_memory().file("g.y", grammar).load("g.y").unwrap();
    assert_eq!(
        language.parser().parse_valid(&"a".repeat(200_000)).unwrap().root().children().count(),
        200_000
    );
}

fn messages(grammar: &str) -> Vec<String> {
    let found = Loader::in_memory().file("g.y", grammar).check("g.y").unwrap();
    found.iter().map(|it| format!("{}: {}", it.place().start.line, it.message())).collect()
}

#[test]
fn patterns_that_can_both_come_get_a_warning() {
    let head = "%contextual\n%token HEX /[0-9a-f]+/\n%token NAME /[a-z]+/\n%%\n";
    assert_eq!(
        messages(&format!("{head}s: '=' (HEX | NAME);")),
        ["3: HEX and NAME can both come next, and both match \"a\""]
    );
    // One merged state has both as look-aheads, but no input allows both.
    assert_eq!(messages(&format!("{head}s: '#' x HEX | '=' x NAME; x: '.';")), [""; 0]);
}

#[test]
fn directives_that_cannot_work_are_refused() {
    for (grammar, message) in [
        ("%reserved \"if\"\n%%\ns: \"if\";", "1: `%reserved` needs `%contextual`"),
        ("%contextual\n%reserved IF\n%%\ns: 'x';", "2: IF is not a token of this grammar"),
        ("%token-type <char>\n%contextual\n%%\ns: 'x';", "2: `%contextual` needs the grammar's own lexer"),
        ("%contextual\n%token A\n%%\ns: A;", "1: `%contextual` needs a lexer, and this grammar has none"),
        ("%%\ns: 'x' %dprec 1;", "2: `%dprec` and `%merge` need `%glr-parser`"),
        ("%glr-parser\n%%\ns: ('x' %dprec 1);", "3: `%dprec` and `%merge` cannot stand in a group"),
        ("%glr-parser\n%algorithm ll1\n%%\ns: 'x';", "1: `%glr-parser` needs an LR algorithm"),
    ] {
        assert_eq!(messages(grammar), [message]);
    }
}

#[gaur_macros::grammar(contextual, reserved("let"), skip = " +")]
mod from_types {
    #[derive(Debug, PartialEq)]
    #[rule("let" regex("[a-z]+") "is" Kind (">>" Kind)?)]
    pub struct Binding(pub String, pub Kind, pub Option<Kind>);

    #[derive(Debug, PartialEq)]
    pub enum Kind {
        #[rule("_")]
        Any,
        #[rule("<" Kind ">")]
        List(Box<Kind>),
    }
}

#[test]
fn the_macro_has_it_too() {
    use from_types::{
        Binding,
        Kind::{Any, List},
    };
    assert_eq!(
        from_types::parse("let is is <<_>>>>_").unwrap(),
        Binding("is".into(), List(List(Any.into()).into()), Some(Any))
    );
    assert_eq!(from_types::parse("let let is _").unwrap_err().span().range(), 4..7);
}
