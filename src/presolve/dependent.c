/* Equations that are combinations of others. An equation with a column that is in no other is
 * independent; the core that is left after peeling those is factorised, as the columns of a
 * singular basis, and the factors' repair names the dependent ones. */
#include "lu/factors.h"
#include "presolve/reductions.h"

/* The search is given up beyond this work for each entry of the core. */
enum { WORK_PER_ENTRY = 30 };

/* The factors take room for each column of the core. With more than so many columns for each
 * equation, and fewer than so many entries in each, that would dwarf the LP. */
enum { WIDE = 5, SPARSE = 4 };

/* A combination whose right-hand side misses by more than this, relative to its terms, stays. */
#define CONSISTENCY 1e-11

typedef struct {
    Pool pool;
    Reducer *r;
    bool *in_core; /* by variable */
    Index *count;  /* by column: its entries in the core; then its number there */
    Index *row;    /* the equations of the core */
    Matrix matrix; /* the core's transpose, with empty rows to make it at least square */
} Core;

static void peel(Core *c, Index *stack) {
    const Grid *grid = &c->r->grid;
    Index height = 0;
    for (Index j = 0; j < c->r->columns; j++)
        if (c->count[j] == 1)
            stack[height++] = j;
    while (height > 0) {
        const Index j = stack[--height];
        for (Index k = 0; c->count[j] == 1; k++) {
            const Index row = grid_entries(grid, j)[k].line;
            for (Index at = 0; c->in_core[row] && at < grid_count(grid, row); at++)
                if (--c->count[grid_entries(grid, row)[at].line] == 1)
                    stack[height++] = grid_entries(grid, row)[at].line;
            c->in_core[row] = false;
        }
    }
}

static bool build_matrix(Core *c) {
    const Reducer *r = c->r;
    Index equations = 0, columns = 0, entries = 0;
    for (Index j = 0; j < r->columns; j++) {
        entries += c->count[j];
        c->count[j] = c->count[j] > 0 ? columns++ : NONE;
    }
    for (Index row = r->columns; row < r->variables; row++)
        if (c->in_core[row])
            c->row[equations++] = row;
    Matrix *const a = &c->matrix;
    if (!matrix_allocate(a, &c->pool, index_max(columns, equations), equations, entries))
        return false;
    for (Index e = 0; e < equations; e++) {
        const Index row = c->row[e], count = grid_count(&r->grid, row);
        for (Index k = 0; k < count; k++) {
            a->index[a->start[e] + k] = c->count[grid_entries(&r->grid, row)[k].line];
            a->value[a->start[e] + k] = grid_entries(&r->grid, row)[k].value;
        }
        a->start[e + 1] = a->start[e] + count;
    }
    return true;
}

static bool find_core(Core *c) {
    const Reducer *r = c->r;
    c->in_core = NEW(&c->pool, bool, r->variables);
    c->count = NEW(&c->pool, Index, r->columns);
    c->row = NEW(&c->pool, Index, r->variables);
    if (c->pool.failed)
        return false;
    for (Index row = r->columns; row < r->variables; row++) {
        c->in_core[row] = is_point(r->bounds[row]) && grid_count(&r->grid, row) > 0;
        for (Index k = 0; c->in_core[row] && k < grid_count(&r->grid, row); k++)
            c->count[grid_entries(&r->grid, row)[k].line]++;
    }
    peel(c, c->row);
    return build_matrix(c);
}

/* Solves for the equation's multipliers. It is a combination if it needs none of the unit vectors
 * of the repair. Returns the relative miss of the right-hand sides, or NAN if it is none. */
static double miss_of(const Core *c, Factors *factors, const Index *basic, Index e, Vector *v) {
    const Slice equation = matrix_column(&c->matrix, e);
    vector_clear(v);
    vector_add(v, 1, equation);
    factors_ftran(factors, v);
    double miss = c->r->bounds[c->row[e]].lower, size = 1 + fabs(miss), leftover = 0;
    for (Index k = 0; k < v->count; k++) {
        const Index p = v->index[k];
        const double term = basic[p] == p ? v->value[p] * c->r->bounds[c->row[p]].lower : 0;
        leftover += basic[p] == p ? 0 : fabs(v->value[p]);
        miss -= term;
        size += fabs(term);
    }
    return leftover <= CONSISTENCY * max_norm(equation.value, equation.count) ? fabs(miss) / size
                                                                              : NAN;
}

static void blame_combination(const Core *c, const Index *basic, Index e, const Vector *v) {
    blame_row(c->r, c->row[e]);
    for (Index k = 0; k < v->count; k++)
        if (basic[v->index[k]] == v->index[k])
            blame_row(c->r, c->row[v->index[k]]);
}

static bool drop_dependent(Core *c, Factors *factors) {
    const Matrix *a = &c->matrix;
    Index *const basic = NEW(&c->pool, Index, a->rows), replaced = 0;
    Vector v;
    if (!vector_allocate(&v, &c->pool, a->rows))
        return false;
    for (Index p = 0; p < a->rows; p++)
        basic[p] = p < a->columns ? p : NONE;
    const int64_t limit = WORK_PER_ENTRY * ((int64_t)matrix_entries(a) + a->rows);
    factors_limit_work(factors, limit);
    if (!factors_compute(factors, basic, &replaced, c->r->watch))
        return false;

    for (Index e = 0; e < a->columns && factors_work(factors) < 2 * limit && !c->r->blamed; e++) {
        const int64_t work = factors_work(factors);
        const double miss = basic[e] == e ? NAN : miss_of(c, factors, basic, e, &v);
        if (watch_poll(c->r->watch, factors_work(factors) - work))
            return false;
        if (miss <= CONSISTENCY)
            drop_row(c->r, c->row[e]);
        else if (miss > CLEAR_MISS * larger(1, grid_largest(&c->r->grid, c->row[e])))
            blame_combination(c, basic, e, &v);
    }
    return true;
}

static bool is_worth_searching(const Matrix *transpose) {
    const Index equations = transpose->columns, columns = transpose->rows;
    return equations > 0 &&
           (columns / WIDE <= equations || columns <= matrix_entries(transpose) / SPARSE);
}

void remove_dependent_equations(Reducer *r) {
    Core core = {.r = r};
    bool done = find_core(&core);
    if (done && is_worth_searching(&core.matrix)) {
        Factors *const factors = factors_new(&core.matrix, UPDATE_REID, NULL);
        done = factors && drop_dependent(&core, factors);
        factors_free(factors);
    }
    r->pool.failed |= !done;
    pool_free(&core.pool);
}
