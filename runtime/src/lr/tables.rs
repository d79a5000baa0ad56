//! The format of packed LR tables.

/// A table of codes, either dense or packed by row displacement.
#[derive(Clone, Copy, Debug)]
pub struct Matrix<'t> {
    /// How far apart the rows of a dense matrix are, and its columns.
    pub steps: [usize; 2],
    pub cells: &'t [u16],
    /// Where each row starts in `cells`; empty if the matrix is dense. Only equal rows share a start.
    pub offsets: &'t [u32],
    /// The column that owns each cell, or `u16::MAX`.
    pub checks: &'t [u16],
    /// Each row's value for the columns that own no cell.
    pub defaults: &'t [u16],
}

impl Matrix<'_> {
    pub const EMPTY: Self = Self { steps: [0; 2], cells: &[], offsets: &[], checks: &[], defaults: &[] };

    #[inline(always)]
    pub fn get(&self, row: usize, column: usize) -> u16 {
        if self.offsets.is_empty() {
            return self.cells[row * self.steps[0] + column * self.steps[1]];
        }
        let at = self.offsets[row] as usize + column;
        match self.checks.get(at) {
            Some(&owner) if usize::from(owner) == column => self.cells[at],
            _ => self.defaults[row],
        }
    }
}

/// What a reduction does to the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleShape {
    pub len: u16,
    pub nonterminal: u16,
}

impl RuleShape {
    pub const fn new(len: u16, nonterminal: u16) -> Self {
        Self { len, nonterminal }
    }
}

/// A decoded table entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Take the symbol and enter a state.
    Shift(usize),
    /// Take the symbol and reduce by the rule that it ends.
    ShiftReduce(usize),
    /// Reduce by a rule and keep the token.
    Reduce(usize),
    Accept,
    Error,
}

/// An LR automaton. Actions and gotos share one space of codes: first the states, then
/// [`Move::ShiftReduce`] for each rule, then [`Move::Reduce`] for each rule.
#[derive(Clone, Copy, Debug)]
pub struct LrTables<'t> {
    pub states: usize,
    /// States from this one on reduce an empty rule whatever follows, so they read no token.
    pub first_eager: usize,
    /// The first state for each start symbol.
    pub starts: &'t [u16],
    pub rules: &'t [RuleShape],
    /// A row for each state and a column for each token.
    pub actions: Matrix<'t>,
    /// A row for each nonterminal and a column for each state. Holds only the two kinds of shift.
    pub gotos: Matrix<'t>,
}

impl LrTables<'_> {
    /// Generated code fills the fields it does not know from this, so the format can grow.
    pub const EMPTY: Self = Self {
        states: 0,
        first_eager: 0,
        starts: &[],
        rules: &[],
        actions: Matrix::EMPTY,
        gotos: Matrix::EMPTY,
    };
    /// Stands in place of the shift of the end of input.
    pub const ACCEPT: u16 = u16::MAX - 1;
    pub const ERROR: u16 = u16::MAX;

    #[inline(always)]
    pub fn action(&self, state: usize, token: usize) -> Move {
        let code = self.actions.get(state, token);
        let (index, rules) = (usize::from(code), self.rules.len());
        if index < self.states {
            Move::Shift(index)
        } else if index < self.states + rules {
            Move::ShiftReduce(index - self.states)
        } else if index < self.states + 2 * rules {
            Move::Reduce(index - self.states - rules)
        } else if code == Self::ACCEPT {
            Move::Accept
        } else {
            Move::Error
        }
    }

    #[inline(always)]
    pub fn goto(&self, state: usize, nonterminal: u16) -> Move {
        let index = usize::from(self.gotos.get(usize::from(nonterminal), state));
        if index < self.states { Move::Shift(index) } else { Move::ShiftReduce(index - self.states) }
    }
}
