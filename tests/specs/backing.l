%%
"-"         DASH
"~"         WAVE
[-~]+">"    ARROW
