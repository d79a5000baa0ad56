/* The twins of tokens.rs. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct { uint32_t kind; size_t start, end; } Lexeme;
typedef struct { void (*visit)(void *, Lexeme); void *context; } Visitor;

static inline uint64_t fold(uint64_t sum, Lexeme token) {
    return (sum << 5 | sum >> 59) + token.kind + 2 * token.start + token.end;
}
