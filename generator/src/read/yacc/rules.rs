//! Rules: their heads, alternatives and items.

use super::directives::{self, Directive, Treatment};
use super::reader::{Read, Reader};
use super::scan::Kind;
use crate::diagnostic::{Change, Diagnostic, Fix};
use crate::limits::Limit;
use crate::source::Span;
use crate::spec::{Alternative, ArgumentTest, Code, Definition, Item, Name, Repetition, Term};
use crate::syntax::NodeKind;

/// Bounds the height of an item's tree, which later stages walk by recursion.
#[derive(Default)]
struct Depth {
    /// The brackets that are open.
    now: usize,
    /// The lowest level that the current item reaches.
    reached: usize,
}

impl Reader<'_, '_> {
    pub(super) fn definition(&mut self) -> Read<()> {
        self.node(NodeKind::Rule, Self::head_and_body)
    }

    fn head_and_body(&mut self) -> Read<()> {
        let inline = self.eat(Kind::Directive).is_some();
        let name: Name = self.expect(Kind::Name, "the name of a rule")?.into();
        let mut params = Vec::new();
        if self.sees(Kind::Punct('(')) {
            self.node(NodeKind::Parameters, |this| {
                this.bump();
                this.in_parentheses(|this| {
                    params.push(this.expect(Kind::Name, "the name of a parameter")?.into());
                    Ok(())
                })
            })?;
        }
        let label = self.label()?;
        let ty = self.eat(Kind::RuleType).map(Code::from);
        self.expect(Kind::Punct(':'), "`:` after the name of a rule")?;

        let mut alternatives = Vec::new();
        let outcome = self.body(&mut alternatives);
        if let Some(given) = alternatives.iter().find_map(|it| it.name.as_ref()).filter(|_| inline) {
            let error =
                Diagnostic::error(given.span, "`%as` cannot stand in an `%inline` rule, which has no node");
            self.report(error.help("name the alternative that uses the rule"));
        }
        self.spec.definitions.push(Definition { name, label, params, ty, inline, alternatives });
        outcome
    }

    fn body(&mut self, alternatives: &mut Vec<Alternative>) -> Read<()> {
        loop {
            alternatives.push(self.alternative(&mut Depth::default())?);
            if !matches!(self.kind_at(0), Kind::Punct('|' | ';')) && !self.at_boundary() {
                return self.unexpected("a symbol, an action, `|` or `;`");
            }
            // As in yacc, a `|` goes on with the rule even after a `;`.
            while self.eat_punct(';') {}
            if !self.eat_punct('|') {
                return Ok(());
            }
        }
    }

    /// Reads `each, each)`.
    fn in_parentheses(&mut self, mut each: impl FnMut(&mut Self) -> Read<()>) -> Read<()> {
        loop {
            each(self)?;
            if !self.eat_punct(',') || self.sees(Kind::Punct(')')) {
                return self.expect(Kind::Punct(')'), "`,` or `)`").map(drop);
            }
        }
    }

    fn label(&mut self) -> Read<Option<Name>> {
        self.node(NodeKind::Label, |this| {
            if !this.eat_punct('[') {
                return Ok(None);
            }
            let name = this.expect(Kind::Name, "a name for the value")?;
            this.expect(Kind::Punct(']'), "`]`")?;
            Ok(Some(name.into()))
        })
    }

    fn alternative(&mut self, depth: &mut Depth) -> Read<Alternative> {
        self.node(NodeKind::Alternative, |this| this.sequence(depth))
    }

    fn sequence(&mut self, depth: &mut Depth) -> Read<Alternative> {
        let mut alternative = Alternative::new(self.previous(), Vec::new());
        let mut empty = None;
        loop {
            self.refuse_foreign_item()?;
            match self.kind_at(0) {
                Kind::Block | Kind::Tag => alternative.items.push(self.node(NodeKind::Action, Self::action)?),
                Kind::Directive if self.sees_rule_directive() => {
                    self.node(NodeKind::Modifier, |this| this.modifier(&mut alternative, &mut empty))?
                }
                // Early yacc put `=` before an action.
                Kind::Punct('=') if self.is_classic() && self.kind_at(1) == Kind::Block => _ = self.bump(),
                Kind::Punct('(') if !self.is_classic() => alternative.items.push(self.item(depth)?),
                _ if self.sees_symbol() => alternative.items.push(self.item(depth)?),
                _ => break,
            }
        }

        let last = alternative.items.pop_if(|item| matches!(item.term, Term::MidRule { .. }));
        if let Some(Item { term: Term::MidRule { action, ty }, label, .. }) = last {
            if let Some(extra) = ty.or(label).filter(|_| !self.is_classic()) {
                let error = Diagnostic::error(extra.span, "only a mid-rule action can have a type or a name");
                self.report(
                    error.help("the last action gives the rule's value: write `name[label] -> Type :`"),
                );
            }
            alternative.action = Some(action);
        }
        if let (Some(first), Some(last)) = (alternative.items.first(), alternative.items.last()) {
            alternative.span = first.span.to(last.span);
            if let Some(empty) = empty {
                let error = Diagnostic::error(empty, "`%empty` stands in an alternative that is not empty");
                let fix = Fix::new("remove `%empty`", empty, Change::Replace(String::new()));
                self.report(error.related(first.span, "an item").fix(fix));
            }
        } else if let Some(empty) = empty {
            alternative.span = empty;
        }
        Ok(alternative)
    }

    /// Reads a directive inside an alternative.
    fn modifier(&mut self, alternative: &mut Alternative, empty: &mut Option<Span>) -> Read<()> {
        let keyword = self.bump();
        match directives::find(keyword.text).map(|entry| entry.treatment) {
            Some(Treatment::Read(Directive::Empty)) => *empty = Some(keyword.span),
            Some(Treatment::Read(Directive::Prec)) => {
                let token = self.symbol("a token after `%prec`")?;
                let span = token.span;
                if let Some(first) = alternative.precedence.replace(token) {
                    self.given_twice("`%prec`", span, first.span);
                }
            }
            Some(Treatment::Read(Directive::Mistake)) => {
                let message = self.message()?;
                let span = message.span;
                if let Some(first) = alternative.mistake.replace(message) {
                    self.given_twice("`%mistake`", span, first.span);
                }
            }
            Some(Treatment::Read(Directive::As)) => {
                let name: Name = self.argument(Kind::Name, "a name for the alternative")?.into();
                let span = name.span;
                if let Some(first) = alternative.name.replace(name) {
                    self.given_twice("`%as`", span, first.span);
                }
            }
            Some(Treatment::Read(Directive::If)) => alternative.conditions.push(self.argument_test()?),
            Some(Treatment::Read(Directive::Expect)) => {
                alternative.expect.shift_reduce = Some(self.number()?)
            }
            Some(Treatment::Read(Directive::ExpectReduceReduce)) => {
                alternative.expect.reduce_reduce = Some(self.number()?);
            }
            // Bison counts the block of a predicate as an action.
            Some(Treatment::Read(Directive::Predicate)) => {
                self.refuse(keyword.span, "%?{ ... }", "`?` in an action stops the parse with an `%error`");
                alternative.items.push(self.action()?);
            }
            Some(Treatment::Read(Directive::Dprec)) => {
                let rank = self.number()?;
                let span = rank.span;
                if rank.value == 0 {
                    self.report(Diagnostic::error(span, "`%dprec` needs a number from 1 up"));
                } else if let Some(first) = alternative.preference.rank.replace(rank) {
                    self.given_twice("`%dprec`", span, first.span);
                }
            }
            _ => {
                let function = self.enclosed(Kind::Tag)?;
                let span = function.span;
                if let Some(first) = alternative.preference.merge.replace(function) {
                    self.given_twice("`%merge`", span, first.span);
                }
            }
        }
        Ok(())
    }

    /// `X == "a"` or `X != "a"`
    fn argument_test(&mut self) -> Read<ArgumentTest> {
        let parameter = self.expect(Kind::Name, "the name of a parameter")?.into();
        let is_equal = !self.eat_punct('!');
        for _ in 0..=usize::from(is_equal) {
            self.expect(Kind::Punct('='), "`==` or `!=`")?;
        }
        Ok(ArgumentTest { parameter, is_equal, argument: self.symbol("a literal or a name")? })
    }

    /// `<Type>{ ... }[label]`. It is a mid-rule action until it proves to be the last.
    fn action(&mut self) -> Read<Item> {
        let start = self.peek().span;
        let ty = if self.sees(Kind::Tag) { Some(self.enclosed(Kind::Tag)?) } else { None };
        let action: Code = self.expect(Kind::Block, "an action")?.into();
        let span = start.to(action.span);
        Ok(Item { span, term: Term::MidRule { action, ty }, label: self.label()? })
    }

    /// A symbol, call or group with its postfix operators. A label anywhere among those names the whole.
    fn item(&mut self, depth: &mut Depth) -> Read<Item> {
        self.node(NodeKind::Item, |this| this.term_and_operators(depth))
    }

    fn term_and_operators(&mut self, depth: &mut Depth) -> Read<Item> {
        let outer = std::mem::replace(&mut depth.reached, depth.now);
        let start = self.peek().span;
        let term = self.term(depth)?;
        let mut item = Item { span: start.to(self.previous()), term, label: None };
        let mut label = None;
        loop {
            let repetition = match self.kind_at(0) {
                Kind::Punct('[') if label.is_none() => {
                    label = self.label()?;
                    continue;
                }
                Kind::Punct('?') if !self.is_classic() => Repetition::Optional,
                Kind::Punct('*') if !self.is_classic() => Repetition::ZeroOrMore,
                Kind::Punct('+') if !self.is_classic() => Repetition::OneOrMore,
                _ => break,
            };
            let span = start.to(self.bump().span);
            depth.reached += 1;
            self.check_depth(depth.reached)?;
            item = Item { span, term: Term::Repeat(Box::new(item), repetition), label: None };
        }
        if outer > depth.reached {
            depth.reached = outer;
        }
        item.label = label;
        Ok(item)
    }

    fn term(&mut self, depth: &mut Depth) -> Read<Term> {
        let start = self.record.mark();
        if self.eat_punct('(') {
            let group = self.nested(depth, Self::group);
            self.record.node(NodeKind::Group, start);
            return group;
        }
        let first = self.peek();
        let symbol = self.symbol("a symbol or a group")?;
        let is_call = self.sees(Kind::Punct('('))
            && first.kind == Kind::Name
            && self.peek().span.start == first.span.end
            && !self.is_classic();
        if !is_call {
            return Ok(Term::Symbol(symbol.value));
        }
        self.bump();
        let call = self.nested(depth, |this, depth| {
            let mut arguments = Vec::new();
            this.in_parentheses(|this| this.item(depth).map(|item| arguments.push(item)))?;
            Ok(Term::Call(first.into(), arguments))
        });
        self.record.node(NodeKind::Call, start);
        call
    }

    fn group(&mut self, depth: &mut Depth) -> Read<Term> {
        let opener = self.previous();
        let mut alternatives = vec![self.alternative(depth)?];
        while self.eat_punct('|') {
            alternatives.push(self.alternative(depth)?);
        }
        for Alternative { mistake, preference, name, .. } in &alternatives {
            let name = name.as_ref().map(|name| (name.span, "`%as`"));
            let mistake = mistake.as_ref().map(|message| (message.span, "`%mistake`"));
            if let Some((span, what)) =
                mistake.or(name).or(preference.span().map(|span| (span, "`%dprec` and `%merge`")))
            {
                self.report(
                    Diagnostic::error(span, format!("{what} cannot stand in a group"))
                        .help("make a rule of the group"),
                );
            }
        }
        if self.sees(Kind::Punct(';')) || self.at_boundary() && !self.sees(Kind::Directive) {
            return self.fail(Diagnostic::error(opener, "this `(` is never closed"));
        }
        if self.sees(Kind::Punct(',')) {
            let error = Diagnostic::error(self.peek().span, "a group cannot hold a `,`");
            return self.fail(error.help("a call has no blank before its `(`; the token is written `','`"));
        }
        self.expect(Kind::Punct(')'), "a symbol, `|` or `)`")?;
        Ok(Term::Group(alternatives))
    }

    fn nested(
        &mut self,
        depth: &mut Depth,
        inside: impl FnOnce(&mut Self, &mut Depth) -> Read<Term>,
    ) -> Read<Term> {
        depth.now += 1;
        depth.reached = depth.now;
        self.check_depth(depth.now)?;
        let term = inside(self, depth);
        depth.now -= 1;
        term
    }

    fn check_depth(&mut self, depth: usize) -> Read<()> {
        if depth <= self.session.limits.get(Limit::Nesting) {
            return Ok(());
        }
        self.fail(self.session.limits.exceeded(Limit::Nesting, self.previous(), "this rule nests too deeply"))
    }
}
