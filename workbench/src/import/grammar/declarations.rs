//! Keeps the declarations that shape the automaton, and makes comments of the rest.

use gaur_generator::__internal::read::yacc::scan::Kind;

use super::Porter;

impl Porter<'_> {
    /// Accepts the conflicts that remain, unless the file does so already.
    pub(super) fn expect_conflicts(&mut self) {
        let (table, expect) = (self.parser.table.lr(), &self.parser.spec.expect);
        for (directive, found, written) in [
            ("%expect", table.map_or(0, |table| table.shift_reduce()), &expect.shift_reduce),
            ("%expect-rr", table.map_or(0, |table| table.reduce_reduce()), &expect.reduce_reduce),
        ] {
            if found > 0 && written.as_ref().is_none_or(|written| written.value != found) {
                self.header.insert(format!("{directive} {found}"));
            }
        }
    }

    pub(super) fn declaration(&mut self) {
        let (start, name) = (self.at, self.peek().text.replace('_', "-"));
        self.at += 1;
        while !self.at_boundary() && !matches!(self.peek().kind, Kind::Directive | Kind::Punct(';')) {
            self.at += 1;
        }
        let (end, arguments) = (self.at, &self.lexemes[start + 1..self.at]);
        let (table, expect) = (self.parser.table.lr(), &self.parser.spec.expect);
        let holds = |written: &Option<gaur_generator::__internal::spec::Spanned<usize>>, found| {
            written.as_ref().is_some_and(|it| it.value == found && it.span == arguments[0].span)
        };
        match name.as_str() {
            "%token" | "%term" | "%left" | "%right" | "%nonassoc" | "%binary" | "%precedence" => {
                self.at = start + 1;
                return self.token_list(end, name.starts_with("%t"));
            }
            "%start" | "%default-prec" | "%no-default-prec" => return,
            "%expect" if holds(&expect.shift_reduce, table.map_or(0, |table| table.shift_reduce())) => return,
            "%expect-rr" if holds(&expect.reduce_reduce, table.map_or(0, |table| table.reduce_reduce())) => {
                return;
            }
            "%type" | "%nterm" => {
                self.left.types += arguments.iter().filter(|it| it.kind == Kind::Tag).count()
            }
            "%code" => self.left.blocks += 1,
            "%union" | "%destructor" | "%printer" | "%initial-action" | "%param" | "%parse-param"
            | "%lex-param" => drop(self.left.directives.insert(name)),
            _ => {}
        }
        self.at += usize::from(self.peek().kind == Kind::Punct(';'));
        self.comment_out(start..self.at);
    }

    fn token_list(&mut self, end: usize, has_aliases: bool) {
        let mut takes_alias = false;
        while self.at < end {
            let next = self.peek();
            let is_translated = next.text == "_" && self.lexemes[self.at + 1].kind == Kind::Punct('(');
            match next.kind {
                Kind::Number => {
                    self.at += 1;
                    continue;
                }
                Kind::Tag => {
                    self.left.types += 1;
                    self.drop_next(1);
                }
                _ if takes_alias && is_translated => self.alias(2, 4),
                Kind::String if takes_alias => self.alias(0, 1),
                _ => self.symbol(),
            }
            takes_alias = has_aliases && !is_translated && matches!(next.kind, Kind::Name | Kind::Character);
        }
    }
}
