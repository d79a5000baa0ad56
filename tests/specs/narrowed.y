%%
all : 'a'* ;
