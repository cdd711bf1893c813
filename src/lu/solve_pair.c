/* FTRAN of two dense vectors at once. They lie side by side, so each entry of the factors is loaded
 * once, and one instruction serves both. */
#include "lu/lu.h"

static inline bool is_negligible(Pair x) {
    return fabs(x[0]) + fabs(x[1]) <= NEGLIGIBLE;
}

static inline void subtract(Slice column, Pair multiple, Pair *x) {
    for (Index k = 0; k < column.count; k++)
        x[column.index[k]] -= multiple * column.value[k];
}

static void move_in(Lu *lu, Vector *v, int side) {
    for (Index k = 0; k < v->count; k++) {
        lu->pairs[lu->node_of_row[v->index[k]]][side] = v->value[v->index[k]];
        v->value[v->index[k]] = 0;
    }
}

static void sweep_l_and_etas(Lu *lu) {
    Pair *const x = lu->pairs;
    const Matrix l = lu->l_columns, etas = lu->etas.entries;
    for (Index node = lu->l_first, size = lu->size; node < size; node++)
        if (!is_negligible(x[node]))
            subtract(matrix_column(&l, node), x[node], x);
    for (Index k = 0; k < etas.columns; k++) {
        const Slice eta = matrix_column(&etas, k);
        Pair sum = {0, 0};
        for (Index at = 0; at < eta.count; at++)
            sum += x[eta.index[at]] * eta.value[at];
        x[lu->etas.node[k]] += sum;
    }
    lu->work += lu->size + matrix_entries(&l) + matrix_entries(&etas);
    lu->update_work += matrix_entries(&etas) + 2 * (int64_t)etas.columns;
}

static inline void offer(Vector *v, Index i, double value) {
    const bool counts = fabs(value) > NEGLIGIBLE;
    v->index[v->count] = i;
    v->value[i] = value * counts;
    v->count += counts;
}

static void sweep_u(Lu *lu, Vector *first_out, Vector *second_out) {
    Pair *const x = lu->pairs;
    const Lines columns = lu->u_columns;
    Vector first = *first_out, second = *second_out;
    first.count = second.count = 0;
    int64_t work = lu->slots;
    for (Index slot = lu->slots - 1; slot >= 0; slot--) {
        const Pivot pivot = lu->pivot[slot];
        const Pair value = x[pivot.node] * pivot.inverse;
        x[pivot.node] = (Pair){0, 0};
        if (is_negligible(value))
            continue;
        offer(&first, pivot.position, value[0]);
        offer(&second, pivot.position, value[1]);
        subtract(lines_slice(&columns, pivot.position), value, x);
        work += columns.line[pivot.position].count;
    }
    first_out->count = first.count;
    second_out->count = second.count;
    count_u_work(lu, work + work / 2 + 2 * (int64_t)second.count);
}

void lu_ftran_pair(Lu *lu, Vector *first, Vector *second) {
    move_in(lu, first, 0);
    move_in(lu, second, 1);
    sweep_l_and_etas(lu);
    Packed spike = {0, lu->spike.index, lu->spike.value};
    for (Index node = 0, size = lu->size; node < size; node++)
        packed_offer(&spike, node, lu->pairs[node][0]);
    lu->spike.count = spike.count;
    sweep_u(lu, first, second);
    record_density(first);
    record_density(second);
}
