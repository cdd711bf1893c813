#include "ldl/factors.h"

/* Columns are dealt out to the tasks in groups, so each entry is summed by one task, in the order
 * of the children. */
enum { GROUP_SHIFT = 4 };

/* The rows of a thin column whose places are looked up together. */
enum { BATCH = 256 };

typedef struct {
    const Ldl *ldl;
    const FrontPlan *plan;
    const Front *front;
    const Index *maps; /* of the children, one after another */
    Index tasks;
} Assembly;

static bool is_for_task(const Assembly *a, Index column, Index task) {
    return a->tasks == 1 || (column >> GROUP_SHIFT) % a->tasks == task;
}

/* The diagonal entry of a column of the front. */
static double *diagonal_of(const Front *f, Index j) {
    return j < f->summed ? front_column(f, j) + j
                         : f->contribution + (ptrdiff_t)(j - f->summed) * (f->border + 1);
}

/* Adds the lower part of a child's column, given from its diagonal on. */
static inline void add_column(const Front *f, const double *column, const Index *map, Index count) {
    const Index j = map[0];
    double *const target = diagonal_of(f, j);
    for (Index i = 0; i < count; i++)
        target[map[i] - j] += column[i];
}

static void add_child(const Assembly *a, Index child, const Index *map, Index task) {
    const Factor *factor = &a->ldl->factor[child];
    const Index border = a->ldl->analysis->front[child].border,
                delayed = factor->summed - factor->eliminated;
    const ptrdiff_t size = factor->summed + border;
    for (Index j = 0; j < delayed; j++)
        if (is_for_task(a, map[j], task))
            add_column(a->front, factor->panel + (factor->eliminated + j) * (size + 1), map + j,
                       delayed + border - j);
    const double *contribution = factor->stack->value + factor->offset;
    for (Index j = 0; j < border; j++)
        if (is_for_task(a, map[delayed + j], task))
            add_column(a->front, contribution + (ptrdiff_t)j * (border + 1), map + delayed + j,
                       border - j);
}

/* Subtracts d l l' for the part l of a thin column from `first` to `end`, in the rows of one batch.
 */
static inline void subtract_batch(const Assembly *a, const FrontPlan *thin, double d, Index first,
                                  Index batch, Index end, Index task) {
    const double *l = a->ldl->panels + thin->offset;
    Index place[BATCH];
    for (Index at = batch; at < end; at++)
        place[at - batch] = thin->in_parent[thin->row[at] - thin->pivots];
    for (Index at = first; at < end; at++) {
        const Index j = thin->in_parent[thin->row[at] - thin->pivots];
        if (!is_for_task(a, j, task))
            continue;
        double *const target = diagonal_of(a->front, j);
        const double multiple = d * l[at];
        for (Index k = index_max(at, batch); k < end; k++)
            target[place[k - batch] - j] -= multiple * l[k];
    }
}

static void add_thin_child(const Assembly *a, const FrontPlan *thin, Index task) {
    for (Index j = 0; j < thin->pivots; j++) {
        const Index end = thin->column_start[j + 1];
        Index first = thin->column_start[j] + 1;
        while (first < end && thin->row[first] < thin->pivots)
            first++;
        for (Index batch = first; batch < end; batch += BATCH)
            subtract_batch(a, thin, a->ldl->diagonal[thin->first + j].value, first, batch,
                           index_min(batch + BATCH, end), task);
    }
}

/* The kernel works on whole tiles, so a column is cleared from a strip above its diagonal. */
static void assemble_columns(void *context, Index task, int worker) {
    (void)worker;
    const Assembly *a = context;
    const Analysis *an = a->ldl->analysis;
    const Front *f = a->front;
    const Index delayed = f->summed - a->plan->pivots;
    for (Index j = 0; j < front_size(f); j++) {
        const Index above = index_min(j < f->summed ? j : j - f->summed, STRIP);
        if (is_for_task(a, j, task))
            ZERO(diagonal_of(f, j) - above, above + front_size(f) - j);
    }
    for (Index j = 0; j < a->plan->pivots; j++) {
        const Index variable = a->plan->first + j;
        double *const column = front_column(f, delayed + j) + delayed;
        if (!is_for_task(a, delayed + j, task))
            continue;
        for (Index k = an->entry_start[variable]; k < an->entry_start[variable + 1]; k++)
            column[an->entry_row[k]] += a->ldl->values[an->entry_source[k]];
        set_zero_level(a->ldl, variable, column[j]);
    }
    const Index *map = a->maps;
    for (Index c = a->plan->first_child; c != NONE; c = an->front[c].next_sibling) {
        if (an->front[c].is_thin) {
            add_thin_child(a, &an->front[c], task);
            continue;
        }
        add_child(a, c, map, task);
        map += a->ldl->factor[c].summed - a->ldl->factor[c].eliminated + an->front[c].border;
    }
}

bool assemble_front(const Ldl *ldl, Index front_number, Worker *worker, const Front *front) {
    const Analysis *an = ldl->analysis;
    const FrontPlan *plan = &an->front[front_number];
    const Index delayed = front->summed - plan->pivots;
    Index mapped = 0, placed = 0;
    for (Index c = plan->first_child; c != NONE; c = an->front[c].next_sibling) {
        const Factor *child = &ldl->factor[c];
        if (an->front[c].is_thin)
            continue;
        if (!RESERVE(&worker->pool, worker->map, worker->map_capacity,
                     (int64_t)mapped + child->summed + an->front[c].border))
            return false;
        for (Index k = child->eliminated; k < child->summed; k++) {
            front->variable[placed] = child->variable[k];
            worker->map[mapped++] = placed++;
        }
        for (Index k = 0; k < an->front[c].border; k++)
            worker->map[mapped++] = delayed + an->front[c].in_parent[k];
    }
    COPY(front->variable + delayed, plan->rows, plan->pivots);
    Team *const team = front_size(front) >= SHARED_FRONT ? worker->workshop.team : NULL;
    Assembly assembly = {ldl, plan, front, worker->map, team_size(team)};
    team_run(team, assembly.tasks, assemble_columns, &assembly);
    return true;
}
