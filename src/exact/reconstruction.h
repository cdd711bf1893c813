/* From the first digits of a vector in base p to its fractions. An entry u is known modulo M = p^k,
 * and there is at most one fraction n/d with n = du (mod M) and with |n| and d below the root of
 * M/2. The remainders of Euclid's algorithm on M and u find it (Wang 1981).
 *
 * Entries mostly share their denominator. So each is first multiplied by the denominators found so
 * far, after which Euclid's algorithm has little or nothing left to do. */
#pragma once

#include "exact/modular.h"

typedef struct {
    Arena *arena;
    Index size, length; /* entries, and digits of each */
    Residue prime;
    Residue **digit; /* [length][size] */
    Index capacity;
    mpz_ptr power; /* p^1, p^2, p^4, ..., as far as they have been needed */
    mpz_ptr scratch;
    Index hardest; /* the entry that failed last, and is tried first */
} Expansion;

bool expansion_start(Expansion *e, Arena *arena, Index size, Residue prime);

/* Room for the next digit of each entry, or NULL. */
Residue *expansion_extend(Expansion *e);

/* False if the digits are too few, or the watch has expired. */
bool reconstruct(Expansion *e, Fraction *x);
