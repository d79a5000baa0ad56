//! Works out where the look-ahead token has been read or checked already, so that neither is done twice.

use super::{Code, Function, FunctionId, Level, Place, Reading, TargetId};
use crate::util::{Id, IdVec};

/// What may be true of the look-ahead token at some place. If nothing is, the place is never reached.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Status {
    unread: bool,
    unchecked: bool,
    checked: bool,
}

impl Status {
    const UNREAD: Self = Self { unread: true, unchecked: false, checked: false };

    fn is_reached(self) -> bool {
        self != Self::default()
    }
}

/// The places that several others lead to.
#[derive(Clone, Copy)]
enum Join {
    Entry(FunctionId),
    Operators(FunctionId),
    Exit(FunctionId, usize),
    /// By the number of its `Gotos`, in the order of the walk.
    Target(usize, TargetId),
}

struct Flow {
    entries: IdVec<FunctionId, Status>,
    operators: IdVec<FunctionId, Status>,
    exits: IdVec<FunctionId, Vec<Status>>,
    targets: Vec<IdVec<TargetId, Status>>,
    /// How many `Gotos` this walk has met, and those that it is within.
    met: usize,
    open: Vec<(Level, usize)>,
    has_changed: bool,
    /// Whether the statuses are final, so that the walk may rewrite the code.
    is_settled: bool,
}

pub fn settle(functions: &mut IdVec<FunctionId, Function>, starts: usize) {
    let entry = |id: FunctionId| if id.index() < starts { Status::UNREAD } else { Status::default() };
    let mut flow = Flow {
        entries: functions.ids().map(entry).collect(),
        operators: vec![Status::default(); functions.len()].into(),
        exits: functions.iter().map(|function| vec![Status::default(); function.exits.len()]).collect(),
        targets: Vec::new(),
        met: 0,
        open: Vec::new(),
        has_changed: true,
        is_settled: false,
    };
    while !flow.is_settled {
        (flow.is_settled, flow.has_changed, flow.met) = (!flow.has_changed, false, 0);
        for id in functions.ids() {
            flow.walk(&mut functions[id].body, id, flow.entries[id]);
        }
    }
}

impl Flow {
    fn join(&mut self, join: Join, status: Status) {
        let known = match join {
            Join::Entry(function) => &mut self.entries[function],
            Join::Operators(function) => &mut self.operators[function],
            Join::Exit(function, exit) => &mut self.exits[function][exit],
            Join::Target(gotos, target) => &mut self.targets[gotos][target],
        };
        let joined = Status {
            unread: known.unread || status.unread,
            unchecked: known.unchecked || status.unchecked,
            checked: known.checked || status.checked,
        };
        self.has_changed |= std::mem::replace(known, joined) != joined;
    }

    fn walk(&mut self, code: &mut Code, function: FunctionId, status: Status) {
        match code {
            Code::GiveUp | Code::Accept(_) => {}
            Code::Look(look) => {
                look.reading = match status {
                    Status::UNREAD => Reading::Unread,
                    Status { unread: true, .. } => Reading::Perhaps,
                    _ => Reading::Read,
                };
                look.can_come.take_if(|_| self.is_settled && !status.unread);
                let read = Status { unread: false, unchecked: status.unchecked || status.unread, ..status };
                look.arms.iter_mut().for_each(|arm| self.walk(&mut arm.1, function, read));
                self.walk(&mut look.otherwise, function, read);
            }
            Code::Check(valid, then) => {
                valid.take_if(|_| self.is_settled && !status.unchecked);
                self.walk(then, function, Status { checked: status.is_reached(), ..Status::default() });
            }
            Code::Shift { then, .. } | Code::Operator(then) => {
                self.walk(then, function, Status { unread: status.is_reached(), ..Status::default() });
            }
            Code::Hold { then, .. } => self.walk(then, function, status),
            Code::UnlessWhole(then) => {
                self.join(Join::Exit(function, 0), status);
                self.walk(then, function, status);
            }
            Code::Climb(operand, operators) => {
                self.walk(operand, function, status);
                self.walk(&mut operators.code, function, self.operators[function]);
            }
            Code::Jump(_, Place::Operators) => self.join(Join::Operators(function), status),
            Code::Gotos(gotos) => {
                let number = self.met;
                self.met += 1;
                if number == self.targets.len() {
                    self.targets.push(vec![Status::default(); gotos.targets.len()].into());
                }
                self.open.push((gotos.level, number));
                self.walk(&mut gotos.first, function, status);
                for &id in gotos.groups.iter().flatten() {
                    self.walk(&mut gotos.targets[id].code, function, self.targets[number][id]);
                }
                self.open.pop();
            }
            Code::Call(call) => {
                self.join(Join::Entry(call.function), status);
                for (exit, (_, then)) in call.exits.iter_mut().enumerate() {
                    self.walk(then, function, self.exits[call.function][exit]);
                }
            }
            Code::Jump(_, Place::Exit(exit)) => self.join(Join::Exit(function, *exit), status),
            Code::Jump(_, Place::Goto(level, target)) => {
                let gotos =
                    self.open.iter().find(|open| open.0 == *level).expect("a goto lies within its state").1;
                self.join(Join::Target(gotos, *target), status);
            }
        }
    }
}
