%x TEXT
%token <u32> NUM
%token NAME VALUE PATTERN PIECE

%%
[ \n]+                  ;
[a-zé]+                 NAME
[0-9]+                  { return NUM(lex.text().parse()?); }
[0-9]+[a-z]+            { Err("this number is malformed")?; }
"/"[^/]+"/"             { return PATTERN; }
[^ ;][^;]*              VALUE
\"                      '"' begin(TEXT)
<TEXT>"{"[a-z]+"}"      NAME
<TEXT>[^"]              PIECE
<TEXT>\"                '"' begin(INITIAL)
