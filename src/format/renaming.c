#include "format/renaming.h"

#include "format/lp/lexer.h"

#include <stdio.h>

/* The longest names that both Clp and GLPK read. */
enum { LONGEST_LP_NAME = 100, LONGEST_MPS_NAME = 159, SUFFIX_ROOM = 13 };

static bool may_hold(char c, bool is_lp) {
    if (!is_lp)
        return (unsigned char)c > ' ' && c != 0x7F;
    return is_digit(c) || (upper_case(c) >= 'A' && upper_case(c) <= 'Z') ||
           strchr("!\"#$%&(),.;?@_'`{}~", c);
}

static bool may_start(const char *name, bool is_lp) {
    if (name[0] == '\0')
        return false;
    if (!is_lp)
        return !strchr("$*'+-", name[0]) && !text_is(text_of(name), "MARKER");
    return !is_digit(name[0]) && !strchr(".,;~", name[0]) && !is_reserved_in_lp(text_of(name));
}

static bool is_writable(const char *name, bool is_lp) {
    size_t length = 0;
    while (name[length] != '\0' && may_hold(name[length], is_lp))
        length++;
    return name[length] == '\0' && length <= (is_lp ? LONGEST_LP_NAME : LONGEST_MPS_NAME) &&
           may_start(name, is_lp);
}

bool squeeze_names(const Names *names, Names *squeezed) {
    if (names->used == 0 || !memchr(names->bytes, ' ', names->used))
        return true;
    Pool pool = {0};
    char *const bytes = NEW(&pool, char, names->used);
    bool done = bytes && names_index(squeezed), apart = true;
    for (Index k = 0; done && apart && k < names->count; k++) {
        Text name = {bytes, 0};
        for (const char *c = names_get(names, k); *c != '\0'; c++) {
            bytes[name.length] = *c;
            name.length += *c != ' ';
        }
        apart = names_find(squeezed, name) == NONE;
        done = names_add(squeezed, name);
    }
    if (!apart)
        names_free(squeezed);
    pool_free(&pool);
    return done;
}

/* Keeps what it can of the name, and leaves room for a suffix. Returns the length. */
static size_t substitute(const char *name, bool is_lp, char text[LONGEST_LP_NAME + 1]) {
    size_t length = 0;
    if (!may_start(name, is_lp))
        text[length++] = '_';
    for (; *name != '\0' && length < LONGEST_LP_NAME - SUFFIX_ROOM; name++)
        text[length++] = (char)(may_hold(*name, is_lp) ? *name : '_');
    text[length] = '\0';
    return length;
}

/* Adds a number if the substitute is taken. `taken` gets the result. */
static bool add_substitute(const char *name, bool is_lp, Names *taken, Names *written) {
    char text[LONGEST_LP_NAME + 1];
    const size_t length = substitute(name, is_lp, text);
    for (Index copy = written->count + 1; names_find(taken, text_of(text)) != NONE; copy++)
        snprintf(text + length, sizeof text - length, "_%d", copy);
    return names_add(taken, text_of(text)) && names_add(written, text_of(text));
}

bool make_writable(const Names *names, const char *extra, Renaming *renaming, Watch *watch,
                   Names *written) {
    enum { NAME_WORK = 300 };
    const bool is_lp = renaming->is_lp;
    Names squeezed = {0}, taken = {0};
    bool done = squeeze_names(names, &squeezed) && names_index(&taken);
    const Names *wanted = squeezed.count > 0 ? &squeezed : names;
    for (Index k = 0; done && k < names->count && !watch_poll(watch, NAME_WORK); k++)
        done = !is_writable(names_get(wanted, k), is_lp) ||
               names_add(&taken, text_of(names_get(wanted, k)));
    for (Index k = 0; done && k < names->count; k++) {
        const char *name = names_get(wanted, k);
        done = !watch_poll(watch, NAME_WORK) &&
               (is_writable(name, is_lp) ? names_add(written, text_of(name))
                                         : add_substitute(name, is_lp, &taken, written));
        if (done && strcmp(names_get(written, k), names_get(names, k)) != 0 &&
            renaming->count++ == 0)
            renaming->first = names_get(names, k);
    }
    done =
        done && (!extra || add_substitute(*extra == '\0' ? "obj" : extra, is_lp, &taken, written));
    names_free(&squeezed);
    names_free(&taken);
    return done;
}

static Index find_in_format(const Names *written, const char *name, bool is_lp) {
    char text[LONGEST_LP_NAME + 1];
    substitute(name, is_lp, text);
    return is_writable(name, is_lp) ? NONE : names_find(written, text_of(text));
}

Index find_substitute(const Names *written, Text name) {
    char start[LONGEST_MPS_NAME + 2]; /* enough to show that a name is too long */
    snprintf(start, sizeof start, "%.*s", (int)name.length, name.bytes);
    const Index k = find_in_format(written, start, false);
    return k != NONE ? k : find_in_format(written, start, true);
}
