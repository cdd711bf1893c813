/* The lines of a COLUMNS section, decoded ahead of their turn. Nearly all of them are plain: an
 * indented column and one or two pairs of a known row and a finite number, which mean the same
 * whatever the lines before them held. Decoding changes nothing, so threads can share it. */
#pragma once

#include "base/team.h"
#include "format/mps/meaning.h"

enum { PIECE_LINES = 768 };

/* Whole lines of the reader's lookahead. */
typedef struct {
    Text rest; /* those that are not yet decoded */
    Index count;
    PlainLine line[PIECE_LINES];
} Piece;

/* Fill in the first part, and leave the rest zero. */
typedef struct {
    const MpsData *data;
    int threads; /* 0 for as many as there are cores */

    Pool pool;
    Team *team;
    Piece *piece; /* [capacity], of which `count` follow one another in the file */
    Index count, capacity;
    int64_t bytes; /* cut into pieces so far */
} Ahead;

/* Cuts the whole lines that the reader has at hand into pieces, and decodes the start of each. They
 * hold while no row is added and the reader reads no more. False on failure. */
bool ahead_decode(Ahead *a, LineReader *input);

/* Replaces the lines of a piece by those that follow. */
void ahead_decode_rest(const Ahead *a, Piece *piece);

void ahead_free(Ahead *a);
