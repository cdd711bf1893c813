/* LU factors of a sparse matrix of integers, modulo a prime. There is no rounding, so any pivot
 * that is not zero will do, and the order can be taken from a factorisation in doubles. Each column
 * is found by a sparse solve with those before it (Gilbert and Peierls 1988). */
#ifndef SPLP_EXACT_MODULAR_H
#define SPLP_EXACT_MODULAR_H

#include "base/watch.h"
#include "exact/fraction.h"

/* A prime is below 2 to this power, so that any number of products can be summed in an Accumulator
 * before it is reduced. */
enum { PRIME_BITS = 48 };

typedef unsigned long Residue;
__extension__ typedef unsigned __int128 Accumulator;

_Static_assert(sizeof(Residue) == 8, "GMP's unsigned long must hold a residue");

/* Square, and by column. The diagonal is where pivots are sought first. */
typedef struct {
    Index size;
    Index *start, *index;
    mpz_srcptr *entry;
} IntegerMatrix;

/* By column, negated and without the diagonal. */
typedef struct {
    int64_t *start;
    Index *index;
    Residue *value;
    int64_t capacity;
} Triangle;

/* A zeroed ModularLu owns nothing and may be freed with its pool. */
typedef struct {
    Pool pool;
    Index size;
    Residue prime;
    Triangle l, u;        /* indexed by the rows and by the columns of the matrix */
    Index *row_of_column; /* the pivot's; NONE if the column depends on earlier ones */
    Index *column_of_row; /* likewise */
    Residue *inverse;     /* by column: of the pivot */
    Index rank;
    Accumulator *by_row, *by_column; /* scratch */
} ModularLu;

/* False when out of memory or stopped. */
bool modular_factorise(ModularLu *lu, const Gmp *g, const IntegerMatrix *a, Residue prime,
                       Watch *watch);

/* Solves with a matrix of full rank, or with its transpose. */
void modular_solve(const ModularLu *lu, bool is_transposed, const Residue *b, Residue *x);

#endif
