//! The end of a long bracket, which no pattern can find. `bracket.h` is the same in C.

/// The length of `rest` up to the end of its first closer with `level` equals signs.
pub fn past_closer(rest: &str, level: usize) -> Option<usize> {
    rest.match_indices(']').find_map(|(at, _)| {
        let after = &rest.as_bytes()[at + 1..];
        let signs = after.iter().take_while(|&&byte| byte == b'=').count();
        (signs == level && after.get(level) == Some(&b']')).then_some(at + level + 2)
    })
}
