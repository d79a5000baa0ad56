/* GLR with `error` rules, on the user's own tokens. */
%glr-parser
%expect-rr 2
%token-type <&'input str>
%token WORD => { "w" } '!' => { "!" } '?' => { "?" } '.' => { "." }

%%
lines -> Vec<char> : line* ;

line -> char
    : early WORD WORD '!'   { '!' }
    | late WORD WORD '?'    { '?' }
    | error '.'             { 'e' }
    ;

early : %empty ;
late : %empty ;
