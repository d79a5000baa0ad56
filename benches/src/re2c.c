/* Drivers for the re2c scanner in the file SCANNER, which stands in each one's loop, since a function with the
   computed gotos of `-g` cannot be inlined. The text ends with a NUL, the sentinel, so no bounds are checked. */
#include "lua/bracket.h"
#include "tokens.h"

typedef unsigned char YYCTYPE;

/* What a scanner's actions do. */
#define SKIP continue
#define YIELD(kind) CONSUME(((Lexeme){kind, start - text, YYCURSOR - text})); continue
#define END if (start != text + len) FAIL; return SUCCESS
#define FAIL return 0

uint64_t CHECKSUM(const YYCTYPE *text, size_t len) {
    uint64_t sum = 0;
#define CONSUME(token) sum = fold(sum, token)
#define SUCCESS sum
    for (const YYCTYPE *YYCURSOR = text, *YYMARKER;;) {
        const YYCTYPE *start = YYCURSOR;
#include SCANNER
    }
#undef CONSUME
#undef SUCCESS
}

/* This one is not timed, and a large scanner is slow to optimise. */
__attribute__((optimize("O0"))) bool VISIT(const YYCTYPE *text, size_t len, Visitor visitor) {
#define CONSUME(token) visitor.visit(visitor.context, token)
#define SUCCESS true
    for (const YYCTYPE *YYCURSOR = text, *YYMARKER;;) {
        const YYCTYPE *start = YYCURSOR;
#include SCANNER
    }
}
