/* A list of names in one buffer, with a hash table for finding them. A zeroed Names is empty. */
#pragma once

#include "base/pool.h"
#include "base/text.h"

typedef struct {
    Pool pool;
    Index count, capacity;
    size_t *start; /* [capacity] name k is the string at bytes + start[k] */
    char *bytes;   /* [room], of which `used` are taken */
    size_t used, room;
    struct NameSlot *slot; /* [slots] a power of two, at most half full; NULL without a table */
    size_t slots;
} Names;

static inline const char *names_get(const Names *names, Index k) {
    return names->bytes + names->start[k];
}

/* Appends a name, and enters it in the table if there is one. */
bool names_add(Names *names, Text name);

/* Into a zeroed list: takes so many terminated names from the start of `bytes`, or as many as there
 * are. `used` then tells where they end. */
bool names_load(Names *names, const char *bytes, size_t size, Index count);

/* Builds the table, unless it is there. */
bool names_index(Names *names);

/* The number of a name, or NONE. Needs the table. */
Index names_find(const Names *names, Text name);

/* The same, but it builds the table if need be, and does without when out of memory. */
Index names_search(Names *names, const char *name);

/* A search in steps. Prefetching starts to load what it will need, so that several searches can
 * wait together. */
uint64_t name_key(Text name);
void names_prefetch(const Names *names, uint64_t key);
Index names_find_key(const Names *names, Text name, uint64_t key);

/* Sets found[k] to the number in `names` of name k of `sought`, or to NONE. Lists that run alike
 * need no table. False when out of memory. */
bool names_match(Names *names, const Names *sought, Index *found);

/* Takes back the latest names, and with them the table. */
void names_truncate(Names *names, Index count);

/* Keeps the names whose place is not NONE, in their order, and drops the table. */
void names_keep(Names *names, const Index *place);

/* Into a zeroed list, without the table. */
bool names_copy(const Names *names, Names *copy);

/* Drops the table, and gives back the room that no name takes. */
bool names_trim(Names *names);

void names_drop_index(Names *names);
void names_free(Names *names);
