#include "lu/factors.h"

#include "lu/direct.h"
#include "lu/elimination.h"
#include "lu/product_form.h"
#include "lu/spike.h"

/* An exchange multiplies det B by the pivot of the entering column. An update that disagrees by
 * more than this fraction has lost accuracy. */
#define DETERMINANT_TOLERANCE 1e-7

/* Updates may write entries to U that are this much larger than any in A. */
#define LARGEST_GROWTH 1e10

#define STRICTEST_THRESHOLD 0.9

/* However cheap the updates are, their errors add up. In a large basis they are spread out. */
enum { MOST_UPDATES = 5000, ROWS_PER_UPDATE = 8, MOST_DIRECT_UPDATES = 100 };

/* Entries that the solves seldom meet still take memory. The factors may grow so many times. */
enum { MOST_GROWTH = 2 };

struct Factors {
    Pool pool;
    UpdateMethod method;
    Lu lu;
    Elimination elimination;
    Surgery surgery;
    Etas products; /* of the product form */

    /* For the direct methods, which use L and U only to find a singular basis, and to fall back on.
     */
    Direct direct;
    Index *basic;
    const Log *log;
    bool is_stale; /* L and U were made after the solves of this exchange began */
    bool is_void;  /* or could not be made */

    double largest_entry; /* of [A -I] */
    int64_t factorisation_work, fresh_nonzeros;
    Index updates;
};

static bool is_direct(const Factors *f) {
    return f->method >= UPDATE_STATIC_LU;
}

static bool updates_u(const Factors *f) {
    return f->method < UPDATE_PRODUCT_FORM && !f->is_void;
}

static void give_way(Factors *f, const char *cause) {
    if (f->log)
        log_warning(f->log, NOWHERE, "%s %s; going on with reid",
                    f->method == UPDATE_CG ? "cg" : "static-lu", cause);
    f->method = UPDATE_REID;
}

Factors *factors_new(const Matrix *a, UpdateMethod method, const Log *log) {
    Pool pool = {0};
    Factors *f = NEW(&pool, Factors, 1);
    if (!f)
        return NULL;
    *f = (Factors){.pool = pool,
                   .method = method,
                   .log = log,
                   .largest_entry = larger(1, max_norm(a->value, matrix_entries(a)))};
    _Static_assert(MOST_DIRECT_ROWS == 600, "the message names the limit");
    if (is_direct(f) && a->rows > MOST_DIRECT_ROWS)
        give_way(f, "takes at most 600 rows");
    if (lu_allocate(&f->lu, &f->pool, a->rows) &&
        elimination_allocate(&f->elimination, &f->lu, a) && surgery_allocate(&f->surgery, &f->lu) &&
        matrix_allocate(&f->products.entries, &f->pool, a->rows, 0, 0) &&
        (!is_direct(f) ||
         (direct_allocate(&f->direct, &f->pool, a->rows) && RESIZE(&f->pool, f->basic, a->rows))))
        return f;
    factors_free(f);
    return NULL;
}

void factors_free(Factors *f) {
    if (!f)
        return;
    Pool pool = f->pool;
    pool_free(&pool);
}

static bool follow_basis(Factors *f) {
    return direct_load(&f->direct, f->elimination.a, f->basic) &&
           (f->method == UPDATE_CG || static_lu_factorise(&f->direct));
}

bool factors_compute(Factors *f, Index *basic, Index *replaced, Watch *watch) {
    const int64_t before = f->lu.work;
    f->updates = f->products.entries.columns = 0;
    f->is_stale = f->is_void = false;
    if (!eliminate(&f->elimination, basic, replaced, watch))
        return false;
    f->factorisation_work = f->lu.work - before;
    if (is_direct(f))
        COPY(f->basic, basic, f->lu.size);
    if (is_direct(f) && !follow_basis(f))
        return false;
    f->fresh_nonzeros = factors_nonzeros(f);
    return true;
}

const Index *factors_compute_in_order(Factors *f, Index *basic, Index *replaced, Watch *watch) {
    Elimination *const e = &f->elimination;
    const Index size = f->lu.size;
    Index *const former = e->queue, *const unordered = e->sum; /* idle once the pivots are found */
    const bool reorders = !is_direct(f);
    e->former_position = reorders ? former : NULL;
    const bool done = factors_compute(f, basic, replaced, watch);
    e->former_position = NULL;
    if (!done)
        return NULL;
    COPY(unordered, basic, size);
    for (Index p = 0; p < size; p++) {
        former[p] = reorders ? former[p] : p;
        basic[p] = unordered[former[p]];
    }
    return former;
}

void factors_limit_work(Factors *f, int64_t work) {
    f->elimination.work_limit = work;
}

void factors_set_least_pivot(Factors *f, double size) {
    f->elimination.least_pivot = size > 0 ? size : SINGULAR_PIVOT;
}

bool factors_tighten(Factors *f) {
    const double old = f->elimination.threshold;
    f->elimination.threshold = smaller(3 * old, STRICTEST_THRESHOLD);
    return f->elimination.threshold > old;
}

/* False if the method has given way, and L and U are to solve instead. Without those the result is
 * zero, and the next update asks for new factors. */
static bool solve_directly(Factors *f, Vector *v, bool transposed) {
    if (is_direct(f)) {
        (f->method == UPDATE_CG ? conjugate_gradients_solve : static_lu_solve)(&f->direct, v->value,
                                                                               transposed);
        if (direct_accept(&f->direct, v, transposed))
            return true;
        give_way(f, "leaves too large a residual");
        Index replaced = 0;
        f->is_void = !eliminate(&f->elimination, f->basic, &replaced, NULL);
        f->is_stale = true;
    }
    if (f->is_void)
        vector_clear(v);
    return f->is_void;
}

static void ftran(Factors *f, Vector *v, bool is_entering) {
    if (solve_directly(f, v, false))
        return;
    lu_ftran(&f->lu, v, is_entering);
    if (f->products.entries.columns > 0)
        product_form_ftran(&f->products, &f->lu, v);
}

static void btran(Factors *f, Vector *v, bool is_leaving) {
    if (solve_directly(f, v, true))
        return;
    if (f->products.entries.columns > 0)
        product_form_btran(&f->products, &f->lu, v);
    lu_btran(&f->lu, v, is_leaving);
}

void factors_ftran(Factors *f, Vector *v) {
    ftran(f, v, false);
}

void factors_btran(Factors *f, Vector *v) {
    btran(f, v, false);
}

void factors_ftran_entering(Factors *f, Vector *column) {
    ftran(f, column, true);
}

void factors_ftran_entering_with(Factors *f, Vector *column, Vector *other) {
    if (updates_u(f) && expects_dense(column) && expects_dense(other)) {
        lu_ftran_pair(&f->lu, column, other);
        return;
    }
    ftran(f, column, true);
    ftran(f, other, false);
}

void factors_btran_leaving(Factors *f, Index position, Vector *row) {
    vector_clear(row);
    vector_push(row, position, 1);
    btran(f, row, true);
}

void factors_prepare_entering(Factors *f, Vector *column, Index position, double pivot) {
    if (!updates_u(f)) {
        factors_ftran_entering(f, column);
        return;
    }
    lu_find_spike(&f->lu, column);
    vector_push(column, position, pivot);
}

void factors_prepare_leaving(Factors *f, Index position, Vector *row) {
    vector_clear(row);
    vector_push(row, position, 1);
    if (updates_u(f))
        lu_find_multipliers(&f->lu, row);
    else
        btran(f, row, true);
}

static UpdateResult update_u(Factors *f, Index position, double pivot) {
    static bool (*const UPDATES[])(Surgery *) = {update_by_reid, update_by_forrest_tomlin,
                                                 update_by_bartels_golub};
    surgery_open(&f->surgery, position);
    if (!UPDATES[f->method](&f->surgery) || !lu_reserve_chains(&f->lu))
        return UPDATE_NO_MEMORY;
    const bool agrees = fabs(f->surgery.determinant_ratio - pivot) < DETERMINANT_TOLERANCE * pivot;
    const bool bounded = f->surgery.largest <= LARGEST_GROWTH * f->largest_entry;
    return agrees && bounded ? UPDATE_DONE : UPDATE_UNSTABLE;
}

UpdateResult factors_update(Factors *f, Index position, Index entering, const Vector *column) {
    const double pivot = fabs(column->value[position]);
    f->updates++;
    if (f->is_stale || !(pivot >= SINGULAR_PIVOT))
        return UPDATE_UNSTABLE;
    if (f->method < UPDATE_PRODUCT_FORM)
        return update_u(f, position, pivot);
    if (is_direct(f))
        f->basic[position] = entering;
    const bool done = is_direct(f) ? follow_basis(f)
                                   : product_form_append(&f->products, &f->lu, position, column,
                                                         &f->surgery.packed_row);
    return done ? UPDATE_DONE : UPDATE_NO_MEMORY;
}

/* If the extra cost of a solve grows linearly with the updates, the mean cost of an iteration is
 * least when the extra costs so far equal the cost of starting afresh. */
bool factors_worn(const Factors *f, int64_t other_work) {
    const Lu *lu = &f->lu;
    const Index most = index_max(MOST_UPDATES, lu->size / ROWS_PER_UPDATE);
    return f->updates >= (is_direct(f) ? MOST_DIRECT_UPDATES : most) ||
           factors_nonzeros(f) > MOST_GROWTH * f->fresh_nonzeros + other_work / 8 ||
           f->lu.update_work > f->factorisation_work + other_work;
}

void factors_pivot(const Factors *f, Index step, Index *row, Index *position) {
    *row = f->lu.row_of_node[f->lu.pivot[step].node];
    *position = f->lu.pivot[step].position;
}

UpdateMethod factors_method(const Factors *f) {
    return f->method;
}

Index factors_updates(const Factors *f) {
    return f->updates;
}

int64_t factors_nonzeros(const Factors *f) {
    const Lu *lu = &f->lu;
    if (is_direct(f))
        return matrix_entries(f->method == UPDATE_CG ? &f->direct.b : &f->direct.factors);
    return matrix_entries(&f->products.entries) + lu->size + lu->u_entries +
           matrix_entries(&lu->l_columns) + matrix_entries(&lu->etas.entries);
}

int64_t factors_work(const Factors *f) {
    return f->lu.work + f->direct.work;
}
