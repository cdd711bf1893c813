/* splp_ldl: the symmetric factors for a matrix of the user's. */
#include "ldl/equilibrate.h"
#include "ldl/ldl.h"
#include "splp_factor.h"

#include <float.h>

/* The factorisations over which a better ordering is expected to pay. */
enum { EXPECTED_USES = 10 };

struct splp_ldl {
    Pool pool;
    Matrix a; /* equilibrated, so that the one zero level of the factors suits every row */
    Index *exponent, *work; /* [size] for equilibrate */
    Index *place;           /* of each of the user's entries in `a` */
    Analysis *analysis;
    Team *team;
    Ldl *ldl;
    bool is_factorised;
};

static bool are_indices(Index size, Index count, const Index *index) {
    for (Index k = 0; k < count; k++)
        if (index[k] < 0 || index[k] >= size)
            return false;
    return true;
}

static void sort_by_column(splp_ldl *s, Index count, const Index *rows, const Index *columns) {
    Matrix *const a = &s->a;
    for (Index k = 0; k < count; k++)
        a->start[columns[k]]++;
    for (Index j = 0; j < a->columns; j++)
        a->start[j + 1] += a->start[j];
    for (Index k = count - 1; k >= 0; k--)
        a->index[s->place[k] = --a->start[columns[k]]] = rows[k];
}

static splp_result analyse(splp_ldl *s, const Index *order, int threads) {
    bool *const is_taken = NEW(&s->pool, bool, s->a.columns);
    for (Index k = 0; is_taken && order && k < s->a.columns; k++) {
        if (is_taken[order[k]])
            return SPLP_BAD_ARGUMENT;
        is_taken[order[k]] = true;
    }
    s->analysis = is_taken ? ldl_analyse(&s->a, order) : NULL;
    if (!s->analysis)
        return SPLP_NO_MEMORY;
    if (!order)
        analysis_improve(&s->analysis, &s->a, EXPECTED_USES, NULL);
    s->team = team_new(threads);
    return SPLP_OK;
}

splp_result splp_ldl_new(splp_ldl **ldl, int32_t size, int32_t count, const int32_t *rows,
                         const int32_t *columns, const int32_t *order, int threads) {
    *ldl = NULL;
    if (size < 0 || size == INDEX_MAX || count < 0 || !are_indices(size, count, rows) ||
        !are_indices(size, count, columns) || (order && !are_indices(size, size, order)))
        return SPLP_BAD_ARGUMENT;
    Pool pool = {0};
    splp_ldl *const s = NEW(&pool, splp_ldl, 1);
    if (!s)
        return SPLP_NO_MEMORY;
    s->pool = pool;
    s->place = NEW(&s->pool, Index, count);
    s->exponent = NEW(&s->pool, Index, size);
    s->work = NEW(&s->pool, Index, size);
    splp_result result = SPLP_NO_MEMORY;
    if (matrix_allocate(&s->a, &s->pool, size, size, count)) {
        sort_by_column(s, count, rows, columns);
        result = analyse(s, order, threads);
    }
    if (result == SPLP_OK)
        *ldl = s;
    else
        splp_ldl_free(s);
    return result;
}

void splp_ldl_free(splp_ldl *ldl) {
    if (!ldl)
        return;
    ldl_free(ldl->ldl);
    team_free(ldl->team);
    analysis_free(ldl->analysis);
    Pool pool = ldl->pool;
    pool_free(&pool);
}

splp_result splp_ldl_factorise(splp_ldl *ldl, const double *values, double threshold) {
    const Index count = matrix_entries(&ldl->a);
    for (Index k = 0; k < count; k++)
        if (!isfinite(values[k]))
            return SPLP_BAD_ARGUMENT;
    if (!(threshold >= 0 && threshold <= 0.5))
        return SPLP_BAD_ARGUMENT;
    for (Index k = 0; k < count; k++)
        ldl->a.value[ldl->place[k]] = values[k];
    equilibrate(&ldl->a, ldl->exponent, ldl->work);
    if (!ldl->ldl)
        ldl->ldl = ldl_new(ldl->analysis, ldl->team);
    const FactorSettings settings = {threshold, (100 + ldl->a.columns) * DBL_EPSILON, NULL, NULL};
    ldl->is_factorised = ldl->ldl && ldl_factorise(ldl->ldl, ldl->a.value, &settings);
    return ldl->is_factorised ? SPLP_OK : SPLP_NO_MEMORY;
}

static void scale_vector(const splp_ldl *ldl, double *x) {
    for (Index k = 0; k < ldl->a.columns; k++)
        x[k] = ldexp(x[k], ldl->exponent[k]);
}

/* The factors are those of SAS, and x = S (SAS)^-1 S b. */
splp_result splp_ldl_solve(splp_ldl *ldl, double *b) {
    if (!ldl->is_factorised)
        return SPLP_FAILED;
    scale_vector(ldl, b);
    ldl_solve(ldl->ldl, b);
    scale_vector(ldl, b);
    return SPLP_OK;
}

double splp_ldl_get_number(const splp_ldl *ldl, splp_ldl_number which) {
    const Prediction p = analysis_prediction(ldl->analysis);
    if (which < SPLP_LDL_POSITIVE)
        return (const double[]){(double)p.entries, p.work, (double)p.storage}[which];
    if (!ldl->is_factorised || which > SPLP_LDL_RANK)
        return NAN;
    const Inertia inertia = ldl_inertia(ldl->ldl);
    return (which == SPLP_LDL_NEGATIVE ? 0 : inertia.positive) +
           (which == SPLP_LDL_POSITIVE ? 0 : inertia.negative);
}
