//! What generated views call to find the children of a node.

use core::iter::from_fn;

use super::links::After;
use super::{ERROR, KIND, MISSING, Node, ROLE, ROLE_SHIFT, SKIP};
use crate::text::Text;

/// Its index in the tables' `kinds`. That tells the named alternatives of a rule apart.
#[inline]
pub fn form<K: Copy, T: Text + ?Sized>(node: Node<'_, K, T>) -> u32 {
    node.tag() & KIND
}

/// Its role in its parent, as in the tables' `roles`.
#[inline]
pub fn role<K: Copy, T: Text + ?Sized>(node: Node<'_, K, T>) -> u16 {
    ((node.tag() & ROLE) >> ROLE_SHIFT) as u16
}

/// The children with the role `wanted`, but for those that a repair supplied. If `node` is a list that is written with
/// left recursion, they include those of the shorter lists in it.
#[inline]
pub fn items<'t, K: Copy, T: Text + ?Sized>(
    node: Node<'t, K, T>,
    wanted: u16,
    is_list: bool,
) -> impl Iterator<Item = Node<'t, K, T>> {
    let (links, top) = (node.tree.links(), node.index as usize);
    // After the last child of a shorter list comes that list's own record.
    let after = move |index: usize| {
        (index..top).find_map(|index| match links.after(index)? {
            After::Sibling(sibling) => Some(sibling),
            After::Parent(_) => None,
        })
    };
    let mut next = links.first_child(top);
    from_fn(move || {
        loop {
            let index = next?;
            let (child, record) = (Node::new(node.tree, index), links.records[index]);
            if is_list && form(child) == form(node) && role(child) == 0 {
                next = links.first_child(index).or_else(|| after(index));
                continue;
            }
            next = after(index);
            let has_missing =
                || links.records[record.first as usize..=index].iter().any(|it| it.kind & MISSING != 0);
            let is_item = record.kind & SKIP == 0 && form(child) > ERROR;
            if is_item && role(child) == wanted && (record.start < record.end || !has_missing()) {
                return Some(child);
            }
        }
    })
}

/// The child of a node that has the form `wanted`, if it has just one.
#[inline]
pub fn only_item<K: Copy, T: Text + ?Sized>(node: Node<'_, K, T>, wanted: u32) -> Option<Node<'_, K, T>> {
    let mut all = items(Some(node).filter(|&node| form(node) == wanted)?, 0, false);
    all.next().filter(|_| all.next().is_none())
}
