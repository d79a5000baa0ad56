//! Many short lists in one flat vector.

use std::ops::Range;

/// A list for each of the numbers from 0. An element's place in [`Self::all`] serves as its name.
#[derive(Clone, Debug)]
pub struct Lists<T> {
    all: Vec<T>,
    bounds: Vec<usize>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { all: Vec::new(), bounds: vec![0] }
    }
}

impl<T: Copy> Lists<T> {
    /// Sorts `(list, element)` pairs into `count` lists.
    pub fn group(count: usize, pairs: &[(usize, T)]) -> Self {
        let mut bounds = vec![0; count + 1];
        for &(list, _) in pairs {
            bounds[list] += 1;
        }
        for list in 0..count {
            bounds[list + 1] += bounds[list];
        }
        let mut all: Vec<T> = pairs.iter().map(|pair| pair.1).collect();
        for &(list, element) in pairs.iter().rev() {
            bounds[list] -= 1;
            all[bounds[list]] = element;
        }
        Self { all, bounds }
    }

    /// Adds to the list that is being built.
    #[inline(always)]
    pub fn push(&mut self, element: T) {
        self.all.push(element);
    }

    /// Ends the list that is being built, with `last` as its last elements.
    pub fn close(&mut self, last: &[T]) {
        self.all.extend_from_slice(last);
        self.bounds.push(self.all.len());
    }

    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline(always)]
    pub fn all(&self) -> &[T] {
        self.all.as_slice()
    }

    /// Where a list lies in [`Self::all`].
    #[inline(always)]
    pub fn range(&self, list: usize) -> Range<usize> {
        let bounds = self.bounds.as_slice();
        bounds[list]..bounds[list + 1]
    }

    #[inline(always)]
    pub fn get(&self, list: usize) -> &[T] {
        &self.all()[self.range(list)]
    }
}
