%lex-param { part: std::ops::Range<usize> }
%%
"<"[^>]*">"     { return Err(lex.error(part.clone(), "bad")); }
