/* Drivers for a flex scanner, included in its last section. A scanner returns 0 at the end and BAD for an
   error. `text` is writable and followed by two NULs, so flex scans it in place. */
#include "tokens.h"

static inline YY_BUFFER_STATE open_text(char *text, size_t len) {
    return yy_scan_buffer(text, len + 2);
}

#ifdef CHECKSUM
uint64_t CHECKSUM(char *text, size_t len) {
    YY_BUFFER_STATE buffer = open_text(text, len);
    uint64_t sum = 0;
    int kind;
    while ((kind = scan()) != 0 && kind != BAD) {
        size_t start = yytext - text;
        sum = fold(sum, (Lexeme){kind, start, start + yyleng});
    }
    yy_delete_buffer(buffer);
    return kind == BAD ? 0 : sum;
}

bool VISIT(char *text, size_t len, Visitor visitor) {
    YY_BUFFER_STATE buffer = open_text(text, len);
    int kind;
    while ((kind = scan()) != 0 && kind != BAD) {
        size_t start = yytext - text;
        visitor.visit(visitor.context, (Lexeme){kind, start, start + yyleng});
    }
    yy_delete_buffer(buffer);
    return kind != BAD;
}
#endif
