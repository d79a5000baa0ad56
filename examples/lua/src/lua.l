/* Section 3.1 of the Lua 5.4 Reference Manual. Keywords and operators are the grammar's literals. */
%{
use std::borrow::Cow;

use crate::{Number, number, string};
%}

%option bytes
%token <Number> NUMBER "number"
%token <Cow<'input, [u8]>> STRING "string"
%token NAME "name"

MARK        \xEF\xBB\xBF
BLANK       [ \t\r\n\f\v]
OPENER      "["=*"["

DECIMAL     ([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?
HEX         0[xX]([[:xdigit:]]+\.?[[:xdigit:]]*|\.[[:xdigit:]]+)([pP][+-]?[0-9]+)?

/* Enough to find a string's end. `string::short` checks each escape. */
ESCAPE      \\(.|\n|\r\n|\n\r|z{BLANK}*)
DOUBLE      \"([^"\\\r\n]|{ESCAPE})*
SINGLE      '([^'\\\r\n]|{ESCAPE})*

%%
    /* A file may start with a byte order mark, and with a line such as `#!/bin/lua`. */
\A({MARK}?#.*|{MARK})             ;

{BLANK}+                          ;
[A-Za-z_][A-Za-z0-9_]*            NAME

{DECIMAL}                         { return NUMBER(number::decimal(str::from_utf8(lex.text())?)?); }
{HEX}                             { return NUMBER(number::hexadecimal(&str::from_utf8(lex.text())?[2..])); }
({DECIMAL}|{HEX})[A-Za-z0-9_.]+   { Err("this number is malformed")?; }

{DOUBLE}\"|{SINGLE}'              { return STRING(string::short(lex.text()).map_err(|(at, why)| lex.error(at, why))?); }

    /* No pattern can count a long bracket's `=`, so the action looks for the closer. */
{OPENER}                          { let level = lex.text().len() - "[[".len();
                                    string::pass_long(lex, level)?;
                                    return STRING(string::long(lex.text(), level)); }
"--"{OPENER}                      skip(COMMENT) { let level = lex.text().len() - "--[[".len();
                                                  string::pass_long(lex, level)?; }
"--"([^\r\n]*{-}({OPENER}.*))     skip(COMMENT)
"["=+                             { Err("a long bracket needs a second `[`")?; }
