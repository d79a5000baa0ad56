%token <u32> NUM
%x SHOUT
%%
[a-zé€😀]+      WORD
[0-9]+          NUM
";"             END
"="             EQ
"=>>"           ARROW
[ \r\n]+        ;
<SHOUT>[a-z]+!  LOUD
%%
pub use condition::SHOUT;
