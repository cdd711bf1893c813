#include "lu/factors.h"

#include "lu/elimination.h"
#include "lu/reid.h"

/* An exchange multiplies det B by the pivot of the entering column. An update that disagrees by
 * more than this fraction has lost accuracy. */
#define DETERMINANT_TOLERANCE 1e-7

/* Updates may write entries to U that are this much larger than any in A. */
#define LARGEST_GROWTH 1e10

#define STRICTEST_THRESHOLD 0.9

/* However cheap the updates are, their errors add up. */
enum { MOST_UPDATES = 5000 };

struct Factors {
    Pool pool;
    UpdateMethod method;
    Lu lu;
    Elimination elimination;
    Reid reid;
    double largest_entry; /* of [A -I] */
    int64_t factorisation_work;
    Index updates;
};

Factors *factors_new(const Matrix *a, UpdateMethod method) {
    Pool pool = {0};
    Factors *f = NEW(&pool, Factors, 1);
    if (!f)
        return NULL;
    f->pool = pool;
    f->method = method;
    f->largest_entry = larger(1, max_norm(a->value, matrix_entries(a)));
    if (lu_allocate(&f->lu, &f->pool, a->rows) &&
        elimination_allocate(&f->elimination, &f->lu, a) && reid_allocate(&f->reid, &f->lu))
        return f;
    factors_free(f);
    return NULL;
}

void factors_free(Factors *f) {
    if (!f)
        return;
    Pool pool = f->pool;
    pool_free(&pool);
}

bool factors_compute(Factors *f, Index *basic, Index *replaced) {
    const int64_t before = f->lu.work;
    f->updates = 0;
    if (!eliminate(&f->elimination, basic, replaced))
        return false;
    f->factorisation_work = f->lu.work - before;
    return true;
}

void factors_limit_work(Factors *f, int64_t work) {
    f->elimination.work_limit = work;
}

void factors_set_least_pivot(Factors *f, double size) {
    f->elimination.least_pivot = larger(size, SINGULAR_PIVOT);
}

bool factors_tighten(Factors *f) {
    const double old = f->elimination.threshold;
    f->elimination.threshold = smaller(3 * old, STRICTEST_THRESHOLD);
    return f->elimination.threshold > old;
}

void factors_ftran(Factors *f, Vector *v) {
    lu_ftran(&f->lu, v, false);
}

void factors_btran(Factors *f, Vector *v) {
    lu_btran(&f->lu, v, false);
}

void factors_ftran_entering(Factors *f, Vector *column) {
    lu_ftran(&f->lu, column, true);
}

void factors_btran_leaving(Factors *f, Index position, Vector *row) {
    vector_clear(row);
    vector_push(row, position, 1);
    lu_btran(&f->lu, row, true);
}

UpdateResult factors_update(Factors *f, Index position, const Vector *column) {
    const double pivot = fabs(column->value[position]);
    f->updates++;
    if (!reid_update(&f->reid, position))
        return UPDATE_NO_MEMORY;
    const bool agrees = fabs(f->reid.determinant_ratio - pivot) < DETERMINANT_TOLERANCE * pivot;
    const bool bounded = f->reid.largest <= LARGEST_GROWTH * f->largest_entry;
    return agrees && bounded ? UPDATE_DONE : UPDATE_UNSTABLE;
}

/* If the extra cost of a solve grows linearly with the updates, the mean cost of an iteration is
 * least when the extra costs so far equal the cost of starting afresh. */
bool factors_worn(const Factors *f, int64_t other_work) {
    return f->updates >= MOST_UPDATES || f->lu.update_work > f->factorisation_work + other_work;
}

Index factors_updates(const Factors *f) {
    return f->updates;
}

int64_t factors_nonzeros(const Factors *f) {
    const Lu *lu = &f->lu;
    return lu->size + lu->u_entries + matrix_entries(&lu->l_columns) +
           matrix_entries(&lu->etas.entries);
}

int64_t factors_work(const Factors *f) {
    return f->lu.work;
}
