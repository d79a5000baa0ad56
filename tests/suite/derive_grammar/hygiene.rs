//! The user's names and the generated ones stay apart.

#[gaur_macros::grammar(crate = ::gaur)]
mod shadows {
    //! Every name here is one that generated code also has.
    #![allow(dead_code)]

    #[rule(Result Vec* Lexicon? Box)]
    pub struct Token(pub Result, pub std::vec::Vec<Vec>, pub core::option::Option<Lexicon>, pub Box);
    #[rule(regex("[0-9]"))]
    pub struct Result(pub u8);
    #[rule("v")]
    pub struct Vec;
    #[rule("l")]
    pub struct Lexicon;
    #[rule("b")]
    pub struct Box;
    struct Option;
    struct Ok;
    struct Some;
    struct TokenKind;

    pub fn lex() -> u8 {
        parse("4b").map_or(0, |token| token.0.0)
    }
}

macro_rules! one_word {
    ($module:ident, $word:literal, $ty:ty) => {
        #[gaur_macros::grammar]
        mod $module {
            #[rule($word regex("[0-9]")+)]
            pub struct Word(pub $ty);
        }
    };
}

one_word!(first, "a", Vec<u8>);
one_word!(second, "b", Vec<char>);

#[test]
fn the_users_names_win() {
    let token: shadows::Token = shadows::parse("7vvlb").unwrap();
    assert_eq!((token.0.0, token.1.len(), token.2.is_some(), shadows::lex()), (7, 2, true, 4));
}

#[test]
fn two_grammars_from_a_macro_share_a_parent() {
    assert_eq!(first::parse_tokens(first::lex("a12")).unwrap().0, [1, 2]);
    assert_eq!(second::parse("b12").unwrap().0, ['1', '2']);
}
