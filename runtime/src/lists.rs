//! Lists of numbers that lie end to end in a table.

#[derive(Clone, Copy, Debug)]
pub struct Lists<'t> {
    /// Where each list starts in `items`, and then where the last ends.
    bounds: &'t [u32],
    items: &'t [u16],
}

impl<'t> Lists<'t> {
    pub const EMPTY: Self = Self::new(&[], &[]);

    pub const fn new(bounds: &'t [u32], items: &'t [u16]) -> Self {
        Self { bounds, items }
    }

    #[inline]
    pub fn get(&self, index: usize) -> &'t [u16] {
        &self.items[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }
}
