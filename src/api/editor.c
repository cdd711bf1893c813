#include "api/editor.h"

double *editor_array(const Editor *editor, const Lp *lp, splp_part part, splp_array which) {
    if (which == SPLP_COST)
        return part == SPLP_COLUMNS ? lp->cost : NULL;
    if (part == SPLP_ROWS && editor->row_lower)
        return which == SPLP_LOWER ? editor->row_lower : editor->row_upper;
    return (which == SPLP_LOWER ? lp->lower : lp->upper) + (part == SPLP_ROWS ? lp->a.columns : 0);
}

static void drop_transpose(Editor *editor) {
    pool_free(&editor->transpose_pool);
    editor->transpose = (Matrix){0};
}

bool editor_settle_matrix(Editor *editor, Lp *lp) {
    if (editor->changes.count == 0)
        return true;
    drop_transpose(editor);
    return triplets_apply(&editor->changes, &lp->a, &lp->pool);
}

/* A new row is basic and a new column is not, so additions leave a basis. */
static bool extend_basis(const Editor *editor, const Lp *lp, Start *start) {
    const Index n = lp->a.columns, old_n = n - editor->added[SPLP_COLUMNS];
    const Index m = lp->a.rows, old_m = m - editor->added[SPLP_ROWS];
    if (!start->basis || (old_n == n && old_m == m))
        return true;
    if (!RESIZE(&start->pool, start->basis, n + m))
        return false;
    memmove(start->basis + n, start->basis + old_n, (size_t)old_m);
    memset(start->basis + n + old_m, SPLP_BASIC, (size_t)(m - old_m));
    for (Index j = old_n; j < n; j++)
        start->basis[j] = nearest_status(lp->lower[j], lp->upper[j], 0);
    return true;
}

bool editor_settle(Editor *editor, Lp *lp, Start *start) {
    if (!editor_settle_matrix(editor, lp) || !extend_basis(editor, lp, start))
        return false;
    ZERO(editor->added, LENGTH(editor->added));
    if (editor->row_lower) {
        COPY(lp->lower + lp->a.columns, editor->row_lower, lp->a.rows);
        COPY(lp->upper + lp->a.columns, editor->row_upper, lp->a.rows);
    }
    return true;
}

bool editor_get_row(Editor *editor, Lp *lp, Index row, Slice *entries) {
    Matrix *const transpose = &editor->transpose;
    if (!editor_settle_matrix(editor, lp) ||
        (!transpose->start && !matrix_transpose(&lp->a, &editor->transpose_pool, transpose))) {
        drop_transpose(editor);
        return false;
    }
    const bool is_newer = row >= transpose->columns; /* than the transpose, and so still empty */
    *entries =
        is_newer ? (Slice){0, transpose->index, transpose->value} : matrix_column(transpose, row);
    return true;
}

void editor_reload(Editor *editor, const Lp *lp) {
    drop_transpose(editor);
    if (editor->row_lower) {
        COPY(editor->row_lower, lp->lower + lp->a.columns, lp->a.rows);
        COPY(editor->row_upper, lp->upper + lp->a.columns, lp->a.rows);
    }
}

void editor_free(Editor *editor) {
    pool_free(&editor->changes.pool);
    pool_free(&editor->transpose_pool);
    *editor = (Editor){0};
}
