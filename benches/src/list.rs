//! How every parser starts a list.

/// Starts a list as `push` on an empty `Vec` does, so that every parser allocates alike.
#[inline]
pub fn list<T>(first: T) -> Vec<T> {
    let mut items = Vec::with_capacity(4);
    items.push(first);
    items
}
