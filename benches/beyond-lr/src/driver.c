/* What Bison's parser needs, to read tokens from memory. */
#include <stdint.h>

static const uint16_t *next, *end;
static uint64_t sum;

static int yylex(void) { return next < end ? 1000 + *next++ : 0; }
static void yyerror(const char *message) {}
static int keep(int first, int second) { return first; }
int yyparse(void);

/* Gives the checksum of the reductions, or 0 for an error. */
uint64_t bison_parse(const uint16_t *tokens, uintptr_t count) {
    next = tokens, end = tokens + count, sum = 0;
    return yyparse() ? 0 : sum;
}
