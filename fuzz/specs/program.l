/* The tokens of a common language. Nothing is skipped, so they tile any text. */
%%
[ \t\r\n]+                              BLANK
"//".*|"/*"(?s:.)*?"*/"                 COMMENT
(?i:if|else|while|return)               KEYWORD
[_\p{XID_Start}]\p{XID_Continue}*       NAME
[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?     NUMBER
\"([^"\\\n]|\\.)*\"                     STRING
"..."|"<<="|"->"|[-+*/<>=.,;(){}\[\]]   SIGN
