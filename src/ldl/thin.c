/* The factorisation of a thin front, column by column from the left: column j is that of A, less
 * l_jk d_k times the rest of each earlier column k that has an entry in row j. */
#include "ldl/factors.h"

/* Each finished column waits in the list of the next row that it has an entry in. */
typedef struct {
    const FrontPlan *plan;
    double *value;
    Index *first;        /* by row: the first column of its list, or NONE */
    Index *next, *entry; /* by column: the next in its list, and its entry in that row */
} Columns;

static inline void wait_at(const Columns *c, Index k, Index entry) {
    if (entry == c->plan->column_start[k + 1] || c->plan->row[entry] >= c->plan->pivots)
        return;
    c->entry[k] = entry;
    c->next[k] = c->first[c->plan->row[entry]];
    c->first[c->plan->row[entry]] = k;
}

static inline void subtract_earlier(const Columns *c, const Diagonal *diagonal, Index j,
                                    double *sum) {
    const ThinRow *row = c->plan->row;
    for (Index k = c->first[j], next = NONE; k != NONE; k = next) {
        const Index entry = c->entry[k], end = c->plan->column_start[k + 1];
        const double multiple = c->value[entry] * diagonal[k].value;
        for (Index at = entry; at < end; at++)
            sum[row[at]] -= multiple * c->value[at];
        next = c->next[k];
        wait_at(c, k, entry + 1);
    }
}

/* Returns the inverse of the pivot, or 0. */
static inline double take_pivot(const Ldl *ldl, Index variable, double pivot) {
    const double size = ldl->settings->sign ? ldl->sign[variable] * pivot : fabs(pivot);
    ldl->diagonal[variable] = diagonal_of_pivot(pivot, size > ldl->zero_level[variable]);
    return ldl->diagonal[variable].inverse;
}

bool factorise_thin_front(const Ldl *ldl, const FrontPlan *plan, Worker *worker) {
    const Analysis *an = ldl->analysis;
    const Index p = plan->pivots;
    if (!RESERVE(&worker->pool, worker->links, worker->link_capacity, 3 * (int64_t)p))
        return false;
    const Columns c = {plan, ldl->panels + plan->offset, worker->links, worker->links + p,
                       worker->links + 2 * (ptrdiff_t)p};
    double *const sum = worker->local;
    fill_indices(c.first, p, NONE);
    ZERO(sum, p + plan->border);
    for (Index j = 0, variable = plan->first; j < p; j++, variable++) {
        for (Index k = an->entry_start[variable]; k < an->entry_start[variable + 1]; k++)
            sum[an->entry_row[k]] += ldl->values[an->entry_source[k]];
        set_zero_level(ldl, variable, sum[j]);
        subtract_earlier(&c, ldl->diagonal + plan->first, j, sum);
        const Index start = plan->column_start[j], end = plan->column_start[j + 1];
        const double inverse = c.value[start] = take_pivot(ldl, variable, sum[j]);
        for (Index at = start + 1; at < end; at++) {
            c.value[at] = sum[plan->row[at]] * inverse;
            sum[plan->row[at]] = 0;
        }
        wait_at(&c, j, start + 1);
    }
    return true;
}
