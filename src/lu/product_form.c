/* An eta holds -alpha_i / alpha_p for the other positions and, last, 1 / alpha_p. */
#include "lu/product_form.h"

bool product_form_append(Etas *etas, Lu *lu, Index position, const Vector *column,
                         Packed *scratch) {
    scratch->count = 0;
    for (Index k = 0; k < column->count; k++)
        if (column->index[k] != position)
            packed_push(scratch, column->index[k], -column->value[column->index[k]]);
    packed_push(scratch, position, 1);
    return etas_append(etas, lu->pool, position, 1 / column->value[position],
                       packed_slice(scratch));
}

static void finish(Lu *lu, Vector *v, int64_t work) {
    Index kept = 0;
    for (Index k = 0; k < v->count; k++) {
        const Index i = v->index[k];
        v->value[i] = fabs(v->value[i]) > NEGLIGIBLE ? v->value[i] : 0;
        v->index[kept] = i;
        kept += v->value[i] != 0;
    }
    v->count = kept;
    lu->work += work;
    lu->update_work += work;
}

void product_form_ftran(const Etas *etas, Lu *lu, Vector *v) {
    int64_t work = etas->entries.columns;
    for (Index k = 0; k < etas->entries.columns; k++) {
        const double value = v->value[etas->node[k]];
        if (fabs(value) <= NEGLIGIBLE)
            continue;
        v->value[etas->node[k]] = CANCELLED;
        vector_add(v, value, matrix_column(&etas->entries, k));
        work += matrix_column(&etas->entries, k).count;
    }
    finish(lu, v, work);
}

void product_form_btran(const Etas *etas, Lu *lu, Vector *v) {
    for (Index k = etas->entries.columns - 1; k >= 0; k--) {
        const Index position = etas->node[k];
        const double value = slice_dot(matrix_column(&etas->entries, k), v->value);
        if (v->value[position] != 0)
            v->value[position] = CANCELLED;
        if (value != 0)
            vector_add_at(v, position, value);
    }
    finish(lu, v, matrix_entries(&etas->entries));
}
