#include "barrier/system.h"

/* Keeps the diagonal entry of a fixed column finite. */
#define LEAST_THETA 1e-30

/* Each diagonal entry grows by this fraction, a little more than its rounding error. */
#define REGULARISATION 1e-15

/* Without its kept columns a row may be empty or dependent, and there is no pivoting. So its
 * diagonal entry gets this fraction of what they would add, which conjugate gradients take out
 * again. */
#define KEPT_REGULARISATION 1e-14

/* Counted work: for each entry or line of A, and for each entry of the system. */
enum { LOADING_WORK = 5, ENTRY_WORK = 12 };

/* The assembly is cut into tasks of about so many products, and at most so many. */
enum { TASK_PRODUCTS = 20000, MOST_TASKS = 256 };

double system_building_work(const Matrix *a, double products, double entries) {
    return LOADING_WORK * ((double)matrix_entries(a) + a->rows + a->columns) + products +
           ENTRY_WORK * entries;
}

/* A row's products with later rows are those with the tails of its columns. */
static bool list_column(System *s, Index i, Index *seen, Index *capacity) {
    Matrix *const k = &s->matrix;
    const Matrix *by_row = &s->a->by_row;
    if (!RESERVE(&s->pool, k->index, *capacity, k->start[i] + (int64_t)k->rows + 1))
        return false;
    Index *const index = k->index, count = k->start[i];
    index[count++] = seen[i] = i;
    for (Index at = by_row->start[i]; at < by_row->start[i + 1]; at++) {
        const Index place = s->place[by_row->index[at]];
        if (place != NONE) {
            index[count++] = place;
            continue;
        }
        const Slice tail = two_way_tail(s->a, at);
        for (Index t = 1; t < tail.count; t++) {
            index[count] = tail.index[t];
            count += seen[tail.index[t]] != i;
            seen[tail.index[t]] = i;
        }
        s->products += tail.count;
    }
    k->start[i + 1] = count;
    return true;
}

static bool find_pattern(System *s, Index *seen, Watch *watch) {
    Matrix *const k = &s->matrix;
    Index capacity = 0;
    fill_indices(seen, s->rows, NONE);
    for (Index i = 0; i < s->rows; i++) {
        if (!list_column(s, i, seen, &capacity) || (i % 256 == 0 && watch_expired(watch)))
            return false;
    }
    watch->work += (int64_t)system_building_work(&s->a->by_column, s->products, k->start[s->rows]);
    if (!RESIZE(&s->pool, k->index, (int64_t)k->start[s->rows] + s->kept))
        return false;
    for (Index i = s->rows; i < k->columns; i++) {
        k->index[k->start[i]] = i;
        k->start[i + 1] = k->start[i] + 1;
    }
    return true;
}

bool system_build(System *s, const TwoWay *both, Index longest, Watch *watch) {
    const Matrix *a = &both->by_column;
    *s = (System){.a = both, .rows = a->rows};
    s->place = NEW(&s->pool, Index, a->columns);
    Index *const seen = NEW(&s->pool, Index, a->rows);
    if (s->pool.failed)
        return false;
    for (Index j = 0; j < a->columns; j++)
        s->place[j] = matrix_column(a, j).count > longest ? a->rows + s->kept++ : NONE;
    const bool done =
        matrix_allocate(&s->matrix, &s->pool, a->rows + s->kept, a->rows + s->kept, 0) &&
        find_pattern(s, seen, watch);
    pool_release(&s->pool, seen);
    return done;
}

void system_free(System *s) {
    analysis_free(s->analysis);
    pool_free(&s->pool);
    *s = (System){0};
}

bool system_prepare(System *s, const Team *team) {
    s->sums = NEW(&s->pool, double, (int64_t)team_size(team) * s->rows);
    return RESIZE(&s->pool, s->matrix.value, matrix_entries(&s->matrix));
}

typedef struct {
    const System *system;
    const double *theta;
    double delta;
    Index tasks;
} Assembly;

/* Sums the products of row i with the later rows. Returns what the kept columns would add to the
 * diagonal. */
static inline double sum_products(const System *s, Index i, const double *theta, double *sum) {
    const Matrix *by_row = &s->a->by_row;
    double diagonal = theta[by_row->rows + i], kept_part = 0;
    for (Index at = by_row->start[i]; at < by_row->start[i + 1]; at++) {
        const Index j = by_row->index[at];
        const double multiple = theta[j] * by_row->value[at];
        if (s->kept > 0 && s->place[j] != NONE) {
            kept_part += multiple * by_row->value[at];
            continue;
        }
        const Slice tail = two_way_tail(s->a, at);
        diagonal += multiple * by_row->value[at];
        slice_add((Slice){tail.count - 1, tail.index + 1, tail.value + 1}, multiple, sum);
    }
    sum[i] = diagonal;
    return kept_part;
}

/* The kept columns' entries stand in the pattern in the order of the row. */
static void assemble_column(const Assembly *a, Index i, double *sum) {
    const System *s = a->system;
    const Matrix *k = &s->matrix;
    const Slice row = matrix_column(&s->a->by_row, i);
    const double kept_part = sum_products(s, i, a->theta, sum);
    sum[i] += a->delta + REGULARISATION * sum[i] + KEPT_REGULARISATION * kept_part;
    for (Index at = k->start[i], next = 0; at < k->start[i + 1]; at++) {
        if (k->index[at] < s->rows) {
            k->value[at] = sum[k->index[at]];
            sum[k->index[at]] = 0;
            continue;
        }
        while (s->place[row.index[next]] == NONE)
            next++;
        k->value[at] = row.value[next++];
    }
}

static Index share_of(Index count, Index task, Index tasks) {
    return (Index)((int64_t)count * task / tasks);
}

static void assemble_columns(void *context, Index task, int worker) {
    const Assembly *a = context;
    const System *s = a->system;
    const Index end = share_of(s->rows, task + 1, a->tasks), n = s->a->by_column.columns;
    for (Index i = share_of(s->rows, task, a->tasks); i < end; i++)
        assemble_column(a, i, s->sums + (ptrdiff_t)worker * s->rows);
    for (Index j = share_of(n, task, a->tasks), last = share_of(n, task + 1, a->tasks);
         s->kept > 0 && j < last; j++)
        if (s->place[j] != NONE)
            s->matrix.value[s->matrix.start[s->place[j]]] = -1 / larger(a->theta[j], LEAST_THETA);
}

void system_assemble(const System *s, const double *theta, double delta, Team *team) {
    const double products = s->products + 4.0 * matrix_entries(&s->a->by_row);
    Assembly a = {s, theta, delta, (Index)clamp(products / TASK_PRODUCTS, 1, MOST_TASKS)};
    team_run(team, a.tasks, assemble_columns, &a);
}
