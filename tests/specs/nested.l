%limit depth 3
%x NOTE
%%
<INITIAL,NOTE>"("   push(NOTE)
<INITIAL,NOTE>")"   pop
<INITIAL,NOTE>"["   { lex.push(NOTE); }
<INITIAL,NOTE>"]"   { lex.pop(); }
<NOTE>.             ;
[a-z]+              WORD
