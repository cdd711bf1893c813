/* The entering column: solving for it, and moving along it. */
#include "simplex/simplex.h"

void simplex_compute_column(Simplex *s, Index entering) {
    vector_clear(&s->column);
    simplex_add_column(s, entering, 1, &s->column);
    factors_ftran_entering(s->factors, &s->column);
}

void add_bound_breakpoints(const Simplex *s, double direction, double zero,
                           Breakpoints *breakpoints) {
    const Vector column = s->column;
    const BasicVariable *at = s->at;
    Breakpoints b = *breakpoints;
    for (Index k = 0; k < column.count; k++) {
        const Index position = column.index[k];
        const BasicVariable *x = &at[position];
        const double fall = direction * column.value[position], size = fabs(fall);
        const double distances[] = {x->upper - x->value, x->value - x->lower};
        const double distance = distances[fall > 0];
        if (breakpoints_within_limit(&b, distance, size) && size > zero)
            breakpoints_add(&b, position, distance, size, INFINITY);
    }
    *breakpoints = b;
}

void simplex_move_along_column(Simplex *s, double step) {
    const Vector column = s->column;
    for (Index k = 0; step != 0 && k < column.count; k++)
        s->at[column.index[k]].value -= step * column.value[column.index[k]];
    s->work += 8 * (int64_t)column.count;
}
