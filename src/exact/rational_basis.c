#include "exact/rational_basis.h"

#include "exact/lifting.h"

bool rational_basis_start(RationalBasis *b, const RationalLp *lp, const double *factor) {
    *b = (RationalBasis){.arena.gmp = lp->arena.gmp, .lp = lp};
    Pool *const pool = &b->arena.pool;
    b->guide_status = NEW(pool, BasisStatus, lp->variables);
    b->system.start = NEW(pool, Index, lp->rows + 1);
    b->system.index = NEW(pool, Index, lp->start[lp->columns]);
    b->system.entry = NEW(pool, mpz_srcptr, lp->start[lp->columns]);
    b->column = NEW(pool, Index, lp->rows);
    b->row = NEW(pool, Index, lp->rows);
    b->place = NEW(pool, Index, lp->variables);
    b->is_solved = NEW(pool, bool, lp->rows);
    b->right = new_fractions(&b->arena, lp->rows);
    b->solution = new_fractions(&b->arena, lp->rows);
    wide_basis_start(&b->guide, &lp->rounded, factor, NULL, lp->arena.gmp->watch);
    return !pool->failed;
}

void rational_basis_free(RationalBasis *b) {
    wide_basis_free(&b->guide);
    pool_free(&b->blocks.pool);
    pool_free(&b->lu.pool);
    arena_free(&b->arena);
}

/* The place of a line of the kernel that has none in the system yet. */
enum { UNPLACED = -2 };

static void place_column(RationalBasis *b, Index j, Index place) {
    b->column[b->place[j] = place] = j;
}

static void place_row(RationalBasis *b, Index i, Index place) {
    b->row[b->place[b->lp->columns + i] = place] = i;
}

/* The blocks go by the exact pattern, which may have entries too small for a double. The guide's
 * pivots come first, in its order, and then any lines that it took for dependent. */
static bool order_system(RationalBasis *b) {
    const RationalLp *lp = b->lp;
    const Blocks *t = &b->blocks;
    const Lp pattern = {
        .a = {.rows = lp->rows, .columns = lp->columns, .start = lp->start, .index = lp->index}};
    if (!blocks_find(&b->blocks, &pattern, b->status, true))
        return false;
    Index *const row_place = b->place + lp->columns, columns = 0;
    fill_indices(b->place, lp->variables, NONE);
    for (Index p = 0; p < t->size; p++)
        b->place[t->column[p]] = row_place[t->row[p]] = UNPLACED;
    for (Index step = 0; step < wide_basis_pivots(&b->guide); step++) {
        Index i = 0, j = 0;
        wide_basis_pivot(&b->guide, step, &i, &j);
        if (b->place[j] == UNPLACED && row_place[i] == UNPLACED) {
            place_column(b, j, columns);
            place_row(b, i, columns++);
        }
    }
    for (Index p = 0, rows = columns; p < t->size; p++) {
        if (b->place[t->column[p]] == UNPLACED)
            place_column(b, t->column[p], columns++);
        if (row_place[t->row[p]] == UNPLACED)
            place_row(b, t->row[p], rows++);
    }
    b->system.size = t->size;
    return true;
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
    g->set_ui(g->first, (3UL << (PRIME_BITS - 2)) +
                            (Residue)(random_bits(&b->random) >> (64 - PRIME_BITS + 3)));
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
        if (!order_system(b))
            return false;
        gather_system(b);
        pool_free(&b->lu.pool);
        if (!modular_factorise(&b->lu, b->arena.gmp, &b->system, draw_prime(b)))
            return false;
        if (b->lu.rank == b->system.size)
            return true;
        replace_dependent_columns(b, status);
    }
}

static bool solve_system(const RationalBasis *b, bool is_transposed) {
    const IntegerSystem system = {b->arena.gmp, &b->system, &b->lu, is_transposed};
    return solve_by_lifting(&system, b->right, b->solution);
}

/* Moves a number that is no longer needed where it was. */
static void move(Gmp *g, Fraction *to, Fraction *from) {
    g->swap(to->numerator, from->numerator);
    g->swap(to->denominator, from->denominator);
    fraction_set_whole(g, from, 0);
}

static void substitute_down(RationalBasis *b, Fraction *z, Fraction *residual, Index first,
                            Index end) {
    const RationalLp *lp = b->lp;
    for (const Singleton *pivot = b->blocks.singleton + first; first < end; first++, pivot++) {
        const Index i = lp->index[pivot->entry], j = pivot->column;
        move(b->arena.gmp, &z[j], &residual[i]);
        fraction_divide(b->arena.gmp, &z[j], lp->entry + pivot->entry);
        b->is_solved[i] = true;
        subtract_column(lp, j, &z[j], b->is_solved, residual);
    }
}

/* Row i's residual is row_factor_i (w_i - a_i'x), where what is still unknown counts as zero. */
static bool solve_for_values(RationalBasis *b, Fraction *z, Fraction *residual) {
    const RationalLp *lp = b->lp;
    const Blocks *t = &b->blocks;
    Gmp *const g = b->arena.gmp;
    substitute_down(b, z, residual, 0, t->leading);
    for (Index r = 0; r < t->size; r++) {
        move(g, &b->right[r], &residual[b->row[r]]);
        b->is_solved[b->row[r]] = true;
    }
    if (!solve_system(b, false))
        return false;
    for (Index c = 0; c < t->size; c++) {
        move(g, &z[b->column[c]], &b->solution[c]);
        subtract_column(lp, b->column[c], &z[b->column[c]], b->is_solved, residual);
    }
    substitute_down(b, z, residual, t->leading, t->singletons);
    for (Index i = 0, k = lp->columns; i < lp->rows; i++, k++) {
        if (b->is_solved[i])
            continue;
        move(g, &z[k], &residual[i]);
        g->mul_si(z[k].numerator, z[k].numerator, -1);
        fraction_divide(g, &z[k], lp->row_factor + i);
    }
    return !g->is_stopped;
}

bool rational_solve_primal(RationalBasis *b, Fraction *z) {
    const RationalLp *lp = b->lp;
    Gmp *const g = b->arena.gmp;
    Arena scratch = {.gmp = g};
    Fraction *const residual = new_fractions(&scratch, lp->rows);
    ZERO(b->is_solved, lp->rows);
    for (Index i = 0; residual && i < lp->rows; i++)
        if (b->status[lp->columns + i] != SPLP_BASIC)
            fraction_add(g, &residual[i], 1, lp->row_factor + i, &z[lp->columns + i]);
    for (Index j = 0; residual && j < lp->columns; j++)
        if (b->status[j] != SPLP_BASIC)
            subtract_column(lp, j, &z[j], NULL, residual);
    const bool done = residual && solve_for_values(b, z, residual);
    arena_free(&scratch);
    return done;
}

/* Takes what is left of a basic column's cost once the known prices are subtracted. */
static void price_basic(const RationalBasis *b, Fraction *cost, Index j, Fraction *rest) {
    subtract_prices(b->lp, j, cost + b->lp->columns, &cost[j]);
    move(b->arena.gmp, rest, &cost[j]);
}

static void substitute_up(const RationalBasis *b, Fraction *cost, Index first, Index end) {
    const RationalLp *lp = b->lp;
    for (Index k = end - 1; k >= first; k--) {
        const Singleton pivot = b->blocks.singleton[k];
        Fraction *const u = &cost[lp->columns + lp->index[pivot.entry]];
        price_basic(b, cost, pivot.column, u);
        fraction_divide(b->arena.gmp, u, lp->entry + pivot.entry);
    }
}

/* Until the end, the logicals hold u_i = y_i / row_factor_i, or zero while that is unknown. Only a
 * basic logical may have a cost, and y_i is minus that. */
bool rational_solve_dual(RationalBasis *b, Fraction *cost) {
    const RationalLp *lp = b->lp;
    const Blocks *t = &b->blocks;
    Gmp *const g = b->arena.gmp;
    Fraction *const u = cost + lp->columns;
    for (Index i = 0; i < lp->rows; i++) {
        g->mul_si(u[i].numerator, u[i].numerator, -1);
        fraction_divide(g, &u[i], lp->row_factor + i);
    }
    substitute_up(b, cost, t->leading, t->singletons);
    for (Index c = 0; c < t->size; c++)
        price_basic(b, cost, b->column[c], &b->right[c]);
    if (!solve_system(b, true))
        return false;
    for (Index r = 0; r < t->size; r++)
        move(g, &u[b->row[r]], &b->solution[r]);
    substitute_up(b, cost, 0, t->leading);
    for (Index j = 0; j < lp->columns; j++)
        if (b->status[j] != SPLP_BASIC)
            subtract_prices(lp, j, u, &cost[j]);
    for (Index i = 0; i < lp->rows; i++) {
        if (b->status[lp->columns + i] == SPLP_BASIC)
            fraction_set_whole(g, &u[i], 0);
        fraction_multiply(g, &u[i], lp->row_factor + i);
    }
    return !g->is_stopped;
}
