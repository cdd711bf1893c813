#include "model/lp.h"

#include "base/random.h"

bool lp_allocate(Lp *lp, Index rows, Index columns, Index entries) {
    *lp = (Lp){0};
    lp->cost = NEW(&lp->pool, double, columns);
    lp->lower = NEW(&lp->pool, double, (int64_t)rows + columns);
    lp->upper = NEW(&lp->pool, double, (int64_t)rows + columns);
    return matrix_allocate(&lp->a, &lp->pool, rows, columns, entries);
}

void lp_free(Lp *lp) {
    pool_free(&lp->pool);
    *lp = (Lp){0};
}

bool lp_copy(const Lp *lp, Lp *copy) {
    const Matrix *a = &lp->a;
    if (!lp_allocate(copy, a->rows, a->columns, matrix_entries(a)))
        return false;
    COPY(copy->a.start, a->start, a->columns + 1);
    COPY(copy->a.index, a->index, matrix_entries(a));
    COPY(copy->a.value, a->value, matrix_entries(a));
    COPY(copy->cost, lp->cost, a->columns);
    COPY(copy->lower, lp->lower, lp_variables(lp));
    COPY(copy->upper, lp->upper, lp_variables(lp));
    copy->constant = lp->constant;
    copy->maximise = lp->maximise;
    return true;
}

void lp_keep(Lp *lp, const Index *place) {
    const Index n = lp->a.columns;
    for (Index k = 0, kept = 0; k < lp_variables(lp); k++) {
        if (place[k] == NONE)
            continue;
        if (k < n)
            lp->cost[kept] = lp->cost[k];
        lp->lower[kept] = lp->lower[k];
        lp->upper[kept++] = lp->upper[k];
    }
    matrix_keep(&lp->a, place + n, place);
}

int64_t matrix_fingerprint(const Matrix *a) {
    uint64_t hash = hash_mix((uint64_t)a->rows << 32 | (uint64_t)a->columns);
    for (Index j = 0; j < a->columns; j++)
        hash += hash_mix((uint64_t)j << 32 | (uint64_t)a->start[j + 1]);
    for (Index k = 0; k < matrix_entries(a); k++) {
        uint64_t bits = 0;
        memcpy(&bits, &a->value[k], sizeof bits);
        hash += hash_mix(bits + hash_mix((uint64_t)k << 32 | (uint64_t)a->index[k]));
    }
    return (int64_t)hash;
}

Index lp_find_crossed_bounds(const Lp *lp) {
    for (Index k = 0; k < lp_variables(lp); k++)
        if (lp->lower[k] > lp->upper[k])
            return k;
    return NONE;
}

static bool numbers_are_valid(const Lp *lp) {
    for (Index k = 0; k < lp_variables(lp); k++)
        if (!isfinite(lp_cost(lp, k)) || !(lp->lower[k] < INFINITY) || !(lp->upper[k] > -INFINITY))
            return false;
    return isfinite(lp->constant);
}

/* last[i] is one more than the latest column with an entry in row i. */
static bool matrix_is_valid(const Matrix *a, Index *last) {
    for (Index j = 0; j < a->columns; j++)
        if (a->start[j] > a->start[j + 1])
            return false;
    for (Index j = 0; a->start[0] == 0 && j < a->columns; j++) {
        for (Index k = a->start[j]; k < a->start[j + 1]; k++) {
            const Index i = a->index[k];
            if (i < 0 || i >= a->rows || last[i] > j || a->value[k] == 0 || !isfinite(a->value[k]))
                return false;
            last[i] = j + 1;
        }
    }
    return a->start[0] == 0;
}

bool lp_validate(const Lp *lp, bool *valid) {
    Pool pool = {0};
    Index *const last = NEW(&pool, Index, lp->a.rows);
    *valid = last && numbers_are_valid(lp) && matrix_is_valid(&lp->a, last);
    return pool_free(&pool);
}

static bool reals_are_equal(const double *x, const double *y, Index count) {
    for (Index k = 0; k < count; k++)
        if (x[k] != y[k])
            return false;
    return true;
}

static bool indices_are_equal(const Index *x, const Index *y, Index count) {
    return count == 0 || memcmp(x, y, (size_t)count * sizeof *x) == 0;
}

bool lp_equals(const Lp *p, const Lp *q) {
    return p->a.rows == q->a.rows && p->a.columns == q->a.columns && p->maximise == q->maximise &&
           p->constant == q->constant && reals_are_equal(p->cost, q->cost, p->a.columns) &&
           reals_are_equal(p->lower, q->lower, lp_variables(p)) &&
           reals_are_equal(p->upper, q->upper, lp_variables(p)) &&
           indices_are_equal(p->a.start, q->a.start, p->a.columns + 1) &&
           indices_are_equal(p->a.index, q->a.index, matrix_entries(&p->a)) &&
           reals_are_equal(p->a.value, q->a.value, matrix_entries(&p->a));
}

/* Each term is mixed with its place, so the terms need not wait for one another. */
VECTORISED static uint64_t hash_reals(uint64_t seed, const double *x, Index count) {
    uint64_t sum = 0;
    for (Index k = 0; k < count; k++) {
        uint64_t bits = 0;
        memcpy(&bits, &(double){x[k] + 0.0}, sizeof bits); /* the sum makes -0 into 0 */
        sum += hash_mix(bits ^ hash_mix(seed + (uint64_t)k));
    }
    return hash_mix(seed ^ sum);
}

VECTORISED static uint64_t hash_indices(uint64_t seed, const Index *x, Index count) {
    uint64_t sum = 0;
    for (Index k = 0; k < count; k++)
        sum += hash_mix(seed + ((uint64_t)k << 32 | (uint64_t)x[k]));
    return hash_mix(seed ^ sum);
}

int64_t lp_fingerprint(const Lp *lp) {
    const Matrix *a = &lp->a;
    const double header[] = {a->rows, a->columns, lp->constant, lp_sense(lp)};
    uint64_t hash = hash_reals(1, header, LENGTH(header));
    hash = hash_reals(hash, lp->cost, a->columns);
    hash = hash_reals(hash, lp->lower, lp_variables(lp));
    hash = hash_reals(hash, lp->upper, lp_variables(lp));
    hash = hash_reals(hash, a->value, matrix_entries(a));
    hash = hash_indices(hash, a->start, a->columns + 1);
    return (int64_t)(hash_indices(hash, a->index, matrix_entries(a)) >> 1);
}
