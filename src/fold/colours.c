#include "fold/colours.h"

/* Another sweep follows one that has multiplied the colours by this much. */
#define FAST_GROWTH 1.2

/* Colours are counted by the bits that they hit in a table. With this many for each variable, the
 * count is at most 6% short. */
enum { BITS_PER_VARIABLE = 8 };

static Index count_colours(const uint64_t *colour, Index variables, uint64_t *table, Index words) {
    Index count = 0;
    ZERO(table, words);
    for (Index k = 0; k < variables; k++) {
        const uint64_t hash = colour[k], bit = (uint64_t)1 << (hash & 63);
        uint64_t *const word = &table[((hash >> 32) * (uint64_t)words) >> 32];
        count += !(*word & bit);
        *word |= bit;
    }
    return count;
}

/* A cheap hash. Entries that it confuses are told apart when the classes are split. */
static uint64_t weight_of(double entry) {
    const uint64_t bits = bits_of(entry);
    return (bits + (bits >> 31)) | 1;
}

/* Each column takes in the colours of its rows, and then the rows take in the new ones of their
 * columns. Sums do not depend on the order of the entries. */
static void sweep(const Matrix *a, uint64_t *colour, uint64_t *former_row_colour) {
    uint64_t *const row_colour = colour + a->columns;
    COPY(former_row_colour, row_colour, a->rows);
    for (Index j = 0; j < a->columns; j++) {
        const Slice column = matrix_column(a, j);
        uint64_t sum = colour[j];
        for (Index k = 0; k < column.count; k++)
            sum += weight_of(column.value[k]) * former_row_colour[column.index[k]];
        colour[j] = sum = hash_mix(sum);
        for (Index k = 0; k < column.count; k++)
            row_colour[column.index[k]] += weight_of(column.value[k]) * sum;
    }
    for (Index i = 0; i < a->rows; i++)
        row_colour[i] = hash_mix(row_colour[i]);
}

Index colour_variables(const Lp *lp, Index most, Watch *watch, uint64_t *colour) {
    const Index variables = lp_variables(lp), words = variables / (64 / BITS_PER_VARIABLE) + 1;
    Pool pool = {0};
    uint64_t *const table = NEW(&pool, uint64_t, words);
    uint64_t *const former_row_colour = NEW(&pool, uint64_t, lp->a.rows);
    for (Index k = 0; k < variables; k++) {
        const uint64_t kind = k < lp->a.columns ? hash_with(1, lp->cost[k]) : 2;
        colour[k] = hash_with(hash_with(kind, lp->lower[k]), lp->upper[k]);
    }
    Index count = pool.failed ? NONE : count_colours(colour, variables, table, words);
    for (Index former = 0; count <= most && count > FAST_GROWTH * former;) {
        former = count;
        sweep(&lp->a, colour, former_row_colour);
        count = watch_spend(watch, 2 * (int64_t)matrix_entries(&lp->a) + 4 * (int64_t)variables)
                    ? NONE
                    : count_colours(colour, variables, table, words);
    }
    pool_free(&pool);
    return count;
}
