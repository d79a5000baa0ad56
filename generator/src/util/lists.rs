//! The owner of the runtime's `Lists`.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PackedLists {
    pub bounds: Vec<u32>,
    pub items: Vec<u16>,
}

impl<L: IntoIterator<Item = u16>> FromIterator<L> for PackedLists {
    fn from_iter<I: IntoIterator<Item = L>>(lists: I) -> Self {
        let mut all = Self { bounds: vec![0], items: Vec::new() };
        for list in lists {
            all.items.extend(list);
            all.bounds.push(all.items.len() as u32);
        }
        all
    }
}
