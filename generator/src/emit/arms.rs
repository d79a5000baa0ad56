//! A `match` on a number, in which equal arms are one.

use proc_macro2::TokenStream;
use quote::quote;

use super::arrays::number;
use crate::util::FastMap;

#[derive(Default)]
pub struct Arms {
    arms: Vec<(Vec<usize>, TokenStream)>,
    known: FastMap<String, usize>,
}

impl Arms {
    pub fn add(&mut self, case: usize, body: TokenStream) {
        if body.is_empty() {
            return;
        }
        let index = *self.known.entry(body.to_string()).or_insert(self.arms.len());
        match self.arms.get_mut(index) {
            Some(arm) => arm.0.push(case),
            None => self.arms.push((vec![case], body)),
        }
    }

    /// The arms, and one that does nothing for all other numbers.
    pub fn finish(self) -> TokenStream {
        let arms = self.arms.into_iter().map(|(cases, body)| {
            let cases = cases.into_iter().map(number);
            quote!(#(#cases)|* => { #body })
        });
        quote!(#(#arms)* _ => {})
    }
}
