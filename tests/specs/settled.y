%token NAME /[a-z]+/
%token NUM /[0-9]+/
%skip / +/
%nonassoc '~'
%start near branch line
%%
near : near '~' near | NAME ;

branch -> String
    : '?' branch %expect 1      { format!("({})", $2) }
    | '?' branch ':' branch     { format!("({}:{})", $2, $4) }
    | NAME                      { $1.to_owned() }
    ;

line -> &'static str : paint '.' ;
paint -> &'static str : "red" warm { $2 } | "red" cool '!' { $2 } | "blue" cool { $2 } | "blue" warm '!' { $2 } ;
warm -> &'static str : NUM { "warm" } ;
cool -> &'static str : NUM { "cool" } ;
