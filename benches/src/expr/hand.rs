//! Precedence climbing over logos.

use logos::{Lexer, Logos};

use super::logos::Token;
use super::{Expr, Op};

#[inline(never)]
pub fn parse(text: &str) -> Option<Vec<Expr<'_>>> {
    let mut parser = Parser { lexer: Token::lexer(text), next: None };
    parser.advance()?;
    let mut program = Vec::new();
    while parser.next.is_some() {
        program.push(parser.expression(0)?);
        parser.expect(Token::Semicolon)?;
    }
    Some(program)
}

struct Parser<'a> {
    lexer: Lexer<'a, Token>,
    next: Option<Token>,
}

impl<'a> Parser<'a> {
    #[inline]
    fn advance(&mut self) -> Option<()> {
        self.next = self.lexer.next().transpose().ok()?;
        Some(())
    }

    #[inline]
    fn expect(&mut self, token: Token) -> Option<()> {
        if self.next == Some(token) { self.advance() } else { None }
    }

    /// Reads an expression whose operators all bind more tightly than `floor`.
    fn expression(&mut self, floor: u8) -> Option<Expr<'a>> {
        let mut left = self.primary()?;
        while let Some((op, level)) = self.next.and_then(operator).filter(|&(_, level)| level > floor) {
            self.advance()?;
            left = Expr::binary(op, left, self.expression(level)?);
        }
        Some(left)
    }

    #[inline]
    fn primary(&mut self) -> Option<Expr<'a>> {
        let leaf = match self.next? {
            Token::Number => Expr::Number(self.lexer.slice()),
            Token::Name => Expr::Name(self.lexer.slice()),
            Token::LeftParen => {
                self.advance()?;
                let inner = self.expression(0)?;
                self.expect(Token::RightParen)?;
                return Some(inner);
            }
            _ => return None,
        };
        self.advance()?;
        Some(leaf)
    }
}

#[inline]
fn operator(token: Token) -> Option<(Op, u8)> {
    Some(match token {
        Token::Or => (Op::Or, 1),
        Token::And => (Op::And, 2),
        Token::BitOr => (Op::BitOr, 3),
        Token::BitXor => (Op::BitXor, 4),
        Token::BitAnd => (Op::BitAnd, 5),
        Token::Eq => (Op::Eq, 6),
        Token::Ne => (Op::Ne, 6),
        Token::Lt => (Op::Lt, 7),
        Token::Le => (Op::Le, 7),
        Token::Gt => (Op::Gt, 7),
        Token::Ge => (Op::Ge, 7),
        Token::Shl => (Op::Shl, 8),
        Token::Shr => (Op::Shr, 8),
        Token::Add => (Op::Add, 9),
        Token::Sub => (Op::Sub, 9),
        Token::Mul => (Op::Mul, 10),
        Token::Div => (Op::Div, 10),
        Token::Rem => (Op::Rem, 10),
        _ => return None,
    })
}
