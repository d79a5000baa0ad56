%%
[a-z]+          NAME
[0-9]+          NUMBER
\"[a-z]*\"      STRING
" "             ;
