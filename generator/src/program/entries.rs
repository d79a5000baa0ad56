//! The functions that a parser has for each start symbol.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Text,
    TextRecovering,
    TextTree,
    TextWithTree,
    Tokens,
    TokensRecovering,
    TokensTree,
    Push,
}

impl Entry {
    /// Those that a grammar with no `%views` and no feedback may have.
    pub const ALL: [Self; 7] = [
        Self::Text,
        Self::TextRecovering,
        Self::TextTree,
        Self::Tokens,
        Self::TokensRecovering,
        Self::TokensTree,
        Self::Push,
    ];

    /// `parse_tokens`, or `parse_expr_tokens` for the start symbol `expr`.
    pub fn name(self, start: Option<&str>) -> String {
        let (verb, suffix) = match self {
            Self::Text => ("parse", ""),
            Self::TextRecovering => ("parse", "_recovering"),
            Self::TextTree => ("parse", "_tree"),
            Self::TextWithTree => ("parse", "_with_tree"),
            Self::Tokens => ("parse", "_tokens"),
            Self::TokensRecovering => ("parse", "_tokens_recovering"),
            Self::TokensTree => ("parse", "_tokens_tree"),
            Self::Push => ("push", "_parser"),
        };
        start.map_or_else(|| format!("{verb}{suffix}"), |start| format!("{verb}_{start}{suffix}"))
    }
}
