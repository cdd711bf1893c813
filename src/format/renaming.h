/* What becomes of names that a file cannot hold. Models and bases are written by the same rules, so
 * that the two files load together. */
#pragma once

#include "base/names.h"
#include "base/watch.h"

/* The names without their blanks, as Clp knows them, with a table. The list stays empty if it would
 * be no different, or if two names would become one. */
bool squeeze_names(const Names *names, Names *squeezed);

typedef struct {
    bool is_lp;        /* the format; otherwise MPS */
    Index count;       /* of the names that were replaced */
    const char *first; /* of them */
} Renaming;

/* Lists different names that the format can hold. `extra` is NULL, or a last name that gives way to
 * the others. False when out of memory or stopped. */
bool make_writable(const Names *names, const char *extra, Renaming *renaming, Watch *watch,
                   Names *written);

/* Finds what make_writable would have put for a name in either format, or else gives NONE. */
Index find_substitute(const Names *written, Text name);
