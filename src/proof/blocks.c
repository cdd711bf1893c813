#include "proof/blocks.h"

/* The active entries of a row or a column. Once only one is left, the exclusive or of the lines
 * that they cross names it. */
typedef struct {
    Index count, crossing;
} Tally;

/* A row is active while its place is not NONE, and a column while it stands in `column`. */
typedef struct {
    Pool pool;
    const Matrix *a;
    Blocks *t;
    Index columns; /* in t->column, where those that were taken are NONE */
    Tally *row;    /* [m] */
    Index *queue;  /* [m + 1] */
} Peeling;

static inline bool is_active(const Peeling *p, Index row) {
    return p->t->place[row] != NONE;
}

static inline void take_pivot(Peeling *p, Index row, Index position) {
    Blocks *const t = p->t;
    const Index j = t->column[position];
    Index entry = p->a->start[j];
    while (p->a->index[entry] != row)
        entry++;
    t->singleton[t->singletons++] = (Singleton){j, entry};
    t->column[position] = t->place[row] = NONE;
}

/* Takes `crossing` out of a line's tally, and queues the line if that leaves a singleton. */
static inline Index untally(Peeling *p, Tally *tally, Index line, Index crossing, Index queued) {
    tally[line].crossing ^= crossing;
    p->queue[queued] = line;
    return queued + (--tally[line].count == 1);
}

static Index queue_singletons(Peeling *p, const Tally *tally, Index lines) {
    Index queued = 0;
    for (Index k = 0; k < lines; k++) {
        p->queue[queued] = k;
        queued += tally[k].count == 1;
    }
    return queued;
}

/* A row that is not active has a count of zero or less, so it is never queued. */
static void peel_rows(Peeling *p) {
    for (Index position = 0; position < p->columns; position++) {
        const Slice column = matrix_column(p->a, p->t->column[position]);
        for (Index k = 0; k < column.count; k++) {
            p->row[column.index[k]].count += is_active(p, column.index[k]);
            p->row[column.index[k]].crossing ^= position;
        }
    }
    for (Index next = 0, queued = queue_singletons(p, p->row, p->a->rows); next < queued; next++) {
        const Index row = p->queue[next], position = p->row[row].crossing;
        if (p->row[row].count != 1)
            continue;
        const Slice column = matrix_column(p->a, p->t->column[position]);
        take_pivot(p, row, position);
        for (Index k = 0; k < column.count; k++)
            queued = untally(p, p->row, column.index[k], position, queued);
    }
}

static void close_up_columns(Peeling *p) {
    Index kept = 0;
    for (Index position = 0; position < p->columns; position++)
        if (p->t->column[position] != NONE)
            p->t->column[kept++] = p->t->column[position];
    p->columns = kept;
}

/* Lists the active columns of each active row, from p->row[i].crossing on, and tallies the columns.
 * NULL when out of memory. */
static Index *list_by_row(Peeling *p, Tally *tally) {
    Index end = 0;
    for (Index i = 0; i < p->a->rows; i++)
        p->row[i].crossing = end += index_max(p->row[i].count, 0);
    Index *const list = NEW(&p->pool, Index, end);
    for (Index position = 0; list && position < p->columns; position++) {
        const Slice column = matrix_column(p->a, p->t->column[position]);
        for (Index k = 0; k < column.count; k++) {
            if (!is_active(p, column.index[k]))
                continue;
            list[--p->row[column.index[k]].crossing] = position;
            tally[position].count++;
            tally[position].crossing ^= column.index[k];
        }
    }
    return list;
}

/* Removing a column singleton shortens no other row, so no new row singleton appears. */
static bool peel_columns(Peeling *p) {
    Tally *const tally = NEW(&p->pool, Tally, p->columns);
    const Index *list = tally ? list_by_row(p, tally) : NULL;
    if (!list)
        return false;
    for (Index next = 0, queued = queue_singletons(p, tally, p->columns); next < queued; next++) {
        const Index position = p->queue[next], row = tally[position].crossing;
        if (tally[position].count != 1)
            continue;
        take_pivot(p, row, position);
        for (Index k = 0; k < p->row[row].count; k++)
            queued = untally(p, tally, list[p->row[row].crossing + k], row, queued);
    }
    return true;
}

/* The column singletons are found from the last to the first. */
static void reverse_trailing(Blocks *t) {
    for (Index low = t->leading, high = t->singletons - 1; low < high; low++, high--) {
        const Singleton first = t->singleton[low];
        t->singleton[low] = t->singleton[high];
        t->singleton[high] = first;
    }
}

static bool peel(Peeling *p) {
    p->row = NEW(&p->pool, Tally, p->a->rows);
    p->queue = NEW(&p->pool, Index, (int64_t)p->a->rows + 1);
    if (p->pool.failed)
        return false;
    peel_rows(p);
    p->t->leading = p->t->singletons;
    close_up_columns(p);
    if (!peel_columns(p))
        return false;
    reverse_trailing(p->t);
    close_up_columns(p);
    return true;
}

bool blocks_find(Blocks *t, const Lp *lp, const BasisStatus *status, bool seeks_singletons) {
    const Index n = lp->a.columns, m = lp->a.rows;
    pool_free(&t->pool);
    *t = (Blocks){0};
    Index active = 0;
    t->place = NEW(&t->pool, Index, m);
    for (Index i = 0; t->place && i < m; i++)
        t->place[i] = status[n + i] == SPLP_BASIC ? NONE : active++;
    t->singleton = NEW(&t->pool, Singleton, active);
    t->column = NEW(&t->pool, Index, (int64_t)active + 1);
    if (t->pool.failed)
        return false;
    Peeling p = {.a = &lp->a, .t = t};
    for (Index j = 0; j < n; j++) {
        t->column[p.columns] = j;
        p.columns += status[j] == SPLP_BASIC;
    }
    const bool done = !seeks_singletons || peel(&p);
    pool_free(&p.pool);
    t->row = done ? NEW(&t->pool, Index, active - t->singletons) : NULL;
    if (!t->row)
        return false;
    for (Index i = 0; i < m; i++)
        if (t->place[i] != NONE)
            t->row[t->place[i] = t->size++] = i;
    fill_indices(t->column + p.columns, t->size - p.columns, NONE);
    return true;
}
