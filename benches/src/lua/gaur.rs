//! The lexer that Gaur makes from `lua.l`.

gaur::include_module!(lua);

crate::lexers::gaur_loops!(lua);
crate::lexers::bulk_loops!(lua);
