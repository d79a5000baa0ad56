//! Declarations, but for those that list symbols.

use super::directives::{self, Directive, Treatment};
use super::habits;
use super::reader::{Read, Reader};
use super::scan::{Kind, Lexeme};
use crate::diagnostic::Diagnostic;
use crate::read::code::{same_tokens, without_margins};
use crate::source::Span;
use crate::spec::{Algorithm, Code, GrammarSpec, RecoveryKind, Spanned, TokenPattern, choose_engine};
use crate::syntax::{DeclarationKind, NodeKind};

impl<'t> Reader<'_, 't> {
    pub(super) fn declaration(&mut self) -> Read<()> {
        let kind = match directives::find(self.peek().text).map(|entry| entry.treatment) {
            Some(Treatment::Read(Directive::Define)) if self.text_at(1).trim_matches('"') == "lr.type" => {
                DeclarationKind::Algorithm
            }
            Some(Treatment::Read(directive)) => directive.kind(),
            _ => DeclarationKind::Other,
        };
        self.node(NodeKind::Declaration(kind), Self::directive)
    }

    fn directive(&mut self) -> Read<()> {
        let keyword = self.bump();
        let Some(entry) = directives::find(keyword.text) else {
            let error = Diagnostic::error(keyword.span, format!("unknown directive `{}`", keyword.text));
            return self.fail(match habits::directive(keyword.text) {
                Some(advice) => error.help(advice),
                None => error.suggest(keyword.text, directives::names()),
            });
        };
        match entry.treatment {
            Treatment::Read(directive) => return self.arguments(keyword, directive),
            Treatment::Refused(advice) => self.refuse(keyword.span, keyword.text, advice),
            Treatment::Ignored => {}
        }
        if entry.name == "%skeleton"
            && self.sees(Kind::String)
            && self.peek().inside().text.starts_with("glr")
        {
            self.spec.glr = Some(keyword.span);
        }
        while !self.at_boundary() && !self.sees(Kind::Punct(';')) {
            self.bump();
        }
        Ok(())
    }

    /// Does nothing in a classic file.
    pub(super) fn refuse(&mut self, span: Span, name: &str, advice: &str) {
        if !self.is_classic() {
            self.report(Diagnostic::error(span, format!("Gaur has no `{name}`")).help(advice));
        }
    }

    fn arguments(&mut self, keyword: Lexeme, directive: Directive) -> Read<()> {
        match directive {
            Directive::Token => self.tokens()?,
            Directive::Type => self.types()?,
            Directive::Nonterminal => self.nonterminals()?,
            Directive::Precedence(associativity) => self.precedence(associativity)?,
            Directive::Start => self.starts()?,
            Directive::Fallback => self.fallback()?,
            Directive::AvoidInsert => self.avoided()?,
            Directive::Reserved => self.reserved()?,
            Directive::Contextual => self.spec.contextual = Some(keyword.span),
            Directive::Glr => self.spec.glr = Some(keyword.span),
            Directive::Views => self.spec.views = Some(keyword.span),
            Directive::Message => self.wrong_example()?,
            Directive::Skip => self.skips()?,
            Directive::Param => self.params()?,
            Directive::Include => self.include()?,
            Directive::Define => self.define()?,
            Directive::Code => self.code()?,
            Directive::Recovery => self.recovery()?,
            Directive::Limit => self.limit()?,
            Directive::DefaultPrecedence(on) => self.spec.default_precedence = on,
            Directive::Expect => self.spec.expect.shift_reduce = Some(self.number()?),
            Directive::ExpectReduceReduce => self.spec.expect.reduce_reduce = Some(self.number()?),
            Directive::Algorithm => {
                let name = self.argument(Kind::Name, "the name of an algorithm")?;
                self.algorithm(name);
            }
            Directive::Engine => {
                let name = self.argument(Kind::Name, "`direct` or `tables`")?;
                choose_engine(&mut self.spec.engine, name.text, name.span)
                    .or_else(|error| self.fail(*error))?;
            }
            Directive::Error => self.set_once(keyword, Kind::Tag, |spec| &mut spec.error_type)?,
            Directive::Generics => self.set_once(keyword, Kind::Tag, |spec| &mut spec.generics)?,
            Directive::TokenType => self.set_once(keyword, Kind::Tag, |spec| &mut spec.token_type)?,
            Directive::Where => self.set_once(keyword, Kind::Block, |spec| &mut spec.where_clause)?,
            Directive::Empty
            | Directive::As
            | Directive::Dprec
            | Directive::Merge
            | Directive::If
            | Directive::Inline
            | Directive::Mistake
            | Directive::Prec
            | Directive::Predicate => {
                return self
                    .fail(Diagnostic::error(keyword.span, format!("`{}` belongs in a rule", keyword.text)));
            }
        }
        Ok(())
    }

    /// Like `expect`, but leaves the next rule's name alone.
    pub(super) fn argument(&mut self, kind: Kind, wanted: &str) -> Read<Lexeme<'t>> {
        if self.starts_rule() { self.unexpected(wanted) } else { self.expect(kind, wanted) }
    }

    pub(super) fn number(&mut self) -> Read<Spanned<usize>> {
        let Lexeme { text, span, .. } = self.expect(Kind::Number, "a number")?;
        let value = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
            Some(digits) => usize::from_str_radix(digits, 16),
            None => text.parse(),
        };
        match value {
            Ok(value) => Ok(Spanned { value, span }),
            Err(_) => self.fail(Diagnostic::error(span, format!("`{text}` is not a valid number"))),
        }
    }

    /// What stands in the `<...>` or `{...}` that comes next, which must not be empty.
    pub(super) fn enclosed(&mut self, kind: Kind) -> Read<Code> {
        let lexeme = self.expect(kind, if kind == Kind::Tag { "`<...>`" } else { "`{ ... }`" })?;
        let inside = lexeme.inside();
        let inside =
            if self.is_classic() { inside.trimmed() } else { inside.part(without_margins(inside.text)) };
        if inside.text.is_empty() {
            return self.fail(Diagnostic::error(lexeme.span, "these brackets must not be empty"));
        }
        Ok(inside.into())
    }

    fn set_once(
        &mut self,
        keyword: Lexeme,
        kind: Kind,
        slot: fn(&mut GrammarSpec) -> &mut Option<Code>,
    ) -> Read<()> {
        let code = self.enclosed(kind)?;
        let first = slot(self.spec).get_or_insert_with(|| code.clone()).clone();
        if !same_tokens(&first.value, &code.value) {
            self.given_twice(&format!("`{}`", keyword.text), code.span, first.span);
        }
        Ok(())
    }

    pub(super) fn given_twice(&mut self, what: &str, span: Span, first: Span) {
        self.report(Diagnostic::error(span, format!("{what} is given twice")).related(first, "the first"));
    }

    fn skips(&mut self) -> Read<()> {
        let mut skip_name = None;
        loop {
            if self.sees(Kind::Name) && self.kind_at(1) == Kind::Pattern {
                skip_name = Some(self.bump().into());
            }
            let pattern = self.pattern()?;
            self.spec.patterns.push(TokenPattern { token: None, skip_name: skip_name.clone(), pattern });
            if self.kind_at(usize::from(self.sees(Kind::Name))) != Kind::Pattern {
                return Ok(());
            }
        }
    }

    fn code(&mut self) -> Read<()> {
        // Bison's qualifier orders C declarations; Rust's items need no order.
        self.eat(Kind::Name);
        let block = self.expect(Kind::Block, "`{ ... }`")?;
        self.spec.code.push(block.inside().into());
        Ok(())
    }

    fn recovery(&mut self) -> Read<()> {
        let Lexeme { text, span, .. } = self.argument(Kind::Name, "`yacc` or `search`")?;
        let value = match text {
            "yacc" => RecoveryKind::Yacc,
            "search" => RecoveryKind::Search,
            _ => return self.fail(Diagnostic::error(span, "`%recovery` is `yacc` or `search`")),
        };
        let first = self.spec.recovery.get_or_insert(Spanned { value, span }).clone();
        if first.value != value {
            self.given_twice("`%recovery`", span, first.span);
        }
        Ok(())
    }

    fn limit(&mut self) -> Read<()> {
        let name = self.argument(Kind::Name, "the name of a limit")?;
        let value = self.expect(Kind::Number, "a number")?;
        let declared = self.session.limits.declare(name.text, value.text, name.span.to(value.span));
        declared.or_else(|error| self.fail(*error))
    }

    fn define(&mut self) -> Read<()> {
        let variable = match self.eat(Kind::String) {
            Some(quoted) => quoted.inside(),
            None => self.argument(Kind::Name, "the name of a variable")?,
        };
        let has_value = matches!(self.kind_at(0), Kind::Name | Kind::String | Kind::Block | Kind::Number);
        let value = (has_value && !self.starts_rule()).then(|| self.bump().inside().trimmed());
        match (directives::find(variable.text).map(|entry| entry.treatment), value) {
            (Some(Treatment::Read(Directive::Algorithm)), Some(value)) => self.algorithm(value),
            (Some(Treatment::Read(_)), _) => return self.unexpected("the name of an algorithm"),
            (Some(Treatment::Refused(advice)), _) => {
                self.refuse(variable.span, &format!("%define {}", variable.text), advice);
            }
            (_, Some(value)) if variable.text == "api.token.prefix" => {
                self.spec.token_prefix = value.text.to_owned();
            }
            (Some(Treatment::Ignored), _) => {}
            // Each of Bison's skeletons may have variables of its own.
            (None, _) if self.is_classic() => {}
            (None, _) => self.report(
                Diagnostic::error(variable.span, format!("unknown `%define` variable `{}`", variable.text))
                    .suggest(variable.text, directives::names()),
            ),
        }
        Ok(())
    }

    fn algorithm(&mut self, name: Lexeme) {
        let wanted = if name.text == "canonical-lr" { "lr1" } else { name.text };
        match (Algorithm::from_name(wanted), &self.spec.algorithm) {
            (Some(value), Some(first)) if first.value != value => {
                self.given_twice("the algorithm", name.span, first.span);
            }
            (Some(value), _) => self.spec.algorithm = Some(Spanned { value, span: name.span }),
            (None, _) => {
                let names = Algorithm::ALL.map(Algorithm::name);
                let message = format!("there is no algorithm named `{}`", name.text);
                let level = if self.is_classic() { Diagnostic::warning } else { Diagnostic::error };
                let fault =
                    level(name.span, message).note(format!("the algorithms are {}", names.join(", ")));
                self.report(fault.suggest(wanted, names));
            }
        }
    }
}
