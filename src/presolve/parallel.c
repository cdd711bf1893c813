/* Rows, and columns, that are multiples of one another (Tomlin and Welch 1986), found by a hash
 * that does not depend on a line's scale. */
#include "base/random.h"
#include "presolve/reductions.h"

/* The relative difference up to which two entries are taken for equal. */
#define PARALLEL_TOLERANCE 1e-13

enum { BATCH_LINES = 16 };

typedef struct {
    uint32_t hash;
    Index line; /* 0 in an empty slot, else one more than the line */
} Slot;

typedef struct {
    Slot *slot;
    size_t mask;
    double *scattered; /* by variable; zero between comparisons */
} Table;

/* Sums, so that the order of the entries does not matter: one of the pattern, and a weighted one of
 * the values, relative to their size. That is cut to single precision, so that rounding error
 * seldom matters. */
static uint64_t hash_line(const Grid *grid, Index line) {
    const Entry *entries = grid_entries(grid, line);
    uint64_t pattern = 0;
    double weighted = 0, size = 0;
    for (Index k = 0; k < grid_count(grid, line); k++) {
        const uint64_t key = hash_mix((uint64_t)entries[k].line + 1);
        pattern += key;
        weighted += entries[k].value * ((double)(int64_t)(key >> 11) * 0x1p-53);
        size += fabs(entries[k].value);
    }
    const float shape = (float)(fabs(weighted) / size);
    uint32_t bits = 0;
    memcpy(&bits, &shape, sizeof bits);
    return hash_mix(pattern + bits);
}

/* The f with line = f * other, or 0. */
static double ratio_of(const Grid *grid, Index line, Index other, double *scattered) {
    const Index count = grid_count(grid, line);
    const Entry *a = grid_entries(grid, line), *b = grid_entries(grid, other);
    if (count != grid_count(grid, other))
        return 0;
    for (Index k = 0; k < count; k++)
        scattered[b[k].line] = b[k].value;
    double ratio = scattered[a[0].line] == 0 ? 0 : a[0].value / scattered[a[0].line];
    for (Index k = 0; k < count; k++)
        if (!(fabs(a[k].value - ratio * scattered[a[k].line]) <=
              PARALLEL_TOLERANCE * fabs(a[k].value)))
            ratio = 0;
    for (Index k = 0; k < count; k++)
        scattered[b[k].line] = 0;
    return ratio;
}

/* Column j is ratio * column k, and costs `excess` more than that. If k can stand in for any amount
 * of j, then j stays at its cheaper bound. */
static bool fix_if_dearer(Reducer *r, Index j, Index k, double ratio, double excess) {
    const bool falls = excess > 0, other_rises = falls == (ratio > 0);
    if (!isfinite(falls ? r->bounds[j].lower : r->bounds[j].upper) ||
        !reducer_open_if_implied(r, k, other_rises ? 1 : -1))
        return false;
    fix_column(r, j, falls ? SPLP_AT_LOWER : SPLP_AT_UPPER);
    return true;
}

static void reduce_pair(Reducer *r, Index line, Index other, double ratio) {
    if (line >= r->columns) {
        if (transfer_bounds(r, (Link){line, other, NONE, ratio, 0, 0}))
            drop_row(r, line);
        return;
    }
    const double excess = r->cost[line] - ratio * r->cost[other];
    if (fabs(excess) <= PARALLEL_TOLERANCE * fabs(r->cost[line]))
        merge_columns(r, other, line, ratio);
    else if (!fix_if_dearer(r, line, other, ratio, excess))
        fix_if_dearer(r, other, line, 1 / ratio, -excess / ratio);
}

/* The table keeps one line of each kind: the latest that is still there. */
static void look_up(Reducer *r, const Table *table, Index line, uint64_t hash) {
    const Slot wanted = {(uint32_t)(hash >> 32), line + 1};
    size_t at = (size_t)hash & table->mask;
    while (table->slot[at].line != 0 && table->slot[at].hash != wanted.hash)
        at = (at + 1) & table->mask;
    const Index other = table->slot[at].line - 1;
    const double ratio = other == NONE ? 0 : ratio_of(&r->grid, line, other, table->scattered);
    if (ratio != 0)
        reduce_pair(r, line, other, ratio);
    if (!r->removed[line])
        table->slot[at] = wanted;
}

/* Hashing several lines first lets the loads of their slots overlap. */
static void look_up_batch(Reducer *r, const Table *table, Index first, Index count) {
    uint64_t hash[BATCH_LINES] = {0};
    for (Index k = count - 1; k >= 0; k--) {
        hash[k] = grid_count(&r->grid, first + k) > 0 ? hash_line(&r->grid, first + k) : 0;
        __builtin_prefetch(&table->slot[hash[k] & table->mask]);
    }
    for (Index k = count - 1; k >= 0 && !reducer_failed(r); k--)
        if (grid_count(&r->grid, first + k) > 0 &&
            !reducer_must_stop(r, grid_count(&r->grid, first + k)))
            look_up(r, table, first + k, hash[k]);
}

void remove_parallel_lines(Reducer *r) {
    size_t slots = 16;
    while (slots < 3 * (size_t)(r->variables - r->removed_count) / 2)
        slots *= 2;
    const Table table = {NEW(&r->pool, Slot, slots), slots - 1,
                         NEW(&r->pool, double, r->variables)};
    for (Index end = r->variables; end > 0 && !reducer_failed(r); end -= BATCH_LINES)
        look_up_batch(r, &table, index_max(end - BATCH_LINES, 0), index_min(end, BATCH_LINES));
    pool_release(&r->pool, table.slot);
    pool_release(&r->pool, table.scattered);
}
