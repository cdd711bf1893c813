/* The second stage of the elimination: Markowitz's rule with a stability threshold, on count lists
 * (section 3 of the LA05 report). Entry (i, j) costs (r_i - 1)(c_j - 1), a bound on its fill, and
 * the search ends after a few lines (Zlatev 1980). */
#include "lu/elimination.h"

enum {
    SEARCHED_LINES = 4,
    SPARE_ROOM = 4,
    SEARCH_SPEED =
        12, /* a search passes so many entries in the time that an update takes for one */
    DENSE_MIN_SIZE = 24 /* a smaller remainder gains nothing from the dense stage */
};

/* From this density on, nearly all of the remainder fills in whatever the order. */
#define DENSE_FRACTION 0.3

/* For a column's largest entry, until the search for a pivot asks for it. */
#define UNKNOWN (-1.0)

typedef struct {
    Index row, position;
    int64_t cost;
    double size; /* relative to the column's largest entry; breaks ties */
} Candidate;

static bool load_column(Elimination *e, Index position) {
    Nucleus *const n = &e->nucleus;
    const Slice column = structural_column(e, position);
    n->columns.line[position] = (Line){0};
    if (!lines_move(&n->columns, position, (int64_t)column.count + SPARE_ROOM))
        return false;
    double largest = 0;
    for (Index k = 0; k < column.count; k++) {
        if (!row_is_active(e->lu, column.index[k]))
            continue;
        lines_push(&n->columns, position, column.index[k], column.value[k]);
        lines_push_index(&n->rows, column.index[k], position);
        largest = larger(largest, fabs(column.value[k]));
    }
    n->column_max[position] = largest;
    n->entries += n->columns.line[position].count;
    buckets_insert(&n->columns_by_count, position, n->columns.line[position].count);
    return true;
}

/* A file starts with room for what the last one came to hold. */
static bool allocate_file(Lines *file, Pool *pool, Index lines, LineContent content) {
    *file = (Lines){.pool = pool, .capacity = file->capacity};
    return RESIZE(pool, file->line, lines) && RESIZE(pool, file->index, file->capacity) &&
           (content == PATTERN_ONLY || RESIZE(pool, file->value, file->capacity));
}

static bool allocate_lists(Buckets *lists, Pool *pool, Index items, Index largest_key) {
    const int64_t nodes = (int64_t)items + largest_key + 1;
    *lists = (Buckets){.items = items};
    return RESIZE(pool, lists->next, nodes) && RESIZE(pool, lists->previous, nodes);
}

static bool allocate(Nucleus *n, Index lines, Index size) {
    Pool *const pool = &n->pool;
    *n = (Nucleus){.columns = n->columns, .rows = n->rows, .size = size};
    return allocate_file(&n->columns, pool, lines, WITH_VALUES) &&
           allocate_file(&n->rows, pool, lines, PATTERN_ONLY) &&
           allocate_lists(&n->columns_by_count, pool, lines, size) &&
           allocate_lists(&n->rows_by_count, pool, lines, size) &&
           RESIZE(pool, n->column_max, lines) && RESIZE(pool, n->multiplier, lines) &&
           RESIZE(pool, n->seen_in, lines);
}

static bool load(Elimination *e) {
    Nucleus *const n = &e->nucleus;
    const Lu *lu = e->lu;
    buckets_clear(&n->rows_by_count, n->size);
    buckets_clear(&n->columns_by_count, n->size);
    for (Index row = 0; row < lu->size; row++) {
        if (!row_is_active(lu, row))
            continue;
        n->rows.line[row] = (Line){0};
        n->multiplier[row] = 0;
        n->seen_in[row] = NONE;
        buckets_insert(&n->rows_by_count, row, e->count[row]);
        if (!lines_move(&n->rows, row, (int64_t)e->count[row] + SPARE_ROOM))
            return false;
    }
    for (Index position = 0; position < lu->size; position++)
        if (position_is_active(lu, position) && !load_column(e, position))
            return false;
    return true;
}

static inline double largest_in(const Nucleus *n, Index position) {
    if (n->column_max[position] == UNKNOWN) {
        const Slice column = lines_slice(&n->columns, position);
        n->column_max[position] = max_norm(column.value, column.count);
    }
    return n->column_max[position];
}

static inline void consider(const Elimination *e, Candidate *best, Candidate entry, double value) {
    const double largest = largest_in(&e->nucleus, entry.position);
    if (fabs(value) < larger(e->threshold * largest, e->least_pivot))
        return;
    entry.size = fabs(value) / largest;
    if (entry.cost < best->cost || entry.size > best->size)
        *best = entry;
}

static void drop_entry(Nucleus *n, Index position, Index at) {
    const Index row = n->columns.index[at];
    n->seen_in[row] = NONE;
    lines_remove(&n->rows, row, position);
    lines_remove_at(&n->columns, position, at);
    buckets_move(&n->rows_by_count, row, n->rows.line[row].count);
    n->entries--;
}

/* Empties a column that has no pivot to offer, so that no later search meets it again. */
static void drop_column(Nucleus *n, Index position) {
    const Line line = n->columns.line[position];
    for (Index at = line.start + line.count - 1; at >= line.start; at--)
        drop_entry(n, position, at);
    buckets_move(&n->columns_by_count, position, 0);
}

static void search_column(const Elimination *e, Index position, Candidate *best) {
    const Slice column = lines_slice(&e->nucleus.columns, position);
    for (Index k = 0; k < column.count; k++) {
        const Index row = column.index[k];
        const int64_t cost = (int64_t)(column.count - 1) * (e->nucleus.rows.line[row].count - 1);
        if (cost <= best->cost)
            consider(e, best, (Candidate){row, position, cost, 0}, column.value[k]);
    }
}

static void search_row(const Elimination *e, Index row, Candidate *best) {
    const Lines *columns = &e->nucleus.columns;
    const Index *positions = lines_pattern(&e->nucleus.rows, row);
    const Index count = e->nucleus.rows.line[row].count;
    for (Index k = 0; k < count; k++) {
        const int64_t cost = (int64_t)(count - 1) * (columns->line[positions[k]].count - 1);
        if (cost <= best->cost)
            consider(e, best, (Candidate){row, positions[k], cost, 0},
                     columns->value[lines_find(columns, positions[k], row)]);
    }
}

/* Searches columns of count 1, rows of count 1, columns of count 2, and so on. The row is NONE if
 * no column has a pivot left. */
static Candidate choose_pivot(Elimination *e) {
    const Buckets *columns = &e->nucleus.columns_by_count, *rows = &e->nucleus.rows_by_count;
    Candidate best = {NONE, NONE, INT64_MAX, 0};
    Index searched = 0;
    for (Index count = 1; count <= e->nucleus.size; count++) {
        const int64_t least =
            count - 1; /* unseen entries have this many others in row and column */
        for (Index j = buckets_first(columns, count), next; j != NONE; j = next) {
            next = buckets_next(columns, j);
            if (largest_in(&e->nucleus, j) < e->least_pivot) {
                drop_column(&e->nucleus, j);
                continue;
            }
            search_column(e, j, &best);
            if (best.row != NONE && (++searched >= SEARCHED_LINES || best.cost <= least * least))
                return best;
        }
        for (Index i = buckets_first(rows, count); i != NONE; i = buckets_next(rows, i)) {
            search_row(e, i, &best);
            searched++;
            if (best.row != NONE && (searched >= SEARCHED_LINES || best.cost <= least * count))
                return best;
        }
    }
    return best;
}

/* Moves the pivot column to L. */
static bool take_pivot_column(Elimination *e, Candidate pivot, Slice *multipliers) {
    Nucleus *const n = &e->nucleus;
    Lu *const lu = e->lu;
    const double value = lines_take(&n->columns, pivot.position, pivot.row);
    const Slice column = lines_slice(&n->columns, pivot.position);
    record_pivot(lu, pivot.row, pivot.position, value);
    if (!reserve_multipliers(lu, column.count))
        return false;
    lines_remove(&n->rows, pivot.row, pivot.position);
    for (Index k = 0; k < column.count; k++) {
        const Index row = column.index[k];
        n->multiplier[row] = column.value[k] / value;
        record_multiplier(lu, row, n->multiplier[row]);
        lines_remove(&n->rows, row, pivot.position);
    }
    n->entries -= column.count + 1;
    *multipliers = matrix_column(&lu->l_columns, lu->slots - 1);
    return true;
}

static void drop_cancelled(Nucleus *n, Index position) {
    const Line line = n->columns.line[position];
    for (Index at = line.start + line.count - 1; at >= line.start; at--)
        if (fabs(n->columns.value[at]) <= NEGLIGIBLE)
            drop_entry(n, position, at);
}

/* column -= u * multipliers: first the entries that the column has, then the fill. */
static bool update_column(Nucleus *n, Index position, double u, Slice multipliers) {
    if (!lines_make_room(&n->columns, position, multipliers.count))
        return false;
    const Line line = n->columns.line[position];
    const Index *const index = n->columns.index + line.start;
    double *const value = n->columns.value + line.start;
    double largest = 0, least = INFINITY;
    for (Index k = 0; k < line.count; k++) {
        value[k] -= u * n->multiplier[index[k]];
        n->seen_in[index[k]] = position;
        largest = larger(largest, fabs(value[k]));
        least = smaller(least, fabs(value[k]));
    }
    for (Index k = 0; k < multipliers.count; k++) {
        const Index row = multipliers.index[k];
        if (n->seen_in[row] == position)
            continue;
        if (!lines_make_room(&n->rows, row, 1))
            return false;
        lines_push_index(&n->rows, row, position);
        lines_push(&n->columns, position, row, -u * multipliers.value[k]);
        largest = larger(largest, fabs(u * multipliers.value[k]));
        n->entries++;
    }
    if (least <= NEGLIGIBLE)
        drop_cancelled(n, position);
    n->column_max[position] = largest;
    buckets_move(&n->columns_by_count, position, n->columns.line[position].count);
    return true;
}

/* The same for a column that is much longer than the multipliers, without a pass over it. */
static bool update_long_column(Nucleus *n, Index position, double u, Slice multipliers) {
    for (Index k = 0; k < multipliers.count; k++) {
        const Index row = multipliers.index[k];
        const double term = -u * multipliers.value[k];
        const bool may_hold =
            n->rows.line[row].count >= LONG_LINE || lines_search(&n->rows, row, position) != NONE;
        const Index at = may_hold ? lines_search(&n->columns, position, row) : NONE;
        if (at != NONE) {
            n->columns.value[at] += term;
            if (fabs(n->columns.value[at]) <= NEGLIGIBLE)
                drop_entry(n, position, at);
        } else if (fabs(term) > NEGLIGIBLE) {
            if (!lines_make_room(&n->rows, row, 1) ||
                !lines_append(&n->columns, position, row, term))
                return false;
            lines_push_index(&n->rows, row, position);
            n->entries++;
        }
    }
    n->column_max[position] = UNKNOWN;
    buckets_move(&n->columns_by_count, position, n->columns.line[position].count);
    return true;
}

static bool eliminate_pivot(Elimination *e, Candidate pivot) {
    Nucleus *const n = &e->nucleus;
    Lines *const u_rows = &e->lu->u_rows;
    Slice multipliers;
    if (!take_pivot_column(e, pivot, &multipliers))
        return false;
    buckets_remove(&n->columns_by_count, pivot.position);
    buckets_remove(&n->rows_by_count, pivot.row);
    const Index count = n->rows.line[pivot.row].count;
    u_rows->line[pivot.row].count = 0;
    if (!lines_make_room(u_rows, pivot.row, count))
        return false;
    for (Index k = 0; k < count; k++) {
        const Index position = lines_pattern(&n->rows, pivot.row)[k];
        const double u = lines_take(&n->columns, position, pivot.row);
        lines_push(u_rows, pivot.row, position, u);
        const int64_t length = n->columns.line[position].count;
        const bool is_long = length >= LONG_LINE && multipliers.count < SEARCH_SPEED &&
                             length / SEARCH_SPEED > multipliers.count;
        e->lu->work += 16 + (is_long ? (1 + multipliers.count) * (16 + length / 32)
                                     : 2 * length + multipliers.count);
        if (!(is_long ? update_long_column : update_column)(n, position, u, multipliers))
            return false;
    }
    for (Index k = 0; k < multipliers.count; k++) {
        const Index row = multipliers.index[k];
        n->multiplier[row] = 0;
        buckets_move(&n->rows_by_count, row, n->rows.line[row].count);
    }
    e->lu->work += 60 + 10 * multipliers.count;
    n->entries -= count;
    n->size--;
    return true;
}

static bool has_filled_in(const Nucleus *n) {
    return n->size >= DENSE_MIN_SIZE && (double)n->entries >= DENSE_FRACTION * square(n->size);
}

/* The dense stage cannot end early. It is begun if it takes at most so many times the limit. */
enum { DENSE_LEEWAY = 4 };

static bool eliminate_pivots(Elimination *e) {
    while (e->nucleus.size > 0 && e->lu->work < e->work_limit) {
        if (has_filled_in(&e->nucleus))
            return dense_elimination_work(e->nucleus.size) / DENSE_LEEWAY > e->work_limit ||
                   eliminate_dense(e);
        const int64_t work = e->lu->work;
        const Candidate pivot = choose_pivot(e);
        if (pivot.row == NONE)
            break;
        if (!eliminate_pivot(e, pivot) || elimination_must_stop(e, e->lu->work - work))
            return false;
    }
    return true;
}

bool eliminate_nucleus(Elimination *e) {
    Nucleus *const n = &e->nucleus;
    const bool done =
        allocate(n, e->lu->size, e->lu->size - e->lu->slots) && load(e) && eliminate_pivots(e);
    pool_free(&n->pool);
    n->columns.capacity = pool_capacity_for(n->columns.used);
    n->rows.capacity = pool_capacity_for(n->rows.used);
    return done;
}
