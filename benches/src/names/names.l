%%
[ \t\r\n]+                          ;
[\p{XID_Start}_]\p{XID_Continue}*   NAME
[0-9]+                              NUMBER
[^\p{XID_Start}_0-9 \t\r\n]         MARK
