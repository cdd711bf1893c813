/* Rows, and columns, that are multiples of one another (Tomlin and Welch 1986), found by a hash
 * that does not depend on a line's scale. */
#include "base/random.h"
#include "base/sweep.h"
#include "presolve/reductions.h"

/* The relative difference up to which two entries are taken for equal. */
#define PARALLEL_TOLERANCE 1e-13

/* All threads hash a batch of up to so many lines, and so much counted work. A slot is then fetched
 * so many lines ahead of its turn. */
enum { BATCH_LINES = 1 << 13, BATCH_WORK = 1 << 18, FETCH_AHEAD = 24 };

/* Counted work of hashing a line, and each of its entries. */
enum { LINE_WORK = 8, ENTRY_WORK = 2 };

typedef struct {
    uint32_t hash;
    Index line; /* 0 in an empty slot, else one more than the line */
} Slot;

typedef struct {
    Slot *slot;
    size_t mask;
    double *scattered; /* by variable; zero between comparisons */
    const Grid *grid;
    Index first;    /* line of the batch */
    uint64_t *hash; /* of each of its lines */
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

static void hash_lines(const void *context, Stretch s, Totals *totals) {
    const Table *table = context;
    for (Index k = s.first; k < s.end; k++) {
        const Index count = grid_count(table->grid, table->first + k);
        table->hash[k] = count > 0 ? hash_line(table->grid, table->first + k) : 0;
    }
    (void)totals;
}

/* Removing a line changes none of its own kind, so their hashes stay right. */
static void look_up_batch(Reducer *r, Table *table, Index first, Index count, double work) {
    table->first = first;
    sweep(r->team, count, work, hash_lines, table);
    for (Index k = count - 1; k >= 0 && !reducer_failed(r); k--) {
        __builtin_prefetch(&table->slot[table->hash[index_max(k - FETCH_AHEAD, 0)] & table->mask]);
        if (grid_count(&r->grid, first + k) > 0 &&
            !reducer_must_stop(r, grid_count(&r->grid, first + k)))
            look_up(r, table, first + k, table->hash[k]);
    }
}

/* Among the rows, or among the columns. */
static void remove_parallels_among(Reducer *r, Index first, Index end, Table *table) {
    size_t lines = 0, slots = 16;
    for (Index k = first; k < end; k++)
        lines += grid_count(&r->grid, k) > 0;
    while (slots < 2 * lines)
        slots *= 2;
    table->slot = NEW(&r->pool, Slot, slots);
    table->mask = slots - 1;
    for (Index count = 0; end > first && !reducer_failed(r); end -= count) {
        int64_t work = 0;
        for (count = 0; count < index_min(end - first, BATCH_LINES) && work < BATCH_WORK; count++)
            work += LINE_WORK + ENTRY_WORK * (int64_t)grid_count(&r->grid, end - 1 - count);
        look_up_batch(r, table, end - count, count, (double)work);
    }
    pool_release(&r->pool, table->slot);
}

void remove_parallel_lines(Reducer *r) {
    Table table = {.scattered = NEW(&r->pool, double, r->variables),
                   .grid = &r->grid,
                   .hash = NEW(&r->pool, uint64_t, index_min(r->variables, BATCH_LINES))};
    remove_parallels_among(r, r->columns, r->variables, &table);
    remove_parallels_among(r, 0, r->columns, &table);
    pool_release(&r->pool, table.scattered);
    pool_release(&r->pool, table.hash);
}
