//! The runtime's recovery, on tables in memory.

mod repair;
mod yacc;

use fastrand::Rng;
use gaur::__private::v1::{CanCome, Host, Lexeme, Outcome, ParseTables, recover};
use gaur::{Error, LexerItem, Recovery, Span};

use super::table;
use crate::grammar::{Grammar, Symbol, TokenId};
use crate::lr::{PackedLr, pack};
use crate::testing::{damage, random_sentence};
use crate::util::Id;

struct Subject {
    grammar: Grammar,
    packed: PackedLr,
    names: Vec<String>,
    depth: usize,
    recovery: usize,
}

/// What runs at each reduction, with the rule's number.
type Action<'a> = &'a mut dyn FnMut(usize, &mut Recovery);

impl Subject {
    fn new(grammar: Grammar) -> Self {
        let packed = pack(&grammar, &table(&grammar), &|_| false).unwrap();
        let names = grammar.tokens.ids().map(|id| grammar.symbol_name(Symbol::Token(id))).collect();
        Self { grammar, packed, names, depth: super::DEPTH, recovery: 20_000 }
    }

    fn token(&self, name: &str) -> TokenId {
        TokenId::new(self.names.iter().position(|it| it == name).unwrap())
    }

    fn unknown(&self) -> TokenId {
        TokenId::new(self.names.len())
    }

    /// A token for each character.
    fn tokens(&self, text: &str) -> Vec<TokenId> {
        text.chars().map(|c| self.token(&format!("'{c}'"))).collect()
    }

    fn damaged(&self, rng: &mut Rng) -> Vec<TokenId> {
        let mut input = random_sentence(&self.grammar, self.grammar.starts[0], rng);
        (0..rng.usize(..4)).for_each(|_| damage(&self.grammar, &mut input, rng));
        input.retain(|&token| token != TokenId::ERROR);
        input
    }

    fn run(&self, input: &[TokenId], action: Action<'_>) -> Outcome {
        let tokens: Vec<(&str, &str)> = self.names.iter().map(|name| (&**name, &**name)).collect();
        let mut tables = ParseTables { lr: self.packed.view(), tokens: &tokens, ..ParseTables::EMPTY };
        (tables.depth, tables.recovery) = (self.depth, self.recovery);
        tables.has_error_rules = self.grammar.has_error_rules();
        let mut host =
            Tokens { input, unknown: self.unknown(), at: 0, controls: Recovery::default(), action };
        recover(&tables, 0, &mut host)
    }
}

/// A token's span is its index.
struct Tokens<'a, 'b> {
    input: &'a [TokenId],
    /// Stands for text that the lexer refuses.
    unknown: TokenId,
    at: usize,
    controls: Recovery,
    action: Action<'b>,
}

impl Host for Tokens<'_, '_> {
    type Held = ();
    type Text = &'static [u8];

    fn read(&mut self, _: impl CanCome) -> Result<Lexeme<()>, Error> {
        let (start, token) = (self.at, self.input.get(self.at));
        self.at += usize::from(token.is_some());
        if token == Some(&self.unknown) {
            return (Err::<(), ()>(()), start..self.at)
                .into_token(start, start)
                .map(|((), _)| unreachable!());
        }
        let kind = token.unwrap_or(&TokenId::END).index() as u16;
        Ok(Lexeme { kind, span: (start..self.at).into(), held: None })
    }

    fn text(&self) -> Option<Self::Text> {
        None
    }

    fn recovery(&mut self) -> &mut Recovery {
        &mut self.controls
    }

    fn shift(&mut self, _: Lexeme<()>) {}

    fn shift_missing(&mut self, _: u16, _: Span) {}

    fn reduce(&mut self, rule: usize) {
        (self.action)(rule, &mut self.controls);
    }

    fn skip(&mut self, _: Option<u16>, _: Span) {}

    fn pop(&mut self) -> Span {
        Span::default()
    }
}
