#include "support/symmetric.h"

#include "support/planted.h"
#include "support/test.h"

typedef struct {
    const Lp *base;
    Index *first; /* by variable of the base, and one more: where its copies start in `place` */
    Index *place; /* the shuffled number of each copy */
    Index *shift; /* by entry of the base */
    Lp lp;
} Copies;

static Index copies_of(const Copies *c, Index k) {
    return c->first[k + 1] - c->first[k];
}

static void shuffle(Random *random, Index *place, Index start, Index end) {
    for (Index k = start; k < end; k++) {
        const Index other = start + random_index(random, k - start + 1);
        place[k] = place[other];
        place[other] = k;
    }
}

/* Each copy of a row gets the base's entry in total: from one copy of the column, from two that
 * follow each other, or from all. Returns where the entries end. */
static Index add_column(Copies *c, Index j, Index copy, Index end) {
    const Matrix *base = &c->base->a;
    Matrix *const a = &c->lp.a;
    for (Index at = base->start[j]; at < base->start[j + 1]; at++) {
        const Index row = base->columns + base->index[at], rows = copies_of(c, row);
        const Index met = rows == copies_of(c, j) && rows > 1 ? 1 + c->shift[at] / rows : rows;
        for (Index k = 0; k < met; k++) {
            a->index[end] = c->place[c->first[row] + (copy + c->shift[at] + k) % rows] - a->columns;
            a->value[end++] = base->value[at] * rows / (met * copies_of(c, j));
        }
    }
    return end;
}

static void fill(Copies *c, Index *origin) {
    Lp *const lp = &c->lp;
    for (Index k = 0; k < lp_variables(c->base); k++)
        for (Index copy = c->first[k]; copy < c->first[k + 1]; copy++)
            origin[c->place[copy]] = k;
    for (Index k = 0; k < lp_variables(lp); k++) {
        lp->lower[k] = c->base->lower[origin[k]];
        lp->upper[k] = c->base->upper[origin[k]];
    }
    for (Index j = 0; j < lp->a.columns; j++) {
        Index copy = 0;
        while (c->place[c->first[origin[j]] + copy] != j)
            copy++;
        lp->cost[j] = c->base->cost[origin[j]] / copies_of(c, origin[j]);
        lp->a.start[j + 1] = add_column(c, origin[j], copy, lp->a.start[j]);
    }
    lp->constant = c->base->constant;
    lp->maximise = c->base->maximise;
}

void plant_symmetry(Random *random, Model *model, Index copies) {
    const Lp *base = &model->lp;
    const Index variables = lp_variables(base), entries = matrix_entries(&base->a);
    Pool pool = {0};
    Copies c = {.base = base,
                .first = NEW(&pool, Index, variables + 1),
                .place = NEW(&pool, Index, variables * copies),
                .shift = NEW(&pool, Index, entries)};
    Index *const origin = NEW(&pool, Index, variables * copies);
    require(!pool.failed);
    for (Index k = 0; k < variables; k++)
        c.first[k + 1] = c.first[k] + (random_index(random, 8) == 0 ? 1 : copies);
    for (Index at = 0; at < entries; at++)
        c.shift[at] = random_index(random, 2 * copies);
    const Index n = c.first[base->a.columns], m = c.first[variables] - n;
    shuffle(random, c.place, 0, n);
    shuffle(random, c.place, n, n + m);
    require(lp_allocate(&c.lp, m, n, 2 * copies * entries));
    fill(&c, origin);
    pool_free(&pool);
    model_free(model);
    *model = named_model(c.lp);
}
