//! What reading a class takes from `nfa-states`: two bytes such as `\w` stand for hundreds of ranges.

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSetItem};

use crate::diagnostic::Diagnostic;
use crate::limits::{Limit, Limits};
use crate::source::Span;

/// About the ranges of `\w` or `\p{L}`.
const LARGE: usize = 700;

/// The cost of the classes that have been read.
#[derive(Debug, Default)]
pub struct ClassBudget(usize);

impl ClassBudget {
    /// The error is `None` if it has been given before.
    pub fn spend(&mut self, cost: usize, span: Span, limits: &Limits) -> Result<(), Option<Box<Diagnostic>>> {
        let (before, most) = (self.0, limits.get(Limit::NfaStates));
        self.0 = before.saturating_add(cost);
        if self.0 <= most {
            return Ok(());
        }
        let error = limits.exceeded(Limit::NfaStates, span, "the patterns hold too many large classes");
        Err((before <= most).then(|| Box::new(error)))
    }
}

/// Finding the other cases of a range visits each of its characters.
pub fn folding_cost(first: char, last: char) -> usize {
    (last as usize).saturating_sub(first as usize) / 128
}

/// The cost of a pattern that regex-syntax has yet to translate.
pub fn estimate(ast: &Ast) -> usize {
    let Ok(cost) = ast::visit(ast, Estimate::default());
    cost
}

#[derive(Default)]
struct Estimate {
    cost: usize,
    folds: bool,
}

impl Estimate {
    fn perl(&mut self, class: &ast::ClassPerl) {
        self.cost += if class.kind == ClassPerlKind::Word { LARGE } else { LARGE / 10 };
    }

    fn flags(&mut self, flags: Option<&ast::Flags>) {
        self.folds |= flags.and_then(|flags| flags.flag_state(ast::Flag::CaseInsensitive)) == Some(true);
    }
}

impl ast::Visitor for Estimate {
    type Output = usize;
    type Err = std::convert::Infallible;

    fn finish(self) -> Result<usize, Self::Err> {
        Ok(self.cost)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        match ast {
            Ast::ClassPerl(class) => self.perl(class),
            Ast::ClassUnicode(_) => self.cost += LARGE,
            Ast::Flags(set) => self.flags(Some(&set.flags)),
            Ast::Group(group) => self.flags(group.flags()),
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Self::Err> {
        match item {
            ClassSetItem::Perl(class) => self.perl(class),
            ClassSetItem::Unicode(_) => self.cost += LARGE,
            ClassSetItem::Range(range) if self.folds => self.cost += folding_cost(range.start.c, range.end.c),
            _ => {}
        }
        Ok(())
    }
}
