%lex-param { log: &mut Vec<String> }
%lex-param { radix: u32 }
%%
" "         ;
[0-9]+      { log.push(format!("lex {}", lex.text())); return NUM(u32::from_str_radix(lex.text(), radix)?); }
[a-z]+      NAME
