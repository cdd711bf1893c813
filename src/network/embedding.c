/* Both kinds are sought in the same way, in a matrix whose rows are to be the nodes and whose
 * columns the arcs: first by the pattern, and then by the values. */
#include "network/embedding.h"

/* There may be one side line for so many nodes, and as many arcs, up to a limit. With more of them,
 * the network's optimum says little of the LP's. */
enum { NODES_PER_SIDE_LINE = 16, MOST_SIDE_LINES = 64 };

/* Two entries cancel if they do so to this fraction, since scaled data are mostly rounded. The
 * proof makes up for the rest. */
#define CANCELLATION 1e-9

/* Gains along a path can be scaled away too. But multipliers that differ by more than this factor
 * would leave the flows and potentials of some nodes without digits. */
#define WIDEST_SCALES 1e9

/* The counted work for an entry, in each of the passes. */
enum { ENTRY_WORK = 3 };

typedef struct {
    const Matrix *a;
    Embedding *e;
    Index most_sides, most_side_arcs, side_nodes, side_arcs;
    Index *crowding; /* by row: in how many columns with more than two nodes it is */
    Index *parent;   /* by row: a forest, in which `scale` is relative to the parent's */
} Search;

static Index most_side_lines(Sides sides, Index nodes, Index arcs) {
    if (sides == SIDES_NONE)
        return 0;
    return index_min(index_min(nodes, arcs) / NODES_PER_SIDE_LINE, MOST_SIDE_LINES);
}

static bool is_within_limit(const Search *s) {
    return s->side_nodes + s->side_arcs <= s->most_sides && s->side_arcs <= s->most_side_arcs;
}

static Index count_nodes(const Search *s, Slice column) {
    Index count = 0;
    for (Index k = 0; k < column.count; k++)
        count += s->e->node[column.index[k]] != NONE;
    return count;
}

static void measure_crowding(const Search *s) {
    for (Index j = 0; j < s->a->columns; j++) {
        const Slice column = matrix_column(s->a, j);
        if (column.count > 2 && count_nodes(s, column) > 2)
            for (Index k = 0; k < column.count; k++)
                s->crowding[column.index[k]]++;
    }
}

static Index most_crowding_node(const Search *s, Slice column) {
    Index best = NONE;
    for (Index k = 0; k < column.count; k++) {
        const Index i = column.index[k];
        if (s->e->node[i] != NONE && (best == NONE || s->crowding[i] > s->crowding[best]))
            best = i;
    }
    return best;
}

static void leave_out_arc(Search *s, Index j) {
    s->e->is_side_arc[j] = true;
    s->side_arcs++;
}

/* Leaves out the column or some of its rows, whichever removes more surplus entries. */
static void thin_column(Search *s, Index j) {
    const Slice column = matrix_column(s->a, j);
    for (Index surplus = count_nodes(s, column) - 2; surplus > 0 && is_within_limit(s); surplus--) {
        const Index i = most_crowding_node(s, column);
        if (s->crowding[i] <= surplus) {
            leave_out_arc(s, j);
            return;
        }
        s->e->node[i] = NONE;
        s->side_nodes++;
    }
}

/* Halves the path to the top of a row's tree. Gives the row's scale relative to the top's. */
static inline Index find_top(const Search *s, Index i, double *relative) {
    Index *const parent = s->parent;
    double *const scale = s->e->scale;
    for (*relative = 1; parent[i] != i; i = parent[i]) {
        scale[i] *= scale[parent[i]];
        parent[i] = parent[parent[i]];
        *relative *= scale[i];
    }
    return i;
}

/* Scales one tree so that the column's entries cancel. False if they are in one tree and do not. */
static bool join_ends(const Search *s, Slice column) {
    Index top[2], ends = 0;
    double entry[2];
    for (Index k = 0; k < column.count && ends < 2; k++) {
        if (s->e->node[column.index[k]] == NONE)
            continue;
        top[ends] = find_top(s, column.index[k], &entry[ends]);
        entry[ends++] *= column.value[k];
    }
    if (ends < 2 || top[0] == top[1])
        return ends < 2 || fabs(entry[0] + entry[1]) <= CANCELLATION * fabs(entry[0]);
    const int later = top[1] > top[0];
    s->parent[top[later]] = top[!later];
    s->e->scale[top[later]] = -entry[!later] / entry[later];
    return true;
}

/* Numbers the nodes, and makes their scales absolute. A parent comes before its children. False if
 * the scales are too far apart. */
static bool settle_nodes(const Search *s) {
    Embedding *const e = s->e;
    double least = 1, largest = 1;
    for (Index i = 0; i < s->a->rows; i++) {
        e->node[i] = e->node[i] == NONE ? NONE : e->nodes++;
        e->scale[i] *= e->scale[s->parent[i]];
        least = smaller(least, fabs(e->scale[i]));
        largest = larger(largest, fabs(e->scale[i]));
        if (!(largest <= WIDEST_SCALES * least))
            return false;
    }
    return e->nodes > 0;
}

static bool finds_network(Search *s) {
    const Matrix *a = s->a;
    if (s->most_sides > 0)
        measure_crowding(s);
    for (Index j = 0; j < a->columns && is_within_limit(s); j++)
        if (matrix_column(a, j).count > 2)
            thin_column(s, j);
    for (Index i = 0; i < a->rows; i++) {
        s->parent[i] = i;
        s->e->scale[i] = 1;
    }
    for (Index j = 0; j < a->columns && is_within_limit(s); j++)
        if (!s->e->is_side_arc[j] && !join_ends(s, matrix_column(a, j)))
            leave_out_arc(s, j);
    return is_within_limit(s) && settle_nodes(s);
}

/* `transpose` is NULL for a primal network. */
static bool search(const Matrix *a, const Matrix *transpose, Sides sides, Embedding *e) {
    const Matrix *lines = transpose ? transpose : a;
    Pool pool = {0};
    Search s = {.a = lines,
                .e = e,
                .crowding = NEW(&pool, Index, lines->rows),
                .parent = NEW(&pool, Index, lines->rows)};
    e->node = NEW(&e->pool, Index, lines->rows);
    e->scale = NEW(&e->pool, double, lines->rows);
    e->is_side_arc = NEW(&e->pool, bool, lines->columns);
    const bool done = !pool.failed && !e->pool.failed;
    Index candidates = 0;
    for (Index i = 0; done && i < lines->rows; i++)
        e->node[i] = transpose && is_slack(a, i) ? NONE : candidates++;
    s.most_sides = most_side_lines(sides, candidates, lines->columns);
    s.most_side_arcs = sides == SIDES_ANY ? s.most_sides : 0;
    if (done && finds_network(&s)) {
        e->kind = transpose ? EMBEDDING_DUAL : EMBEDDING_PRIMAL;
        e->arcs = lines->columns - s.side_arcs;
        e->side_rows = transpose ? s.side_arcs : s.side_nodes;
        e->side_columns = transpose ? s.side_nodes : s.side_arcs;
    } else {
        pool_free(&e->pool);
        *e = (Embedding){0};
    }
    pool_free(&pool);
    return done;
}

/* The entries of the lines that are longer than this. */
static int64_t entries_of_long_lines(const Index *length, Index count, int64_t threshold) {
    int64_t entries = 0;
    for (Index k = 0; k < count; k++)
        entries += length[k] > threshold ? length[k] : 0;
    return entries;
}

/* A test that spares most LPs their transpose. The side lines must hold all entries beyond two in a
 * row. If there may be k of them, those with at most 1 / 2k of that surplus hold at most half of
 * it, so the longer lines must hold the rest. `length` is by variable. */
static bool may_be_dual(const Matrix *a, const Index *length, Index sides) {
    int64_t surplus = 0;
    for (Index k = 0; k < a->rows; k++)
        surplus += index_max(length[a->columns + k] - 2, 0);
    if (surplus == 0 || sides == 0)
        return surplus == 0;
    return 2 * entries_of_long_lines(length, a->columns + a->rows, surplus / 2 / sides) >= surplus;
}

/* The slacks do not count in the lengths of their rows. */
static bool search_dual(const Matrix *a, Sides sides, Embedding *e) {
    Pool pool = {0};
    Index *const length = NEW(&pool, Index, (int64_t)a->columns + a->rows);
    for (Index j = 0; length && j < a->columns; j++) {
        const Slice column = matrix_column(a, j);
        length[j] = is_slack(a, j) ? 0 : column.count;
        for (Index k = 0; k < length[j]; k++)
            length[a->columns + column.index[k]]++;
    }
    Matrix transpose;
    const bool done =
        length && (!may_be_dual(a, length, most_side_lines(sides, a->columns, a->rows)) ||
                   (matrix_transpose(a, &pool, &transpose) && search(a, &transpose, sides, e)));
    pool_free(&pool);
    return done;
}

/* Of the two kinds, the one with fewer side lines. */
bool find_embedding(const Matrix *a, Sides sides, Watch *watch, Embedding *e) {
    *e = (Embedding){0};
    if (!search(a, NULL, sides, e) || watch_poll(watch, (int64_t)ENTRY_WORK * matrix_entries(a)))
        return false;
    if (e->kind != EMBEDDING_NONE && !has_side_lines(e))
        return true;
    Embedding dual = {0};
    const bool done = search_dual(a, sides == SIDES_ANY ? SIDES_ANY : SIDES_NONE, &dual);
    const bool is_better = e->kind == EMBEDDING_NONE ||
                           (dual.kind != EMBEDDING_NONE &&
                            dual.side_rows + dual.side_columns < e->side_rows + e->side_columns);
    pool_free(is_better ? &e->pool : &dual.pool);
    *e = is_better ? dual : *e;
    return done;
}
