/* FTRAN and BTRAN. Each triangular solve has two forms: a search, which visits only the nodes that
 * the right-hand side reaches, and a sweep over all nodes, which is faster when most are reached.
 * The density of the vector's earlier results chooses between them. */
#include "lu/lu.h"

#define SWEEP_DENSITY 0.125
#define DENSITY_MEMORY 0.9 /* the weight of the past in the running mean */

bool expects_dense(const Vector *v) {
    return v->density > SWEEP_DENSITY || v->count > SWEEP_DENSITY * v->size;
}

void record_density(Vector *v) {
    v->density = DENSITY_MEMORY * v->density + (1 - DENSITY_MEMORY) * v->count / (v->size + 1.0);
}

/* Takes x[i] out of a vector. */
static inline double take(double *x, Index i) {
    const double value = x[i];
    x[i] = 0;
    return value;
}

/* A search scans its frontier, and waits for memory at each node: in U for three loads in turn. */
static int64_t search_work(const Lu *lu, int64_t waits, int64_t entries) {
    return 6 * waits + 4 * entries + lu->frontier.words / 64;
}

void count_u_work(Lu *lu, int64_t work) {
    lu->work += work;
    if (lu->u_entries > lu->fresh_u_entries)
        lu->update_work +=
            work * (lu->u_entries - lu->fresh_u_entries) / (lu->u_entries + lu->size);
}

static void keep(Packed *kept, const Vector *v) {
    Packed out = {0, kept->index, kept->value};
    for (Index k = 0, count = v->count; k < count; k++)
        packed_offer(&out, v->index[k], v->value[v->index[k]]);
    kept->count = out.count;
}

/* scratch = L^-1 P b, and b = 0. */
static void search_l(Lu *lu, Vector *b) {
    Vector x = lu->scratch;
    Frontier frontier = lu->frontier;
    const Matrix l = lu->l_columns;
    for (Index k = 0; k < b->count; k++) {
        const Index node = lu->node_of_row[b->index[k]];
        x.value[node] = take(b->value, b->index[k]);
        if (node >= lu->l_first)
            frontier_add(&frontier, node);
        else if (x.value[node] != 0)
            x.index[x.count++] = node;
    }
    int64_t work = 0;
    for (Index node; (node = frontier_take(&frontier)) != NONE;) {
        const double value = take(x.value, node);
        if (fabs(value) <= NEGLIGIBLE)
            continue;
        vector_push(&x, node, value);
        const Slice column = matrix_column(&l, node);
        for (Index k = 0; k < column.count; k++) {
            x.value[column.index[k]] -= value * column.value[k];
            frontier_add(&frontier, column.index[k]);
        }
        work += column.count;
    }
    lu->scratch.count = x.count;
    lu->work += search_work(lu, x.count, work);
}

static void sweep_l(Lu *lu, Vector *b) {
    Vector x = lu->scratch;
    const Matrix l = lu->l_columns;
    const Index first = lu->l_first;
    for (Index k = 0, count = b->count; k < count; k++) {
        const Index node = lu->node_of_row[b->index[k]];
        x.value[node] = take(b->value, b->index[k]);
        x.index[x.count] = node;
        x.count += (node < first) & (x.value[node] != 0);
    }
    int64_t work = x.size - first;
    for (Index node = first; node < x.size; node++) {
        const double value = take(x.value, node);
        if (fabs(value) <= NEGLIGIBLE)
            continue;
        vector_push(&x, node, value);
        const Slice column = matrix_column(&l, node);
        slice_add(column, -value, x.value);
        work += column.count;
    }
    lu->scratch.count = x.count;
    lu->work += work;
}

/* out = U^-1 scratch, and scratch = 0. Back substitution takes the slots from the last. */
static void search_u(Lu *lu, Vector *out) {
    double *const b = lu->scratch.value;
    const Index *const slot_of_node = lu->slot_of_node;
    const Index last = lu->slots - 1;
    const Lines columns = lu->u_columns;
    Frontier frontier = lu->frontier;
    Vector x = *out;
    x.count = 0;
    for (Index k = 0; k < lu->scratch.count; k++)
        frontier_add(&frontier, last - slot_of_node[lu->scratch.index[k]]);
    int64_t work = 0;
    for (Index key; (key = frontier_take(&frontier)) != NONE;) {
        const Pivot pivot = lu->pivot[last - key];
        const double value = take(b, pivot.node) * pivot.inverse;
        if (fabs(value) <= NEGLIGIBLE)
            continue;
        vector_push(&x, pivot.position, value);
        const Slice column = lines_slice(&columns, pivot.position);
        for (Index k = 0; k < column.count; k++) {
            b[column.index[k]] -= value * column.value[k];
            frontier_add(&frontier, last - slot_of_node[column.index[k]]);
        }
        work += column.count;
    }
    out->count = x.count;
    count_u_work(lu, search_work(lu, 3 * (int64_t)x.count, work));
}

static void sweep_u(Lu *lu, Vector *out) {
    double *const b = lu->scratch.value;
    const Lines columns = lu->u_columns;
    Vector x = *out;
    x.count = 0;
    int64_t work = lu->slots;
    for (Index slot = lu->slots - 1; slot >= 0; slot--) {
        const Pivot pivot = lu->pivot[slot];
        const double value = take(b, pivot.node) * pivot.inverse;
        if (fabs(value) <= NEGLIGIBLE)
            continue;
        vector_push(&x, pivot.position, value);
        const Slice column = lines_slice(&columns, pivot.position);
        slice_add(column, -value, b);
        work += column.count;
    }
    out->count = x.count;
    count_u_work(lu, work + 2 * (int64_t)x.count);
}

void lu_ftran(Lu *lu, Vector *v, bool keep_spike) {
    const bool dense = expects_dense(v);
    (dense ? sweep_l : search_l)(lu, v);
    lu_apply_etas(lu, dense);
    if (keep_spike)
        keep(&lu->spike, &lu->scratch);
    (dense ? sweep_u : search_u)(lu, v);
    lu->scratch.count = 0;
    record_density(v);
}

/* scratch = U'^-1 c, and c = 0. */
static void search_u_transposed(Lu *lu, Vector *c) {
    double *const b = c->value;
    const Index *const slot_of_position = lu->slot_of_position;
    const Lines rows = lu->u_rows;
    Frontier frontier = lu->frontier;
    Vector z = lu->scratch;
    for (Index k = 0; k < c->count; k++)
        frontier_add(&frontier, slot_of_position[c->index[k]]);
    int64_t work = 0;
    for (Index slot; (slot = frontier_take(&frontier)) != NONE;) {
        const Pivot pivot = lu->pivot[slot];
        const double value = take(b, pivot.position) * pivot.inverse;
        if (fabs(value) <= NEGLIGIBLE)
            continue;
        vector_push(&z, pivot.node, value);
        const Slice row = lines_slice(&rows, pivot.node);
        for (Index k = 0; k < row.count; k++) {
            b[row.index[k]] -= value * row.value[k];
            frontier_add(&frontier, slot_of_position[row.index[k]]);
        }
        work += row.count;
    }
    lu->scratch.count = z.count;
    count_u_work(lu, search_work(lu, 3 * (int64_t)z.count, work));
}

static void sweep_u_transposed(Lu *lu, Vector *c) {
    double *const b = c->value;
    const Lines rows = lu->u_rows;
    const Index first = c->count == 1 ? lu->slot_of_position[c->index[0]] : 0;
    Vector z = lu->scratch;
    int64_t work = lu->slots - first;
    for (Index slot = first, slots = lu->slots; slot < slots; slot++) {
        const Pivot pivot = lu->pivot[slot];
        const double value = take(b, pivot.position) * pivot.inverse;
        if (fabs(value) <= NEGLIGIBLE)
            continue;
        vector_push(&z, pivot.node, value);
        const Slice row = lines_slice(&rows, pivot.node);
        slice_add(row, -value, b);
        work += row.count;
    }
    lu->scratch.count = z.count;
    count_u_work(lu, work + 2 * (int64_t)z.count);
}

/* out = P' L'^-1 scratch, and scratch = 0. */
static void search_l_transposed(Lu *lu, Vector *out) {
    double *const z = lu->scratch.value;
    const Index last = lu->size - 1;
    const Matrix l = lu->l_rows;
    Frontier frontier = lu->frontier;
    Vector y = *out;
    y.count = 0;
    for (Index k = 0; k < lu->scratch.count; k++) {
        const Index node = lu->scratch.index[k];
        if (node >= lu->l_first) {
            frontier_add(&frontier, last - node);
            continue;
        }
        const double value = take(z, node);
        if (fabs(value) > NEGLIGIBLE)
            vector_push(&y, lu->row_of_node[node], value);
    }
    int64_t work = 0;
    for (Index key; (key = frontier_take(&frontier)) != NONE;) {
        const double value = take(z, last - key);
        if (fabs(value) <= NEGLIGIBLE)
            continue;
        vector_push(&y, lu->row_of_node[last - key], value);
        const Slice row = matrix_column(&l, last - key);
        for (Index k = 0; k < row.count; k++) {
            z[row.index[k]] -= value * row.value[k];
            frontier_add(&frontier, last - row.index[k]);
        }
        work += row.count;
    }
    out->count = y.count;
    lu->work += search_work(lu, y.count, work);
}

static void sweep_l_transposed(Lu *lu, Vector *out) {
    double *const z = lu->scratch.value;
    const Matrix l = lu->l_rows;
    const Index first = lu->l_first;
    Vector y = *out;
    y.count = 0;
    int64_t work = y.size - first;
    for (Index node = y.size - 1; node >= first; node--) {
        const double value = take(z, node);
        if (fabs(value) <= NEGLIGIBLE)
            continue;
        vector_push(&y, lu->row_of_node[node], value);
        const Slice row = matrix_column(&l, node);
        slice_add(row, -value, z);
        work += row.count;
    }
    for (Index k = 0, count = lu->scratch.count; k < count; k++) {
        const Index node = lu->scratch.index[k];
        const double value = take(z, node); /* zero by now from l_first on */
        if (fabs(value) > NEGLIGIBLE)
            vector_push(&y, lu->row_of_node[node], value);
    }
    out->count = y.count;
    lu->work += work;
}

void lu_btran(Lu *lu, Vector *v, bool keep_multipliers) {
    const bool dense = expects_dense(v);
    (dense ? sweep_u_transposed : search_u_transposed)(lu, v);
    if (keep_multipliers)
        keep(&lu->multipliers, &lu->scratch);
    lu_apply_etas_transposed(lu, dense);
    (dense ? sweep_l_transposed : search_l_transposed)(lu, v);
    lu->scratch.count = 0;
    record_density(v);
}

/* Ends a half solve, whose result is in `scratch`. */
static void keep_only(Lu *lu, Packed *kept, Vector *v) {
    kept->count = 0;
    packed_take(kept, &lu->scratch);
    v->count = kept->count;
    record_density(v);
    v->count = 0;
}

void lu_find_spike(Lu *lu, Vector *v) {
    const bool dense = expects_dense(v);
    (dense ? sweep_l : search_l)(lu, v);
    lu_apply_etas(lu, dense);
    keep_only(lu, &lu->spike, v);
}

void lu_find_multipliers(Lu *lu, Vector *v) {
    (expects_dense(v) ? sweep_u_transposed : search_u_transposed)(lu, v);
    keep_only(lu, &lu->multipliers, v);
}
