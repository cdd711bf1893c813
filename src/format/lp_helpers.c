#include "format/lp_file.h"

/* Row - range = b makes the row's bounds b plus those of the range. */
static bool fold_range(Lp *lp, Index j) {
    const Slice column = matrix_column(&lp->a, j);
    if (column.count != 1 || column.value[0] != -1 || lp->cost[j] != 0)
        return false;
    const Index row = lp->a.columns + column.index[0];
    const double rhs = lp->lower[row];
    if (rhs != lp->upper[row])
        return false;
    lp->lower[row] = rhs + lp->lower[j];
    lp->upper[row] = rhs + lp->upper[j];
    return true;
}

static bool fold_constant(Lp *lp, Index j) {
    if (matrix_column(&lp->a, j).count > 0 || lp->lower[j] != 1 || lp->upper[j] != 1 ||
        lp->constant != 0)
        return false;
    lp->constant = lp->cost[j];
    return true;
}

bool fold_helper_columns(Model *model) {
    if (model->columns.used == 0 || !memchr(model->columns.bytes, '~', model->columns.used))
        return true;
    Lp *const lp = &model->lp;
    const Index n = lp->a.columns;
    Names kept = {0};
    Index entries = 0;
    bool done = true;
    for (Index j = 0; done && j < n; j++) {
        const char *name = names_get(&model->columns, j);
        if ((strncmp(name, RANGE_COLUMN, strlen(RANGE_COLUMN)) == 0 && fold_range(lp, j)) ||
            (strcmp(name, CONSTANT_COLUMN) == 0 && fold_constant(lp, j)))
            continue;
        entries = matrix_move_column(&lp->a, j, kept.count, entries);
        lp->cost[kept.count] = lp->cost[j];
        lp->lower[kept.count] = lp->lower[j];
        lp->upper[kept.count] = lp->upper[j];
        done = names_add(&kept, text_of(name));
    }
    lp->a.columns = kept.count;
    lp->a.start[kept.count] = entries;
    memmove(lp->lower + kept.count, lp->lower + n, (size_t)lp->a.rows * sizeof(double));
    memmove(lp->upper + kept.count, lp->upper + n, (size_t)lp->a.rows * sizeof(double));
    model->relaxed_integers = index_min(model->relaxed_integers, kept.count);
    names_free(&model->columns);
    model->columns = kept;
    return done;
}
