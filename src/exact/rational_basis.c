#include "exact/rational_basis.h"

#include "exact/lifting.h"

bool rational_basis_start(RationalBasis *b, const RationalLp *lp, const double *factor,
                          Watch *watch) {
    *b = (RationalBasis){.arena.gmp = lp->arena.gmp, .lp = lp, .watch = watch};
    Pool *const pool = &b->arena.pool;
    b->guide_status = NEW(pool, BasisStatus, lp->variables);
    b->system.start = NEW(pool, Index, lp->rows + 1);
    b->system.index = NEW(pool, Index, lp->start[lp->columns]);
    b->system.entry = NEW(pool, mpz_srcptr, lp->start[lp->columns]);
    b->column = NEW(pool, Index, lp->rows);
    b->row = NEW(pool, Index, lp->rows);
    b->place = NEW(pool, Index, lp->variables);
    b->right = new_fractions(&b->arena, lp->rows);
    b->solution = new_fractions(&b->arena, lp->rows);
    wide_basis_start(&b->guide, &lp->rounded, factor, NULL);
    return !pool->failed;
}

void rational_basis_free(RationalBasis *b) {
    wide_basis_free(&b->guide);
    pool_free(&b->lu.pool);
    arena_free(&b->arena);
}

static bool is_in_system(const RationalBasis *b, Index k) {
    return (b->status[k] == SPLP_BASIC) == (k < b->lp->columns);
}

/* The guide's pivots come first, in its order, and then any lines that it took for dependent. */
static void order_system(RationalBasis *b) {
    const Index n = b->lp->columns;
    Index columns = 0;
    fill_indices(b->place, b->lp->variables, NONE);
    for (Index step = 0; step < wide_basis_pivots(&b->guide); step++) {
        Index row = 0, j = 0;
        wide_basis_pivot(&b->guide, step, &row, &j);
        if (is_in_system(b, j) && is_in_system(b, n + row))
            b->place[j] = b->place[n + row] = columns++;
    }
    Index rows = columns;
    for (Index k = 0; k < b->lp->variables; k++) {
        if (is_in_system(b, k) && b->place[k] == NONE)
            b->place[k] = k < n ? columns++ : rows++;
        if (is_in_system(b, k))
            (k < n ? b->column : b->row)[b->place[k]] = k < n ? k : k - n;
    }
    b->system.size = columns;
}

static void gather_system(RationalBasis *b) {
    const RationalLp *lp = b->lp;
    IntegerMatrix *const a = &b->system;
    for (Index c = 0, count = 0; c < a->size; a->start[++c] = count) {
        for (Index k = lp->start[b->column[c]]; k < lp->start[b->column[c] + 1]; k++) {
            const Index row = b->place[lp->columns + lp->index[k]];
            if (row != NONE) {
                a->index[count] = row;
                a->entry[count++] = lp->entry + k;
            }
        }
    }
}

/* A prime that happens to divide the determinant makes a basis seem singular, so each
 * factorisation draws another. */
static Residue draw_prime(RationalBasis *b) {
    Gmp *const g = b->arena.gmp;
    g->set_ui(g->first,
              (3UL << (PRIME_BITS - 2)) + (random_bits(&b->random) >> (64 - PRIME_BITS + 3)));
    g->nextprime(g->first, g->first);
    return g->get_ui(g->first);
}

static void replace_dependent_columns(const RationalBasis *b, BasisStatus *status) {
    const Lp *lp = &b->lp->rounded;
    for (Index c = 0; c < b->system.size; c++) {
        const Index j = b->column[c];
        if (b->lu.row_of_column[c] == NONE)
            status[j] = nearest_status(lp->lower[j], lp->upper[j], 0);
        if (b->lu.column_of_row[c] == NONE)
            status[lp->a.columns + b->row[c]] = SPLP_BASIC;
    }
}

bool rational_basis_factorise(RationalBasis *b, BasisStatus *status) {
    const RationalLp *lp = b->lp;
    const bool is_miscounted = list_basic_variables(&lp->rounded, status, b->column) > 0;
    bool is_changed = false;
    b->status = status;
    COPY(b->guide_status, status, lp->variables);
    if (!wide_basis_factorise(&b->guide, b->guide_status, FACTOR_AS_IT_IS, &is_changed))
        return false;
    if (is_miscounted)
        COPY(status, b->guide_status, lp->variables);
    for (;;) {
        order_system(b);
        gather_system(b);
        pool_free(&b->lu.pool);
        if (!modular_factorise(&b->lu, b->arena.gmp, &b->system, draw_prime(b), b->watch))
            return false;
        if (b->lu.rank == b->system.size)
            return true;
        replace_dependent_columns(b, status);
    }
}

static bool solve_system(const RationalBasis *b, bool is_transposed) {
    const IntegerSystem system = {b->arena.gmp, &b->system, &b->lu, is_transposed, b->watch};
    return solve_by_lifting(&system, b->right, b->solution);
}

bool rational_solve_primal(RationalBasis *b, Fraction *z) {
    const RationalLp *lp = b->lp;
    Gmp *const g = b->arena.gmp;
    const Index *place = b->place + lp->columns;
    for (Index r = 0; r < b->system.size; r++) {
        fraction_set(g, &b->right[r], &z[lp->columns + b->row[r]]);
        g->mul(b->right[r].numerator, b->right[r].numerator, lp->row_factor + b->row[r]);
    }
    for (Index j = 0; j < lp->columns; j++)
        for (Index k = lp->start[j]; b->status[j] != SPLP_BASIC && k < lp->start[j + 1]; k++)
            if (place[lp->index[k]] != NONE)
                fraction_add(g, &b->right[place[lp->index[k]]], -1, lp->entry + k, &z[j]);
    if (!solve_system(b, false))
        return false;
    for (Index c = 0; c < b->system.size; c++)
        fraction_set(g, &z[b->column[c]], &b->solution[c]);
    multiply_by_matrix(lp, z);
    return true;
}

/* y_i is minus the cost of a basic logical, and the system gives y_i / row_factor_i for the others.
 */
bool rational_solve_dual(RationalBasis *b, Fraction *cost) {
    const RationalLp *lp = b->lp;
    Gmp *const g = b->arena.gmp;
    Fraction *const y = cost + lp->columns;
    for (Index i = 0; i < lp->rows; i++)
        g->mul_si(y[i].numerator, y[i].numerator, -1);
    if (!subtract_transpose_product(lp, cost))
        return false;
    for (Index c = 0; c < b->system.size; c++)
        fraction_set(g, &b->right[c], &cost[b->column[c]]);
    if (!solve_system(b, true))
        return false;
    for (Index i = 0; i < lp->rows; i++)
        fraction_set_whole(g, &y[i], 0);
    for (Index r = 0; r < b->system.size; r++) {
        fraction_set(g, &y[b->row[r]], &b->solution[r]);
        g->mul(y[b->row[r]].numerator, y[b->row[r]].numerator, lp->row_factor + b->row[r]);
    }
    return subtract_transpose_product(lp, cost);
}
