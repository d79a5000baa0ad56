use super::{accepted, join, read_text, rules};
use crate::spec::{Algorithm, Associativity, Code, GrammarSpec, PatternKind, SymbolName};

fn gaur(text: &str) -> GrammarSpec {
    accepted(text, false)
}

fn text(code: Option<&Code>) -> &str {
    code.map_or("-", |code| &code.value)
}

#[test]
fn operators_groups_calls_and_labels() {
    for (written, read) in [
        ("a? b* c+ d+?", "a? b* c+ d+?"),
        ("x[n]+ y+[m] z[k]", "x+[n] y+[m] z[k]"),
        ("list(X, ',',) a (b)", "list(X, ',') a (b)"),
        ("f((a b), g(c)*)", "f((a b), g(c)*)"),
        ("( a | b { 1 } | )*", "(a | b ! | )*"),
        ("{ 1 } <u8>{ 2 }[two] a { 3 }", "@ <u8>@[two] a !"),
        ("%prec X a | a { 1 } %prec '+' | %empty { 2 }", "a %prec X | a %prec '+' ! | !"),
    ] {
        assert_eq!(rules(&gaur(&format!("%%\ntop: {written}\nnext(T): T"))), format!("top: {read}\nnext: T"));
    }
}

#[test]
fn a_rule_has_parameters_a_label_and_a_type() {
    for ty in ["::std::vec::Vec<(A, B)>", "Box<dyn Fn(u8) -> &'input str>", "[u8; 4]", "<M as T>::Out", "()"]
    {
        let spec = gaur(&format!("%%\nfirst: x\n%inline pair(A, B)[both] -> {ty} /* : */ : A B ;"));
        let rule = &spec.definitions[1];
        assert_eq!((text(rule.ty.as_ref()), text(rule.label.as_ref()), rule.inline), (ty, "both", true));
        assert_eq!(join(&rule.params, " ", |name| name.value.clone()), "A B");
    }
    assert_eq!(text(gaur("%%\na->u8:b;").definitions[0].ty.as_ref()), "u8");
}

#[test]
fn declarations_fill_the_specification() {
    let spec = gaur(
        r#"%{ use a::B; const S: &str = "%}"; %}
        %code { struct C; }
        %parse-param { a: &mut Map<K, V>, f: fn(u8, u8) -> u8, } { n: u8 }
        %lex-param { n: u8 }
        %error <Box<dyn Error>>
        %generics <M: Maker<'input>>
        %where { M::Out: Clone }
        %token-type <Tok<'input>>
        %token <i64> NUM "number" => { Tok::Num($$) } <f64> REAL
        %token '+' => { Tok::Plus }
        %fallback NAME "kw" KW
        %type <u8> a b
        %left '+' "number"
        %precedence <u8> NEG
        %start a b
        %define lr.type lalr
        %define parse.error verbose
        %expect 2
        %%
        a: b %expect-rr 1 ;
        %%
        fn last() {}"#,
    );
    assert_eq!(
        join(&spec.code, "|", |code| code.value.trim().to_owned()),
        r#"use a::B; const S: &str = "%}";|struct C;|fn last() {}"#
    );
    assert_eq!(
        join(&spec.params, "|", |param| format!("{}={}", param.name.value, param.ty.value)),
        "a=&mut Map<K, V>|f=fn(u8, u8) -> u8|n=u8"
    );
    assert_eq!(
        [&spec.error_type, &spec.generics, &spec.where_clause, &spec.token_type]
            .map(|code| text(code.as_ref())),
        ["Box<dyn Error>", "M: Maker<'input>", "M::Out: Clone", "Tok<'input>"]
    );
    assert_eq!(
        join(&spec.tokens, "|", |token| {
            format!("{} {} {}", token.name.value, text(token.alias.as_ref()), text(token.ty.as_ref()))
        }),
        "NUM number i64|REAL - f64|'+' - -|NEG - u8"
    );
    assert_eq!(join(&spec.token_matches, "|", |each| each.pattern.value.clone()), "Tok::Num($$)|Tok::Plus");
    assert_eq!(join(&spec.fallbacks[0].tokens, " ", |token| token.value.to_string()), "\"kw\" KW");
    assert_eq!((spec.types.len(), spec.starts.len(), spec.precedence[0].tokens.len()), (2, 2, 2));
    assert_eq!(spec.precedence[1].associativity, Associativity::Unspecified);
    assert_eq!(spec.algorithm.unwrap().value, Algorithm::Lalr);
    assert_eq!(spec.expect.shift_reduce.unwrap().value, 2);
    assert_eq!(spec.definitions[0].alternatives[0].expect.reduce_reduce.as_ref().unwrap().value, 1);
}

#[test]
fn a_slash_in_a_class_or_after_a_backslash_stays_in_the_pattern() {
    for pattern in [r"\/\/.*", "[/]", "[]/]", "[^]/]", "[[:alpha:]/]+", r"\\", r#"'"{2}%%"#] {
        let spec = gaur(&format!("%token A /{pattern}/ // one\n%skip /* two */ / /\n%%\na: A;"));
        let hir = regex_syntax::parse(pattern).unwrap();
        assert_eq!(Some(&spec.patterns[0].pattern.value), PatternKind::from_hir(&hir).as_ref(), "{pattern}");
        assert!(spec.patterns[1].token.is_none());
    }
}

#[test]
fn both_quotes_take_the_escapes_of_rust_and_c() {
    let spec = gaur(r#"%left '+' "+" '\'' "\x41B\101\u{e9}\u00e9\0\v" %% a: ;"#);
    let read: Vec<_> = spec.precedence[0].tokens.iter().map(|token| token.value.clone()).collect();
    assert_eq!(read, ["+", "+", "'", "ABAéé\0\x0B"].map(|text| SymbolName::Literal(text.to_owned())));
}

#[test]
fn an_action_is_exactly_its_source() {
    let action = r###"{ ('}', '\'', r##"}"#{"##, 'out: loop {}, /* } /* { */ */ "$1") }"###;
    let (spec, session) = read_text(format!("%%\nloop: Ok Self {action} | %empty | ;"));
    let all = &spec.definitions[0].alternatives;
    let code = all[0].action.as_ref().unwrap();
    assert_eq!((&*code.value, session.sources.text(code.span)), (action, action));
    assert_eq!(join(all, ",", |each| session.sources.text(each.span).to_owned()), "Ok Self,%empty,|");
}
