/* LU factors of a sparse matrix of integers, modulo a prime. There is no rounding, so any pivot
 * that is not zero will do, and the order can be taken from a factorisation in doubles. Each column
 * is found by a sparse solve with those before it (Gilbert and Peierls 1988). */
#pragma once

#include "exact/fraction.h"

typedef unsigned long Residue; /* as GMP takes it */

/* A prime is below 2^PRIME_BITS, and any number of products can be summed in an Accumulator before
 * it is reduced. Without 128-bit integers that takes a reduction of each product. */
#if defined(__SIZEOF_INT128__) && __SIZEOF_LONG__ == 8
enum { PRIME_BITS = 48, REDUCES_PRODUCTS = false };
__extension__ typedef unsigned __int128 Accumulator;
#else
enum { PRIME_BITS = 32, REDUCES_PRODUCTS = true };
typedef uint64_t Accumulator;
#endif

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
bool modular_factorise(ModularLu *lu, Gmp *g, const IntegerMatrix *a, Residue prime);

/* Solves with a matrix of full rank, or with its transpose. Returns the work. */
int64_t modular_solve(const ModularLu *lu, bool is_transposed, const Residue *b, Residue *x);
