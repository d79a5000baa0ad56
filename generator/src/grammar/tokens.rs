//! The table of tokens, which a lexer and its grammar share.

use std::ops::{Deref, DerefMut};

use super::Type;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;
use crate::spec::{Associativity, Code, SymbolName, TokenDecl};
use crate::util::{FastMap, IdVec, define_id, escape};

define_id!(TokenId);

impl TokenId {
    pub const END: Self = Self(0);
    /// yacc's `error`.
    pub const ERROR: Self = Self(1);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// Higher binds tighter.
    pub level: usize,
    pub associativity: Associativity,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub name: SymbolName,
    pub alias: Option<String>,
    /// Where it was first named.
    pub span: Span,
    pub ty: Type,
    pub precedence: Option<Precedence>,
    /// The text by which a rule named it, as a literal or through its alias. The lexer then needs no rule for it.
    pub spelling: Option<String>,
    /// The token that this one counts as where the parser cannot take it. That one has no fallback itself.
    pub fallback: Option<TokenId>,
    /// `%reserved`
    pub is_reserved: bool,
}

impl Token {
    /// What messages about the input call it.
    pub fn description(&self) -> String {
        let quoted = |text: &str| format!("`{}`", escape(text, '`').replace("\\\\", "\\"));
        match (&self.name, &self.alias) {
            (_, Some(alias)) if alias.contains(char::is_alphabetic) => alias.clone(),
            (_, Some(text)) | (SymbolName::Literal(text), _) => quoted(text),
            (SymbolName::Character(c), _) => quoted(&c.to_string()),
            (SymbolName::Named(name), _) if name == "$end" => "end of input".to_owned(),
            (SymbolName::Named(name), _) => name.clone(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Tokens {
    list: IdVec<TokenId, Token>,
    by_name: FastMap<SymbolName, TokenId>,
}

impl Tokens {
    /// The two built-in tokens, and then the declared ones. `file` is the place given to the built-in ones.
    pub fn declare(file: Span, declarations: &[TokenDecl], diagnostics: &mut Diagnostics) -> Self {
        let mut tokens = Self { list: IdVec::default(), by_name: FastMap::default() };
        for name in ["$end", "error"] {
            let id = tokens.intern(&SymbolName::Named(name.to_owned()), file);
            tokens[id].ty = Type::Unit;
        }
        // Aliases go first, so that an earlier use of the quoted text makes no second token.
        let (named, rest): (Vec<_>, Vec<_>) = declarations
            .iter()
            .partition(|declaration| !matches!(declaration.name.value, SymbolName::Literal(_)));
        for declaration in named.into_iter().chain(rest) {
            tokens.add(declaration, diagnostics);
        }
        tokens
    }

    fn add(&mut self, declaration: &TokenDecl, diagnostics: &mut Diagnostics) {
        let name = &declaration.name;
        if declaration.is_end {
            self.by_name.insert(name.value.clone(), TokenId::END);
        }
        let id = self.intern(&name.value, name.span);
        if let Some(alias) = &declaration.alias {
            // Tokens may share an alias for messages; in rules it means the first of them.
            self.by_name.entry(SymbolName::Literal(alias.value.clone())).or_insert(id);
            self[id].alias.get_or_insert_with(|| alias.value.clone());
        }
        if let Some(ty) = &declaration.ty {
            self.set_type(id, ty, diagnostics);
        }
    }

    pub fn set_type(&mut self, id: TokenId, ty: &Code, diagnostics: &mut Diagnostics) {
        let bare = |code: &Code| crate::rust::key(&code.value);
        match &self[id].ty {
            _ if id <= TokenId::ERROR => {}
            Type::Written { code, .. } if bare(code) != bare(ty) => diagnostics.push(
                Diagnostic::error(ty.span, format!("the token {} has two types", self[id].name))
                    .related(code.span, "the first"),
            ),
            _ => self[id].ty = Type::written(ty.clone()),
        }
    }

    pub fn find(&self, name: &SymbolName) -> Option<TokenId> {
        self.by_name.get(name).copied()
    }

    /// Finds the token, or adds it as an untyped one.
    pub fn intern(&mut self, name: &SymbolName, span: Span) -> TokenId {
        self.find(name).unwrap_or_else(|| {
            let token = Token {
                name: name.clone(),
                alias: None,
                span,
                ty: Type::Text,
                precedence: None,
                spelling: None,
                fallback: None,
                is_reserved: false,
            };
            let id = self.list.push(token);
            self.by_name.insert(name.clone(), id);
            id
        })
    }

    /// All but the end of input and `error`.
    pub fn lexical(&self) -> impl Iterator<Item = (TokenId, &Token)> + Clone {
        self.list.entries().filter(|&(id, _)| id > TokenId::ERROR)
    }
}

impl Deref for Tokens {
    type Target = IdVec<TokenId, Token>;

    fn deref(&self) -> &Self::Target {
        &self.list
    }
}

impl DerefMut for Tokens {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.list
    }
}
