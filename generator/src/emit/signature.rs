//! The user's generics and parameters, in each form that the glue needs.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::arrays::number;
use super::types::{Lending, is_punct, names, regroup, tokens};
use crate::spec::{Code, GrammarSpec, Param};

#[derive(Clone, Debug)]
struct Generic {
    /// With its bounds.
    declaration: TokenStream,
    name: TokenStream,
    kind: GenericKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum GenericKind {
    Lifetime,
    Type,
    Const,
}

#[derive(Clone, Debug)]
struct Argument {
    name: Ident,
    written: TokenStream,
    /// With a name for each elided lifetime, as a field needs.
    field: TokenStream,
}

#[derive(Clone, Debug)]
pub struct Signature {
    /// Lifetimes first.
    generics: Vec<Generic>,
    /// The lifetimes that were elided in the parameters.
    elided: Vec<TokenStream>,
    where_clause: TokenStream,
    arguments: Vec<Argument>,
}

impl Signature {
    /// A parameter that comes twice, from the grammar and from the lexer, is one.
    pub fn new<'p>(params: impl IntoIterator<Item = &'p Param>, grammar: Option<&GrammarSpec>) -> Self {
        let (mut elided, mut arguments) = (Vec::new(), Vec::<Argument>::new());
        for param in params {
            let name = syn::parse_str(&param.name.value).unwrap_or_else(|_| format_ident!("parameter"));
            if arguments.iter().all(|known| known.name != name) {
                let written = tokens(&param.ty);
                arguments.push(Argument {
                    name,
                    field: name_lifetimes(written.clone(), &mut elided),
                    written,
                });
            }
        }
        let mut generics = grammar.and_then(|spec| spec.generics.as_ref()).map_or(Vec::new(), split_generics);
        generics.sort_by_key(|generic| generic.kind);
        let bounds = grammar.and_then(|spec| spec.where_clause.as_ref()).map(tokens);
        Self {
            generics,
            elided,
            where_clause: bounds.map(|bounds| quote!(where #bounds)).unwrap_or_default(),
            arguments,
        }
    }

    /// Adds the lifetime `'input`.
    pub fn with_input(mut self) -> Self {
        if !self.generics.iter().any(|generic| names(&generic.name, "input")) {
            let name = quote!('input);
            self.generics.insert(0, Generic { declaration: name.clone(), name, kind: GenericKind::Lifetime });
        }
        self
    }

    /// Whether a parameter's type names `name`.
    pub fn params_name(&self, name: &str) -> bool {
        self.arguments.iter().any(|argument| names(&argument.written, name))
    }

    pub fn params_name_a_generic(&self) -> bool {
        let last = |generic: &Generic| generic.name.clone().into_iter().last().map(|name| name.to_string());
        self.generics.iter().filter_map(last).any(|name| self.params_name(&name))
    }

    /// `<...>` with bounds, for a function that leaves the parameters' lifetimes elided. `extra` goes last.
    pub fn function_generics(&self, extra: &TokenStream) -> TokenStream {
        let generics = self.generics.iter().map(|generic| &generic.declaration);
        quote!(<#(#generics,)* #extra>)
    }

    /// What goes in `<...>` with bounds, for the struct that holds the parameters and for its impls.
    pub fn declarations(&self) -> TokenStream {
        self.list(|generic| &generic.declaration)
    }

    /// The same without bounds, to name that struct.
    pub fn names(&self) -> TokenStream {
        self.list(|generic| &generic.name)
    }

    pub fn uses(&self) -> TokenStream {
        let names = self.names();
        quote!(<#names>)
    }

    /// A tuple of the parameters that come after those of `first`.
    pub fn values_beyond(&self, first: &Self) -> TokenStream {
        let names = self.arguments[first.arguments.len()..].iter().map(|argument| &argument.name);
        quote!((#(#names,)*))
    }

    /// The type of that tuple.
    pub fn types_beyond(&self, first: &Self) -> TokenStream {
        let types = self.arguments[first.arguments.len()..].iter().map(|argument| &argument.field);
        quote!((#(#types,)*))
    }

    /// Where a parameter is kept: in a field if `first` has it, and else in that tuple, the field `__lexer`.
    pub fn place_beyond(&self, first: &Self, name: &Ident) -> TokenStream {
        match self.arguments[first.arguments.len()..]
            .iter()
            .position(|argument| argument.name == *name)
            .map(number)
        {
            Some(index) => quote!(self.__lexer.#index),
            None => quote!(self.#name),
        }
    }

    fn list(&self, part: fn(&Generic) -> &TokenStream) -> TokenStream {
        let split = self.generics.partition_point(|generic| generic.kind == GenericKind::Lifetime);
        let (lifetimes, rest) = self.generics.split_at(split);
        let all = lifetimes.iter().map(part).chain(&self.elided).chain(rest.iter().map(part));
        quote!(#(#all,)*)
    }

    /// `::<...>`, for a call of an action.
    pub fn turbofish(&self) -> TokenStream {
        let mut types =
            self.generics.iter().filter(|generic| generic.kind != GenericKind::Lifetime).peekable();
        let any = types.peek().is_some();
        let names = types.map(|generic| &generic.name);
        if any { quote!(::<#(#names),*>) } else { quote!() }
    }

    pub fn where_clause(&self) -> &TokenStream {
        &self.where_clause
    }

    /// `name`, or a variant of it that no parameter has.
    pub fn local(&self, name: &str) -> Ident {
        let mut name = name.to_owned();
        while self.has_param(&name) {
            name.push('_');
        }
        Ident::new(&name, Span::call_site())
    }

    pub fn has_param(&self, name: &str) -> bool {
        self.arguments.iter().any(|argument| argument.name == name)
    }

    /// The parameters of a public function.
    pub fn params(&self) -> TokenStream {
        self.arguments.iter().map(|Argument { name, field, .. }| quote!(#name: #field,)).collect()
    }

    /// The fields that hold the parameters, and one that uses every generic.
    pub fn fields(&self) -> TokenStream {
        let marks = self.generics.iter().filter_map(|Generic { name, kind, .. }| match kind {
            GenericKind::Lifetime => Some(quote!(&#name ())),
            GenericKind::Type => Some(quote!(fn() -> *const #name)),
            GenericKind::Const => None,
        });
        let params = self.params();
        quote!(#params __marker: __rt::PhantomData<(#(#marks,)*)>,)
    }

    pub fn field_values(&self) -> TokenStream {
        let names = self.arguments.iter().map(|argument| &argument.name);
        quote!(#(#names,)* __marker: __rt::PhantomData,)
    }

    /// The parameters that `code` may use: as its function declares them, and as a method of the struct passes them.
    pub fn lend_to(&self, code: &Code) -> (TokenStream, TokenStream) {
        self.lend_from(code, &|name| quote!(self.#name))
    }

    pub fn lend_from(
        &self,
        code: &Code,
        place: &dyn Fn(&Ident) -> TokenStream,
    ) -> (TokenStream, TokenStream) {
        let is_named =
            |argument: &&Argument| code.value.contains(argument.name.to_string().trim_start_matches("r#"));
        let lend = |Argument { name, written, .. }: &Argument| {
            let lending = Lending::of(written);
            let (ty, value) = (lending.ty(written), lending.pass(&place(name)));
            (quote!(#[allow(unused)] #name: #ty,), quote!(#value,))
        };
        self.arguments.iter().filter(is_named).map(lend).unzip()
    }
}

fn split_generics(code: &Code) -> Vec<Generic> {
    let (mut parts, mut depth) = (vec![Vec::<TokenTree>::new()], 0);
    for tree in tokens(code) {
        let last = parts.len() - 1;
        let is_arrow = parts[last].last().is_some_and(|before| is_punct(before, '-'));
        depth += i32::from(is_punct(&tree, '<')) - i32::from(is_punct(&tree, '>') && !is_arrow);
        if depth == 0 && is_punct(&tree, ',') { parts.push(Vec::new()) } else { parts[last].push(tree) }
    }
    let generic = |part: Vec<TokenTree>| {
        let (kind, name) = match &part[..] {
            [tick, name, ..] if is_punct(tick, '\'') => (GenericKind::Lifetime, quote!(#tick #name)),
            [TokenTree::Ident(word), name, ..] if word == "const" => (GenericKind::Const, quote!(#name)),
            [name, ..] => (GenericKind::Type, quote!(#name)),
            [] => return None,
        };
        Some(Generic { declaration: part.into_iter().collect(), name, kind })
    };
    parts.into_iter().filter_map(generic).collect()
}

/// Names each `&` and `'_`, but for those in a function's type, which bind their own.
fn name_lifetimes(ty: TokenStream, elided: &mut Vec<TokenStream>) -> TokenStream {
    let fresh = |elided: &mut Vec<TokenStream>| {
        let lifetime: TokenStream = format!("'p{}", elided.len()).parse().unwrap_or_default();
        elided.push(lifetime.clone());
        lifetime
    };
    let (mut named, mut in_function) = (TokenStream::new(), false);
    let mut trees = ty.into_iter().peekable();
    while let Some(tree) = trees.next() {
        let is_blank = |tree: &TokenTree| matches!(tree, TokenTree::Ident(word) if word == "_");
        match &tree {
            TokenTree::Ident(word) if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|name| word == name) => {
                in_function = true
            }
            _ if in_function => in_function = !is_punct(&tree, ','),
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                named.extend([regroup(group, name_lifetimes(group.stream(), elided))]);
                continue;
            }
            _ if is_punct(&tree, '&') && !trees.peek().is_some_and(|next| is_punct(next, '\'')) => {
                let lifetime = fresh(elided);
                named.extend(quote!(& #lifetime));
                continue;
            }
            _ if is_punct(&tree, '\'') && trees.next_if(is_blank).is_some() => {
                named.extend(fresh(elided));
                continue;
            }
            _ => {}
        }
        named.extend([tree]);
    }
    named
}
