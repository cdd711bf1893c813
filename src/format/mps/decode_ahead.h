/* The lines of a COLUMNS section, decoded ahead of their turn. Nearly all of them are plain: an
 * indented column and one or two pairs of a known row and a finite number, which mean the same
 * whatever the lines before them held. Decoding changes nothing, so threads can share it. */
#pragma once

#include "base/team.h"
#include "format/mps/meaning.h"

/* Takes some lines that follow one another. It may change all of the model but its rows. Returns
 * whether it wants more. */
typedef bool LineTaker(void *context, const PlainLine *line, Index count);

/* Fill in the first part, and leave the rest zero. */
typedef struct {
    const MpsData *data;
    int threads; /* 0 for as many as there are cores */
    LineTaker *take;
    void *context;

    Pool pool;
    Team *team;
    struct Piece *piece; /* [capacity] */
    Index capacity;
    int64_t bytes; /* cut into pieces so far */
} Ahead;

/* Decodes the whole lines that the reader has at hand. The caller's thread takes them in order,
 * while the others decode later ones. False on a failure other than the taker's. */
bool ahead_decode(Ahead *a, LineReader *input);

void ahead_free(Ahead *a);
