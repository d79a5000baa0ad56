//! `%parse-param`, `%lex-param` and `%generics`.

gaur::include_module!(params);
gaur::include_module!(generic);

#[test]
fn parameters_of_every_kind_reach_their_actions() {
    let (mut log, mut out, mut names) = (Vec::new(), String::new(), Vec::new());
    let (table, measure) = ([("ten", Some(&10))], |name: &str| u32::try_from(name.len()).unwrap());
    let result =
        params::parse("17 ten abc 1", &mut log, "hi".to_owned(), &mut out, &table, &measure, &mut names, 8);
    assert_eq!(result, Ok(("hi!!".to_owned(), 29)));
    assert_eq!(log, ["lex 17", "parse 15", "lex 1", "parse 1"]);
    assert_eq!((&*out, names), ("<15><1>", vec!["ten", "abc"]));
}

#[test]
fn the_lexer_alone_takes_only_its_own_parameters() {
    let mut log = Vec::new();
    assert_eq!(params::lex("11", &mut log, 2).next().unwrap().unwrap().0, params::Token::NUM(3));
    assert_eq!(log, ["lex 11"]);
}

struct Leaves;

impl<'input> generic::Maker<'input> for Leaves {
    type Out = Vec<&'input str>;

    fn leaf(&mut self, name: &'input str) -> Self::Out {
        vec![name]
    }

    fn pair(&mut self, left: Self::Out, right: Self::Out) -> Self::Out {
        [left, right].concat()
    }
}

#[test]
fn a_parser_can_be_generic_over_what_it_builds() {
    assert_eq!(generic::parse("(a *(b c))", &mut Leaves), Ok(vec!["a", "b", "c", "b", "c"]));
}
