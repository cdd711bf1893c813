#include "exact/modular.h"

#include "sparse/frontier.h"

/* The counted work of a product in a sum, and of a line's reductions in a solve and as a pivot. */
enum { PRODUCT_WORK = 3, LINE_WORK = 40, PIVOT_WORK = 1000 };

typedef struct {
    ModularLu *lu;
    Frontier pivots; /* the earlier columns whose pivot rows the present column has reached */
    Index *others;   /* the rows without a pivot that it has reached */
    Index other_count;
    bool *is_reached; /* by row */
    int64_t work;     /* of the present column */
} Eliminator;

static Residue reduce(const ModularLu *lu, Accumulator x) {
    return x == 0 ? 0 : (Residue)(x % lu->prime);
}

static inline Accumulator product(const ModularLu *lu, Residue a, Residue b) {
    return REDUCES_PRODUCTS ? (Accumulator)a * b % lu->prime : (Accumulator)a * b;
}

static Residue times(const ModularLu *lu, Residue a, Residue b) {
    return reduce(lu, (Accumulator)a * b);
}

/* By Fermat's theorem. */
static Residue inverse_of(const ModularLu *lu, Residue x) {
    Residue power = 1;
    for (Residue exponent = lu->prime - 2; exponent > 0; exponent /= 2, x = times(lu, x, x))
        power = exponent % 2 ? times(lu, power, x) : power;
    return power;
}

static bool allocate(Eliminator *e, Pool *scratch) {
    ModularLu *const lu = e->lu;
    lu->l.start = NEW(&lu->pool, int64_t, lu->size + 1);
    lu->u.start = NEW(&lu->pool, int64_t, lu->size + 1);
    lu->row_of_column = NEW(&lu->pool, Index, lu->size);
    lu->column_of_row = NEW(&lu->pool, Index, lu->size);
    lu->inverse = NEW(&lu->pool, Residue, lu->size);
    lu->by_row = NEW(&lu->pool, Accumulator, lu->size);
    lu->by_column = NEW(&lu->pool, Accumulator, lu->size);
    e->others = NEW(scratch, Index, lu->size);
    e->is_reached = NEW(scratch, bool, lu->size);
    if (!frontier_allocate(&e->pivots, scratch, lu->size) || lu->pool.failed)
        return false;
    fill_indices(lu->column_of_row, lu->size, NONE);
    return true;
}

/* Opens column j, with room for any number of entries. */
static bool open_column(ModularLu *lu, Triangle *t, Index j) {
    t->start[j + 1] = t->start[j];
    if (t->start[j] + lu->size <= t->capacity)
        return true;
    t->capacity = 2 * (t->start[j] + lu->size);
    return RESIZE(&lu->pool, t->index, t->capacity) && RESIZE(&lu->pool, t->value, t->capacity);
}

static void append(const ModularLu *lu, Triangle *t, Index j, Index index, Residue value) {
    t->index[t->start[j + 1]] = index;
    t->value[t->start[j + 1]++] = lu->prime - value;
}

static inline void add_to_row(Eliminator *e, Index row, Accumulator term) {
    e->lu->by_row[row] += term;
    if (e->is_reached[row])
        return;
    e->is_reached[row] = true;
    if (e->lu->column_of_row[row] != NONE)
        frontier_add(&e->pivots, e->lu->column_of_row[row]);
    else
        e->others[e->other_count++] = row;
}

static Residue take_row(Eliminator *e, Index row) {
    const Residue value = reduce(e->lu, e->lu->by_row[row]);
    e->lu->by_row[row] = 0;
    e->is_reached[row] = false;
    return value;
}

static void find_column_of_u(Eliminator *e, Index j) {
    ModularLu *const lu = e->lu;
    e->pivots.cursor = 0;
    for (Index earlier; (earlier = frontier_take(&e->pivots)) != NONE;) {
        const Residue value = take_row(e, lu->row_of_column[earlier]);
        if (value == 0)
            continue;
        append(lu, &lu->u, j, earlier, value);
        for (int64_t k = lu->l.start[earlier]; k < lu->l.start[earlier + 1]; k++)
            add_to_row(e, lu->l.index[k], product(lu, lu->l.value[k], value));
        e->work += PRODUCT_WORK * (1 + lu->l.start[earlier + 1] - lu->l.start[earlier]);
    }
}

static void find_column_of_l(Eliminator *e, Index j) {
    ModularLu *const lu = e->lu;
    Index pivot = NONE;
    for (Index k = 0; k < e->other_count; k++)
        if ((pivot == NONE || e->others[k] == j) && reduce(lu, lu->by_row[e->others[k]]) != 0)
            pivot = e->others[k];
    lu->row_of_column[j] = pivot;
    if (pivot != NONE) {
        lu->column_of_row[pivot] = j;
        lu->inverse[j] = inverse_of(lu, take_row(e, pivot));
        lu->rank++;
    }
    for (Index k = 0; k < e->other_count; k++) {
        const Residue value = take_row(e, e->others[k]);
        if (value != 0)
            append(lu, &lu->l, j, e->others[k], times(lu, value, lu->inverse[j]));
    }
    e->other_count = 0;
}

bool modular_factorise(ModularLu *lu, Gmp *g, const IntegerMatrix *a, Residue prime) {
    Pool scratch = {0};
    Eliminator e = {.lu = lu};
    *lu = (ModularLu){.size = a->size, .prime = prime};
    bool done = allocate(&e, &scratch);
    for (Index j = 0; done && j < a->size; j++) {
        done = open_column(lu, &lu->l, j) && open_column(lu, &lu->u, j);
        if (!done)
            break;
        for (Index k = a->start[j]; k < a->start[j + 1]; k++)
            add_to_row(&e, a->index[k], g->fdiv_ui(a->entry[k], prime));
        e.work = PIVOT_WORK + LINE_WORK * (int64_t)(a->start[j + 1] - a->start[j]);
        find_column_of_u(&e, j);
        find_column_of_l(&e, j);
        done = gmp_spend(g, e.work + LINE_WORK * (lu->l.start[j + 1] - lu->l.start[j]));
    }
    pool_free(&scratch);
    return done;
}

static void add_column(const ModularLu *lu, const Triangle *t, Index j, Residue multiple,
                       Accumulator *sum) {
    for (int64_t k = t->start[j]; multiple != 0 && k < t->start[j + 1]; k++)
        sum[t->index[k]] += product(lu, t->value[k], multiple);
}

static Accumulator column_dot(const ModularLu *lu, const Triangle *t, Index j,
                              const Accumulator *x) {
    Accumulator sum = 0;
    for (int64_t k = t->start[j]; k < t->start[j + 1]; k++)
        sum += product(lu, t->value[k], (Residue)x[t->index[k]]);
    return sum;
}

static void solve_directly(const ModularLu *lu, const Residue *b, Residue *x) {
    for (Index i = 0; i < lu->size; i++)
        lu->by_row[i] = b[i];
    for (Index j = 0; j < lu->size; j++) {
        lu->by_column[j] = reduce(lu, lu->by_row[lu->row_of_column[j]]);
        add_column(lu, &lu->l, j, (Residue)lu->by_column[j], lu->by_row);
    }
    for (Index j = lu->size - 1; j >= 0; j--) {
        x[j] = times(lu, reduce(lu, lu->by_column[j]), lu->inverse[j]);
        add_column(lu, &lu->u, j, x[j], lu->by_column);
    }
}

static void solve_transposed(const ModularLu *lu, const Residue *b, Residue *x) {
    for (Index j = 0; j < lu->size; j++)
        lu->by_column[j] =
            times(lu, reduce(lu, b[j] + column_dot(lu, &lu->u, j, lu->by_column)), lu->inverse[j]);
    for (Index j = lu->size - 1; j >= 0; j--) {
        const Index row = lu->row_of_column[j];
        lu->by_row[row] = x[row] =
            reduce(lu, lu->by_column[j] + column_dot(lu, &lu->l, j, lu->by_row));
    }
}

int64_t modular_solve(const ModularLu *lu, bool is_transposed, const Residue *b, Residue *x) {
    (is_transposed ? solve_transposed : solve_directly)(lu, b, x);
    return PRODUCT_WORK * (lu->l.start[lu->size] + lu->u.start[lu->size]) +
           LINE_WORK * (int64_t)lu->size;
}
