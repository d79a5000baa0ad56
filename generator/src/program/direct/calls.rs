//! Settles what each function takes, and which of them bound the depth of calls.

use super::{Call, Code, Extends, Function, FunctionId, Obstacle, Valid};
use crate::util::{Id, IdVec};

/// What one function's code holds.
#[derive(Default)]
struct Uses<'f> {
    calls: Vec<&'f Call>,
    checks: Vec<&'f Valid>,
    highest_level: usize,
}

pub fn settle(
    functions: &mut IdVec<FunctionId, Function>,
    starts: usize,
    depth: usize,
) -> Result<(), Obstacle> {
    let uses: IdVec<FunctionId, Uses<'_>> = functions.iter().map(|function| uses(&function.body)).collect();
    let (order, is_guarded) = callees_first(&uses, starts);
    // The most symbols that a function and its callees can stack before the next guard.
    let mut tallest: IdVec<FunctionId, usize> = uses.iter().map(|uses| uses.highest_level).collect();
    for &id in &order {
        let unguarded = uses[id].calls.iter().filter(|call| !is_guarded[call.function]);
        tallest[id] = unguarded.map(|call| call.level + tallest[call.function]).fold(tallest[id], usize::max);
    }
    if tallest.iter().any(|&symbols| symbols >= depth) {
        return Err(Obstacle::LowDepth);
    }
    let mut takes_height = is_guarded.clone();
    for &id in &order {
        takes_height[id] |= uses[id].calls.iter().any(|call| takes_height[call.function]);
    }
    let takes_follow = follow_sets_in_use(functions, &uses);
    let mut is_narrowed: IdVec<FunctionId, bool> = vec![false; functions.len()].into();
    for call in uses.iter().flat_map(|uses| &uses.calls) {
        is_narrowed[call.function] |= !matches!(&call.extends, Extends::Tokens(own) if functions[call.function].extends.as_ref() == Some(own));
    }
    for (id, takes_follow) in functions.ids().zip(takes_follow.into_vec()) {
        let function = &mut functions[id];
        function.takes_follow = takes_follow;
        function.extends.take_if(|_| !is_narrowed[id]);
        function.takes_height = takes_height[id] && id.index() >= starts;
        function.highest = is_guarded[id].then(|| depth - 1 - tallest[id]);
    }
    Ok(())
}

fn uses(body: &Code) -> Uses<'_> {
    let mut uses = Uses::default();
    body.walk(&mut |code| match code {
        Code::Call(call) => {
            uses.calls.push(call);
            uses.highest_level = uses.highest_level.max(call.level + 1);
        }
        Code::Check(valid, _) => uses.checks.extend(valid),
        Code::Look(look) => uses.checks.extend(&look.can_come),
        Code::Hold { level, .. } => uses.highest_level = uses.highest_level.max(*level),
        _ => {}
    });
    uses
}

/// The functions in post-order, and those that a back edge of the calls leads to. Every cycle holds one of those.
fn callees_first(
    uses: &IdVec<FunctionId, Uses<'_>>,
    starts: usize,
) -> (Vec<FunctionId>, IdVec<FunctionId, bool>) {
    let no: IdVec<FunctionId, bool> = vec![false; uses.len()].into();
    let (mut order, mut is_seen, mut is_open, mut is_guarded) = (Vec::new(), no.clone(), no.clone(), no);
    let mut path: Vec<(FunctionId, usize)> = uses.ids().take(starts).map(|start| (start, 0)).collect();
    while let Some((id, next)) = path.pop() {
        (is_seen[id], is_open[id]) = (true, true);
        let Some(call) = uses[id].calls.get(next) else {
            is_open[id] = false;
            order.push(id);
            continue;
        };
        path.push((id, next + 1));
        is_guarded[call.function] |= is_open[call.function];
        path.extend((!is_seen[call.function]).then_some((call.function, 0)));
    }
    (order, is_guarded)
}

fn follow_sets_in_use(
    functions: &IdVec<FunctionId, Function>,
    uses: &IdVec<FunctionId, Uses<'_>>,
) -> IdVec<FunctionId, Vec<bool>> {
    let mut in_use: IdVec<FunctionId, Vec<bool>> =
        functions.iter().map(|it| vec![false; it.exits.len()]).collect();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (id, Uses { calls, checks, .. }) in uses.entries().rev() {
            let mut sets = checks.clone();
            for call in calls {
                let passed = call.exits.iter().zip(&in_use[call.function]).filter(|(_, is_used)| **is_used);
                sets.extend(passed.map(|((valid, _), _)| valid));
            }
            for &(exit, _) in sets.iter().flat_map(|valid| &valid.through) {
                has_changed |= !std::mem::replace(&mut in_use[id][exit], true);
            }
        }
    }
    in_use
}
