/* The twin of bracket.rs. */
#include <string.h>

/* The end of the first closer with `level` equals signs, or NULL if a NUL comes first. */
static inline const char *past_closer(const char *rest, size_t level) {
    while ((rest = strchr(rest, ']'))) {
        size_t signs = 0;
        for (rest++; rest[signs] == '=';) signs++;
        if (signs == level && rest[level] == ']') return rest + level + 1;
    }
    return NULL;
}
