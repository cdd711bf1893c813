#include "simplex/condition.h"

enum { MOST_CLIMBS = 4 };

static double sum_of_magnitudes(const double *x, Index count) {
    double sum = 0;
    for (Index k = 0; k < count; k++)
        sum += fabs(x[k]);
    return sum;
}

/* Solves with a vector of 1-norm 1, and leaves the unit vector along which the norm grows most. */
static double climb(Simplex *s, Vector *v) {
    vector_find_nonzeros(v);
    factors_ftran(s->factors, v);
    const double norm = sum_of_magnitudes(v->value, s->rows);
    for (Index p = 0; p < s->rows; p++)
        v->value[p] = v->value[p] < 0 ? -1 : 1;
    vector_find_nonzeros(v);
    factors_btran(s->factors, v);
    Index steepest = 0;
    for (Index i = 0; i < s->rows; i++)
        steepest = fabs(v->value[i]) > fabs(v->value[steepest]) ? i : steepest;
    ZERO(v->value, s->rows);
    v->value[steepest] = 1;
    return norm;
}

double estimate_condition(Simplex *s) {
    double norm = 0, inverse_norm = 0;
    if (s->rows == 0)
        return 1;
    for (Index p = 0; p < s->rows; p++) {
        const Slice column =
            s->basic[p] < s->columns ? matrix_column(&s->lp->a, s->basic[p]) : (Slice){0};
        norm = larger(norm, column.count > 0 ? sum_of_magnitudes(column.value, column.count) : 1);
    }
    fill_doubles(s->dense.value, s->rows, 1.0 / s->rows);
    for (int k = 0; k < MOST_CLIMBS; k++)
        inverse_norm = larger(inverse_norm, climb(s, &s->dense));
    vector_find_nonzeros(&s->dense);
    return norm * inverse_norm;
}
