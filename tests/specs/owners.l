%%
\$[0-9a-z]+    { return NUM(u8::from_str_radix(&lex.text()[1..], 16)?); }
