/* Slices and growing arrays for Bison's trees. Arrays grow as Rust's Vec does: to four, then doubling. */
#include <stdbool.h>
#include <stdlib.h>

typedef struct { const char *start; size_t len; } Slice;

#define LIST(T) struct { T *items; size_t len, capacity; }

#define PUSH(list, item) do { \
    if ((list).len == (list).capacity) { \
        (list).capacity = (list).capacity ? 2 * (list).capacity : 4; \
        size_t size = (list).capacity * sizeof *(list).items; \
        (list).items = checked((list).items ? realloc((list).items, size) : malloc(size)); \
    } \
    (list).items[(list).len++] = (item); \
} while (0)

static inline void *checked(void *memory) {
    if (!memory) abort();
    return memory;
}
