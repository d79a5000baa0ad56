//! Symbols, and the declarations that list them.

use super::reader::{Read, Reader};
use super::scan::{Kind, Lexeme};
use crate::diagnostic::Diagnostic;
use crate::spec::{
    Associativity, Code, Fallback, Name, PrecedenceLevel, Spanned, SymbolName, TokenDecl, TokenMatch,
    TokenPattern, TypeDecl, WrongExample,
};
use crate::syntax::NodeKind;

type Symbol = Spanned<SymbolName>;

impl<'t> Reader<'_, 't> {
    pub(super) fn sees_symbol(&self) -> bool {
        matches!(self.kind_at(0), Kind::Name | Kind::Character | Kind::String) && !self.at_boundary()
    }

    pub(super) fn symbol(&mut self, wanted: &str) -> Read<Symbol> {
        if !self.sees_symbol() {
            return self.unexpected(wanted);
        }
        let lexeme = self.node(NodeKind::Symbol, Self::bump);
        let value =
            if matches!(lexeme.kind, Kind::Name) { self.named(lexeme) } else { self.literal(lexeme)? };
        Ok(Spanned { value, span: lexeme.span })
    }

    fn named(&mut self, name: Lexeme<'t>) -> SymbolName {
        let value = SymbolName::Named(name.text.to_owned());
        match name.text {
            "YYerror" if self.is_classic() => return SymbolName::Named("error".to_owned()),
            "YYEOF" | "YYUNDEF" if self.is_classic() && !self.built_in.contains(&name.text) => {
                self.built_in.push(name.text);
                let is_end = name.text == "YYEOF";
                let name = Spanned { value: value.clone(), span: name.span };
                self.spec.tokens.push(TokenDecl { name, alias: None, ty: None, is_end });
            }
            _ => {}
        }
        value
    }

    fn literal(&mut self, quoted: Lexeme) -> Read<SymbolName> {
        let text = self.unquote(quoted)?;
        if !self.is_classic() && text.is_empty() {
            let error = Diagnostic::error(quoted.span, "a literal must not be empty");
            return self.fail(error.help("`%empty` marks an alternative that matches nothing"));
        }
        if !self.is_classic() || quoted.kind == Kind::String {
            return Ok(SymbolName::Literal(text));
        }
        match text.parse() {
            Ok(c) => Ok(SymbolName::Character(c)),
            Err(_) => self.fail(Diagnostic::error(quoted.span, "single quotes must hold one character")),
        }
    }

    /// Reads one symbol or more. A `<Type>` applies to the symbols after it.
    fn list(
        &mut self,
        wanted: &str,
        mut each: impl FnMut(&mut Self, Symbol, Option<Code>) -> Read<()>,
    ) -> Read<()> {
        let mut ty = None;
        loop {
            if self.sees(Kind::Tag) {
                ty = Some(self.enclosed(Kind::Tag)?);
            }
            self.node(NodeKind::Entry, |this| {
                let symbol = this.symbol(wanted)?;
                each(this, symbol, ty.clone())
            })?;
            self.eat_punct(',');
            if !self.sees(Kind::Tag) && !self.sees_symbol() {
                return Ok(());
            }
        }
    }

    /// Reads the number that C would know a token by. Tells whether it is 0, the end of input.
    fn numbered_as_end(&mut self, token: &Symbol) -> Read<bool> {
        if !self.sees(Kind::Number) {
            return Ok(false);
        }
        let number = self.number()?.value;
        self.spec.token_numbers.push((token.value.clone(), number));
        Ok(number == 0)
    }

    /// `%token <T> NAME 300 "alias" /pattern/ => { Rust pattern }`
    pub(super) fn tokens(&mut self) -> Read<()> {
        self.list("a token", |this, name, ty| {
            let is_end = this.numbered_as_end(&name)?;
            let alias = if matches!(name.value, SymbolName::Literal(_)) { None } else { this.alias()? };
            this.spec.tokens.push(TokenDecl { name: name.clone(), alias, ty, is_end });
            while this.sees(Kind::Pattern) {
                // A fault inside one pattern does not spoil the rest of the line.
                if let Ok(pattern) = this.pattern() {
                    this.spec.patterns.push(TokenPattern {
                        token: Some(name.clone()),
                        skip_name: None,
                        pattern,
                    });
                }
            }
            if this.eat(Kind::FatArrow).is_some() {
                let pattern = this.enclosed(Kind::Block)?;
                this.spec.token_matches.push(TokenMatch { token: name, pattern });
            }
            Ok(())
        })
    }

    /// `"alias"`, or `_("alias")`, which Bison would translate.
    fn alias(&mut self) -> Read<Option<Name>> {
        self.node(NodeKind::Alias, Self::alias_text)
    }

    fn alias_text(&mut self) -> Read<Option<Name>> {
        let translated = self.peek().text == "_" && self.kind_at(1) == Kind::Punct('(');
        if translated {
            self.bump();
            self.bump();
        } else if !self.sees(Kind::String) {
            return Ok(None);
        }
        let quoted = self.expect(Kind::String, "an alias in double quotes")?;
        if translated {
            self.expect(Kind::Punct(')'), "`)`")?;
        }
        let value = self.unquote(quoted)?;
        if value.is_empty() && !self.is_classic() {
            return self.fail(Diagnostic::error(quoted.span, "an alias must not be empty"));
        }
        Ok(Some(Name { value, span: quoted.span }))
    }

    pub(super) fn types(&mut self) -> Read<()> {
        if !self.is_classic() && !self.sees(Kind::Tag) {
            return self.unexpected("a type such as `<i64>`");
        }
        self.list("a symbol", |this, symbol, ty| {
            this.spec.types.extend(ty.map(|ty| TypeDecl { symbol, ty }));
            Ok(())
        })
    }

    pub(super) fn nonterminals(&mut self) -> Read<()> {
        self.list("a symbol", |this, symbol, ty| {
            if let (SymbolName::Named(name), true) = (&symbol.value, this.is_classic()) {
                this.nonterminals.push(Name { value: name.clone(), span: symbol.span });
            }
            if let SymbolName::Named(name) = &symbol.value
                && let Some(alias) = this.alias()?
            {
                this.spec.descriptions.push((Name { value: name.clone(), span: symbol.span }, alias.value));
            }
            this.spec.types.extend(ty.map(|ty| TypeDecl { symbol, ty }));
            Ok(())
        })
    }

    pub(super) fn precedence(&mut self, associativity: Associativity) -> Read<()> {
        let mut tokens = Vec::new();
        let outcome = self.list("a token", |this, name, ty| {
            tokens.push(name.clone());
            let is_end = this.numbered_as_end(&name)?;
            if is_end || ty.is_some() {
                this.spec.tokens.push(TokenDecl { name, alias: None, ty, is_end });
            }
            Ok(())
        });
        self.spec.precedence.push(PrecedenceLevel { associativity, tokens });
        outcome
    }

    pub(super) fn starts(&mut self) -> Read<()> {
        loop {
            let name = self.node(NodeKind::Symbol, |this| this.argument(Kind::Name, "the name of a rule"))?;
            self.spec.starts.push(name.into());
            self.eat_punct(',');
            if !self.sees_symbol() {
                return Ok(());
            }
        }
    }

    pub(super) fn fallback(&mut self) -> Read<()> {
        let target = self.symbol("the token to fall back to")?;
        let tokens = self.symbols("a token that falls back")?;
        self.spec.fallbacks.push(Fallback { target, tokens });
        Ok(())
    }

    pub(super) fn avoided(&mut self) -> Read<()> {
        let tokens = self.symbols("a token")?;
        self.spec.avoided.extend(tokens);
        Ok(())
    }

    pub(super) fn reserved(&mut self) -> Read<()> {
        let tokens = self.symbols("a keyword")?;
        self.spec.reserved.extend(tokens);
        Ok(())
    }

    /// `%message "text" : tokens`
    pub(super) fn wrong_example(&mut self) -> Read<()> {
        let message = self.message()?;
        self.expect(Kind::Punct(':'), "`:` and the tokens of a wrong input")?;
        let tokens = self.symbols("a token")?;
        self.spec.examples.push(WrongExample { message, tokens });
        Ok(())
    }

    pub(super) fn message(&mut self) -> Read<Name> {
        let quoted = self.expect(Kind::String, "a message in double quotes")?;
        let value = self.unquote(quoted)?;
        if value.is_empty() {
            return self.fail(Diagnostic::error(quoted.span, "a message must not be empty"));
        }
        Ok(Name { value, span: quoted.span })
    }

    /// One symbol or more.
    fn symbols(&mut self, wanted: &str) -> Read<Vec<Symbol>> {
        let mut symbols = Vec::new();
        while symbols.is_empty() || self.sees_symbol() {
            symbols.push(self.symbol(wanted)?);
            self.eat_punct(',');
        }
        Ok(symbols)
    }
}
