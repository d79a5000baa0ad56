//! Keeps each rule's symbols, and empties its actions.

use gaur_generator::__internal::read::yacc::scan::Kind;
use gaur_generator::__internal::spec::{Alternative, Definition, SymbolName};

use super::Porter;
use super::actions::may_steer;
use super::faults::is_barren;

impl Porter<'_> {
    pub(super) fn definition(&mut self, definition: &Definition) {
        let head = self.at;
        while self.peek().kind != Kind::Punct(':') {
            self.at += 1;
        }
        let mut any_kept = false;
        for alternative in &definition.alternatives {
            let opener = self.at;
            self.at += 1;
            let is_useless = is_barren(alternative, &self.barren);
            self.alternative(alternative);
            let end = self.at;
            while self.peek().kind == Kind::Punct(';') {
                self.at += 1;
            }
            self.left.useless += usize::from(is_useless);
            match (is_useless, any_kept) {
                (false, _) => any_kept = true,
                (true, true) => self.comment_out(opener..end),
                // The next alternative takes this one's `:`.
                (true, false) if self.peek().kind == Kind::Punct('|') => {
                    self.comment_out(opener + 1..self.at + 1)
                }
                (true, false) => {}
            }
        }
        if !any_kept {
            self.comment_out(head..self.at);
            if let Some(first) =
                self.parser.spec.definitions.first().filter(|_| self.parser.spec.starts.is_empty())
            {
                self.header.insert(format!("%start {}", first.name.value));
            }
        }
    }

    fn alternative(&mut self, alternative: &Alternative) {
        while !self.at_boundary() {
            let next = self.peek();
            match next.kind {
                Kind::Punct('|' | ';') => break,
                Kind::Directive if !self.modifier() => break,
                Kind::Directive => {}
                Kind::Tag => {
                    self.left.types += 1;
                    self.drop_next(1);
                }
                Kind::Punct('=') => {
                    self.edits.replace(next.span.range(), "");
                    self.at += 1;
                }
                Kind::Punct('[') => self.at += 3,
                Kind::Block => {
                    self.left.actions += usize::from(!next.inside().text.trim().is_empty());
                    let steers = may_steer(next.text, self.program) && !is_barren(alternative, &self.barren);
                    self.left.steering += usize::from(steers);
                    self.edits.empty_block(next.span.range(), if steers { "TODO: " } else { "" });
                    self.at += 1;
                    let is_last = alternative.action.as_ref().is_some_and(|it| it.span == next.span);
                    if is_last && self.peek().kind == Kind::Punct('[') {
                        self.drop_next(3);
                    }
                }
                _ => self.symbol(),
            }
        }
        // Bison declares a token that only `%prec` names.
        if let Some(token) = alternative.precedence.as_ref().filter(|it| self.warned.contains(&it.span))
            && let SymbolName::Named(name) = &token.value
        {
            self.header.insert(format!("%token {name}"));
        }
    }

    /// Ports a directive, and tells whether it was one that belongs in a rule.
    fn modifier(&mut self) -> bool {
        match self.peek().text.replace('_', "-").as_str() {
            "%prec" | "%empty" => self.at += 1,
            // A wrong count is only a warning in a classic file.
            "%expect" | "%expect-rr" if self.warned.contains(&self.lexemes[self.at + 1].span) => {
                self.drop_next(2)
            }
            "%expect" | "%expect-rr" => self.at += 2,
            "%dprec" | "%merge" if self.parser.spec.glr.is_none() => self.drop_next(2),
            "%dprec" => self.at += 2,
            "%merge" => {
                let tag = self.lexemes[self.at + 1];
                let name = tag.inside().text.trim().replace(|c: char| !c.is_ascii_alphanumeric(), "_");
                let name = format!("merge_{}", name.to_ascii_lowercase());
                self.edits.replace(tag.span.range(), format!("<{name}>"));
                self.header.insert(format!(
                    "%code {{ fn {name}(_: (), _: ()) {{}} }} // TODO: merge the two values."
                ));
                self.left.merges.insert(name);
                self.at += 2;
            }
            "%?" => {
                self.left.predicates += 1;
                self.edits.replace(self.peek().span.range(), "/* TODO: %? */");
                self.at += 1;
            }
            _ => return false,
        }
        true
    }
}
