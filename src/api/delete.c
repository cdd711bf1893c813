/* splp_delete: rows or columns go in one pass over the model, and the basis follows. */
#include "api/edit.h"

/* For each variable its new index within its part, or NONE. */
static Index *find_places(const Lp *lp, splp_part part, Index count, const Index *deleted,
                          Pool *pool) {
    const Index n = lp->a.columns;
    Index *const place = NEW(pool, Index, lp_variables(lp));
    if (!place)
        return NULL;
    for (Index k = 0; k < count; k++)
        place[(part == SPLP_ROWS ? n : 0) + deleted[k]] = NONE;
    for (Index k = 0, next = 0; k < lp_variables(lp); k++) {
        next = k == n ? 0 : next;
        if (place[k] != NONE)
            place[k] = next++;
    }
    return place;
}

/* The column that is to leave the basis with a row, and the row's share of that column's 1-norm. */
typedef struct {
    Index column;
    double share; /* 0 while there is no column */
} Partner;

/* A basic column offers itself to the deleted nonbasic row in which it has its largest entry. */
static void offer_column(const Lp *lp, const BasisStatus *basis, const Index *place, Index j,
                         Partner *partner) {
    const Slice column = matrix_column(&lp->a, j);
    double largest = 0, norm = 0;
    Index row = NONE;
    for (Index k = 0; k < column.count; k++) {
        const Index logical = lp->a.columns + column.index[k];
        const double size = fabs(column.value[k]);
        norm += size;
        if (place[logical] == NONE && basis[logical] != SPLP_BASIC && size > largest) {
            largest = size;
            row = column.index[k];
        }
    }
    if (row != NONE && largest / norm > partner[row].share)
        partner[row] = (Partner){j, largest / norm};
}

/* Deleting a nonbasic row leaves a basic variable too many. The column that depends most on the row
 * is the likeliest to leave the rest regular; the solve repairs what this misses. */
static bool drop_surplus_columns(const Lp *lp, const Index *place, Pool *pool, BasisStatus *basis) {
    Partner *const partner = NEW(pool, Partner, lp->a.rows);
    if (!partner)
        return false;
    for (Index j = 0; j < lp->a.columns; j++)
        if (basis[j] == SPLP_BASIC)
            offer_column(lp, basis, place, j, partner);
    for (Index i = 0; i < lp->a.rows; i++) {
        const Index j = partner[i].column;
        if (partner[i].share > 0)
            basis[j] = nearest_status(lp->lower[j], lp->upper[j], 0);
    }
    return true;
}

static bool delete_variables(splp_problem *problem, splp_part part, const Index *place,
                             Pool *pool) {
    const Lp *lp = &problem->model.lp;
    if (!problem_settle(problem))
        return false;
    BasisStatus *const basis = problem->start.basis;
    if (basis && part == SPLP_ROWS && !drop_surplus_columns(lp, place, pool, basis))
        return false;
    for (Index k = 0, kept = 0; basis && k < lp_variables(lp); k++)
        if (place[k] != NONE)
            basis[kept++] = basis[k];
    model_keep(&problem->model, place);
    editor_reload(&problem->editor, lp);
    resolver_free(&problem->resolver);
    return true;
}

splp_result splp_delete(splp_problem *problem, splp_part part, int32_t count,
                        const int32_t *indices) {
    if (edit_check_indices(problem, part, count, indices) != SPLP_OK)
        return edit_end(problem, SPLP_BAD_ARGUMENT);
    Pool pool = {0};
    const Index *place = find_places(&problem->model.lp, part, count, indices, &pool);
    const bool done = place && delete_variables(problem, part, place, &pool);
    pool_free(&pool);
    return edit_end(problem, done ? SPLP_OK : SPLP_NO_MEMORY);
}
