//! Writes long lists of numbers.

use std::fmt::Write;

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::Module;
use crate::util::PackedLists;

pub fn number(value: impl TryInto<usize>) -> Literal {
    Literal::usize_unsuffixed(value.try_into().unwrap_or(usize::MAX))
}

impl Module {
    /// Declares `static NAME: [element; N]`, and gives a reference to it.
    pub(super) fn array<T: Copy + Into<u32>>(&mut self, name: &str, values: &[T]) -> TokenStream {
        let element = std::any::type_name::<T>();
        self.table(name, element, values.len(), |text| list(text, values))
    }

    pub(super) fn lists(&mut self, name: &str, lists: &PackedLists) -> TokenStream {
        let (bounds, items) =
            (self.array(&format!("{name}_BOUNDS"), &lists.bounds), self.array(name, &lists.items));
        quote!(__rt::Lists::new(#bounds, #items))
    }

    /// Declares a static array of rows.
    pub(super) fn rows(&mut self, name: &str, rows: &[[u16; 256]]) -> TokenStream {
        self.table(name, "[u16; 256]", rows.len(), |text| {
            for row in rows {
                text.push('[');
                list(text, row);
                text.push_str("],");
            }
        })
    }

    /// Declares a static array of expressions.
    pub(super) fn lines(&mut self, name: &str, element: &str, lines: &[String]) -> TokenStream {
        self.table(name, element, lines.len(), |text| {
            lines.iter().for_each(|line| _ = write!(text, "\n    {line},"));
            text.push('\n');
        })
    }

    fn table(
        &mut self,
        name: &str,
        element: &str,
        len: usize,
        fill: impl FnOnce(&mut String),
    ) -> TokenStream {
        if len == 0 {
            return quote!(&[]);
        }
        let attributes = "#[allow(unused, clippy::all, clippy::pedantic)]\n#[rustfmt::skip]";
        _ = write!(self.tables, "{attributes}\nstatic __{name}: [{element}; {len}] = [");
        fill(&mut self.tables);
        self.tables.push_str("];\n");
        let name = format_ident!("__{name}");
        quote!(&#name)
    }
}

fn list<T: Copy + Into<u32>>(text: &mut String, values: &[T]) {
    for line in values.chunks(24) {
        text.push_str("\n    ");
        for &value in line {
            // Formatting machinery would take most of a large grammar's time.
            let (mut digits, mut at, mut rest): ([u8; 11], usize, u32) = ([b','; 11], 10, value.into());
            while at == 10 || rest > 0 {
                at -= 1;
                (digits[at], rest) = (b'0' + (rest % 10) as u8, rest / 10);
            }
            text.push_str(str::from_utf8(&digits[at..]).unwrap_or_default());
        }
    }
    text.push('\n');
}
