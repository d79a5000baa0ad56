use super::{accepted, messages, read_text, rules};
use crate::diagnostic::Colour;

#[test]
fn each_fault_has_one_message_at_its_place() {
    for (text, message) in [
        ("", "1:1 the grammar has no rules"),
        ("%token A\na: A;\nb: A;", "2:1 this rule stands among the declarations"),
        ("%token\n%% a: ;", "2:1 expected a token, found `%%`"),
        ("%type a\n%% a: ;", "1:7 expected a type such as `<i64>`, found `a`"),
        ("%type <Vec<u8> a\n%% a: ;", "1:7 this `<` is never closed"),
        ("%token A /a(b/\n%% a: ;", "1:12 invalid pattern: unclosed group"),
        ("%token A /a[b/\n%% a: ;", "1:12 invalid pattern: unclosed character class"),
        ("%token A /ab\n%% a: ;", "1:10 this pattern has no closing `/` on its line"),
        ("%skip /é\\b/\n%% a: ;", "1:9 a token's pattern cannot hold an assertion"),
        ("%error <A>\n%error <B>\n%% a: ;", "2:9 `%error` is given twice"),
        ("%param { a: u8, b }\n%% a: ;", "1:17 a parameter is written `name: Type`"),
        ("%algorithm glr\n%% a: ;", "1:12 there is no algorithm named `glr`"),
        ("%engine fast\n%% a: ;", "1:9 there is no engine named `fast`"),
        ("%engine direct\n%engine tables\n%% a: ;", "2:9 the engine is given twice"),
        ("%limit nesting 0\n%% a: ;", "1:8 `%limit nesting` needs a number from 1 to 4000"),
        ("%union { n: u8 }\n%% a -> u8: ;", "1:1 Gaur has no `%union`"),
        ("%% a: b { c ;\nd: e;", "1:9 this `{` is never closed"),
        ("%% a: (b | c ;\nd: e;", "1:7 this `(` is never closed"),
        ("%% a: list (b, c);", "1:14 a group cannot hold a `,`"),
        ("%% a: '' | b %prec C;", "1:7 a literal must not be empty"),
        ("%% a: 'x\\q';", "1:9 `\\q` is not a valid escape"),
        ("%% a: b %empty;", "1:9 `%empty` stands in an alternative that is not empty"),
        ("%% a: %prec A %prec B;", "1:21 `%prec` is given twice"),
        ("%% a: <u8>{ 1 };", "1:8 only a mid-rule action can have a type or a name"),
        ("%% a -> Vec<u8 : b;", "1:6 the type after this `->` has a bracket that is never closed"),
        ("%% a -> u8 b;", "1:6 the type after this `->` needs a `:` after it"),
        ("%% a b;", "1:6 expected `:` after the name of a rule, found `b`"),
    ] {
        assert_eq!(messages(&read_text(text).1), [message], "{text}");
    }
    assert_eq!(messages(&read_text(b"%% a: '\xE9';").1), ["1:8 this text is not valid Unicode"]);
}

#[test]
fn the_syntax_of_other_generators_gets_advice() {
    for (text, start, help) in [
        ("%% a = b;", "1:6 expected `:`", "a rule is written"),
        ("%% a ::= b;", "1:7 expected a symbol", "a rule is written"),
        ("%% a: b => { 1 };", "1:9 expected a symbol", "no `=>`"),
        ("%% a: ! ;", "1:7 expected a symbol", "`error`"),
        ("%% pub a: b;", "1:8 expected `:`", "`%start`"),
        ("%% a: b ['c'];", "1:10 expected a name", "`x?`"),
        ("%% a: <x:b> { 1 };", "1:7 in a rule, `<...>`", "`item[name]`"),
        ("%% a: Comma<b>;", "1:12 in a rule, `<...>`", "`rule(item)`"),
        ("%% a: r\"b+\";", "1:8 a rule cannot hold a pattern", "`%token NAME /pattern/`"),
        ("%% a: 'a'..'z';", "1:10 a rule cannot hold a range", "`%token NAME /pattern/`"),
        ("%% a: /b+/;", "1:7 expected a symbol", "`%token NAME /pattern/`"),
        ("%token B [0-9]+\n%% a: B;", "1:10 expected a declaration", "between slashes"),
        ("%% a: b - c;", "1:9 expected a symbol", "in quotes"),
        ("%left + -\n%% a: ;", "1:7 expected a token", "in quotes"),
        ("use std::fmt::{self, Debug};\n%% a: ;", "1:1 Rust cannot stand here", "`%{`"),
        ("%token B\nuse crate::ast::*;\n%% a: B;", "2:1 Rust cannot stand here", "`%{`"),
        ("%error E\n%% a: ;", "1:8 expected `<...>`", "`%error <MyError>`"),
        ("%parse-param p: u8\n%% a: ;", "1:14 a parameter needs braces", "`{ name: Type }`"),
        ("%actiontype u8\n%% a: ;", "1:1 unknown directive", "`name -> T :`"),
    ] {
        let session = read_text(text).1;
        let found = messages(&session);
        assert!(matches!(&found[..], [one] if one.starts_with(start)), "{text}: {found:?}");
        assert!(session.diagnostics.sorted()[0].helps[0].contains(help), "{text}");
    }
}

#[test]
fn reading_goes_on_after_a_fault() {
    let (spec, session) = read_text("%tokne A\n%token B\n%%\na: ) x %prec B | y;\nb: B;\nc: = ;");
    assert_eq!(
        messages(&session),
        [
            "1:1 unknown directive `%tokne`",
            "4:4 expected a symbol, an action, `|` or `;`, found `)`",
            "6:4 expected a symbol, an action, `|` or `;`, found `=`"
        ]
    );
    assert_eq!(session.diagnostics.sorted()[0].helps, ["did you mean `%token`?"]);
    assert_eq!((rules(&spec).as_str(), spec.tokens.len()), ("a: \nb: B\nc: ", 1));
}

#[test]
fn nesting_is_limited() {
    let deep = 100_000;
    for body in ["(".repeat(deep), "f(".repeat(deep), format!("x{}", "?".repeat(deep))] {
        let found = messages(&read_text(format!("%% a: {body};")).1);
        assert!(matches!(&found[..], [one] if one.ends_with("the `nesting` limit is 128")), "{found:?}");
    }
    accepted("%limit nesting 4 %% a: ((x*) y)* z????;", false);
    assert_eq!(
        messages(&read_text("%skip /(((((a)))))/\n%limit nesting 4\n%% a: ((x**) y)*;").1),
        [
            "1:12 this pattern nests too deeply: the `nesting` limit is 4",
            "3:16 this rule nests too deeply: the `nesting` limit is 4"
        ]
    );
}

#[test]
fn any_text_gives_rules_or_an_error_that_can_be_shown() {
    let parts: Vec<&str> =
        "%% %% %token %left %type %prec %empty %inline %define %param %union %skip %? %{ %} \
        %limit %start a é _ 0 : : ; | ( ) [ ] { } {} < > <t> -> => , ? * / /* ' \" 'x' \\ $$ = r#"
            .split(' ')
            .chain([" ", " ", "\n"])
            .collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let text: String = (0..random.usize(..14)).map(|_| parts[random.usize(..parts.len())]).collect();
        let (spec, session) = read_text(if random.bool() { format!("%% a: {text}") } else { text.clone() });
        let shown = session.diagnostics.render(&session.sources, Colour::Plain);
        assert!(!spec.definitions.is_empty() || shown.contains("error"), "{text}");
    }
}
