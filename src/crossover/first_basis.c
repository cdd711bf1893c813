/* Where too many variables are inside their bounds, those nearest to one are left out, longer
 * columns first. But a row that has only one column left claims it, as in the matching of Karp and
 * Sipser (1981). A row left with none would cost a dual push, and its column a primal one. */
#include "crossover/push.h"

#include "simplex/ranking.h"

typedef struct {
    const Lp *lp;
    Ranking open; /* the columns neither left out nor claimed, worst first */
    Index *count; /* [rows] open columns; below 1 in a row that needs none */
    Index *sum;   /* [rows] the exclusive or of their indices, which names the last one left */
    Index *needy; /* [rows] a stack of the rows whose count has come to 1 */
    Index needy_count;
} Choice;

/* The fourth power of the length over the room: a sparse basis saves more than a roomy one. */
static float badness(const Lp *lp, Index j, double value) {
    const double room = smaller(smaller(value - lp->lower[j], lp->upper[j] - value), 1e10);
    return merit_of(square(1.0 + matrix_column(&lp->a, j).count), 0, 1e-9 + room);
}

static void open_columns(Choice *c, const Solution *interior) {
    const Matrix *a = &c->lp->a;
    for (Index j = 0; j < a->columns; j++) {
        if (interior->basis[j] != SPLP_BASIC)
            continue;
        const Slice column = matrix_column(a, j);
        ranking_set(&c->open, j, badness(c->lp, j, interior->value[j]));
        for (Index k = 0; k < column.count; k++) {
            c->count[column.index[k]]++;
            c->sum[column.index[k]] ^= j;
        }
    }
    for (Index i = 0; i < a->rows; i++)
        if (interior->basis[a->columns + i] == SPLP_BASIC)
            c->count[i] = 0;
        else if (c->count[i] == 1)
            c->needy[c->needy_count++] = i;
}

static void close_column(Choice *c, Index j) {
    const Slice column = matrix_column(&c->lp->a, j);
    ranking_set(&c->open, j, 0);
    for (Index k = 0; k < column.count; k++) {
        const Index i = column.index[k];
        c->sum[i] ^= j;
        if (--c->count[i] == 1)
            c->needy[c->needy_count++] = i;
    }
}

/* Each logical has a row of its own, and each claimed column too. So while there is a surplus, some
 * column is open. */
static Index worst_unclaimed(Choice *c) {
    while (c->needy_count > 0) {
        const Index i = c->needy[--c->needy_count];
        if (c->count[i] == 1)
            close_column(c, c->sum[i]);
    }
    return ranking_best(&c->open);
}

bool choose_first_basis(const Lp *lp, const Solution *interior, BasisStatus *status) {
    const Index rows = lp->a.rows;
    Index surplus = -rows;
    for (Index k = 0; k < lp_variables(lp); k++)
        surplus += interior->basis[k] == SPLP_BASIC;
    COPY(status, interior->basis, lp_variables(lp));
    if (surplus <= 0)
        return true;
    Pool pool = {0};
    Choice c = {.lp = lp,
                .count = NEW(&pool, Index, rows),
                .sum = NEW(&pool, Index, rows),
                .needy = NEW(&pool, Index, rows)};
    if (ranking_allocate(&c.open, &pool, lp->a.columns)) {
        open_columns(&c, interior);
        for (Index j; surplus > 0 && (j = worst_unclaimed(&c)) != NONE; surplus--) {
            status[j] = SPLP_FREE;
            close_column(&c, j);
        }
    }
    return pool_free(&pool);
}
