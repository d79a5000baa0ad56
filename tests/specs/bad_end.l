%%
"x"         { return X; }
<<EOF>>     { Err("no end")? }
