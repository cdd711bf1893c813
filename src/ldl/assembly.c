#include "ldl/factors.h"

/* Columns are dealt out to the tasks in groups, so each entry is summed by one task, in the order
 * of the children. */
enum { GROUP_SHIFT = 4, SHARED_SIZE = 300 };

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
        const Index end = is_for_task(a, delayed + j, task) ? an->entry_start[variable + 1] : 0;
        for (Index k = an->entry_start[variable]; k < end; k++)
            column[an->entry_row[k]] += a->ldl->values[an->entry_source[k]];
    }
    const Index *map = a->maps;
    for (Index c = a->plan->first_child; c != NONE; c = an->front[c].next_sibling) {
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
    Team *const team = front_size(front) >= SHARED_SIZE ? worker->workshop.team : NULL;
    Assembly assembly = {ldl, plan, front, worker->map, team_size(team)};
    team_run(team, assembly.tasks, assemble_columns, &assembly);
    return true;
}
