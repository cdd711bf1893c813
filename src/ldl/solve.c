/* Solves with the symmetric factors, and their inertia. */
#include "base/sweep.h"
#include "ldl/factors.h"
#include "ldl/panel.h"

/* Copies a front's part of x into `local`, and returns its size. */
static inline Index gather(const Factor *factor, const FrontPlan *plan, const double *x,
                           double *local) {
    for (Index k = 0; k < factor->summed; k++)
        local[k] = x[factor->variable[k]];
    for (Index k = 0; k < plan->border; k++)
        local[factor->summed + k] = x[plan->rows[plan->pivots + k]];
    return factor->summed + plan->border;
}

static inline void divide_by_diagonal(const Factor *factor, const Diagonal *diagonal,
                                      double *local) {
    for (Index k = 0; k < factor->eliminated; k++) {
        const Diagonal d = diagonal[factor->variable[k]];
        const double own = local[k];
        local[k] = d.inverse * own;
        if (d.coupling == 0)
            continue;
        local[k] += d.inverse_coupling * local[k + 1];
        local[k + 1] =
            d.inverse_coupling * own + diagonal[factor->variable[k + 1]].inverse * local[k + 1];
        k++;
    }
}

static void thin_forwards(const Ldl *ldl, const FrontPlan *plan, double *local) {
    const double *l = ldl->panels + plan->offset;
    const Index *start = plan->column_start, p = plan->pivots;
    double *const x = ldl->solution;
    COPY(local, x + plan->first, p);
    ZERO(local + p, plan->border);
    for (Index j = 0; j < p; j++) {
        const double value = local[j];
        x[plan->first + j] = value * l[start[j]];
        for (Index at = start[j] + 1; at < start[j + 1]; at++)
            local[plan->row[at]] -= value * l[at];
    }
    for (Index k = p; k < p + plan->border; k++)
        x[plan->rows[k]] += local[k];
}

static void thin_backwards(const Ldl *ldl, const FrontPlan *plan, double *local) {
    const double *l = ldl->panels + plan->offset;
    const Index *start = plan->column_start, p = plan->pivots;
    double *const x = ldl->solution;
    for (Index k = p; k < p + plan->border; k++)
        local[k] = x[plan->rows[k]];
    for (Index j = p - 1; j >= 0; j--) {
        double value = x[plan->first + j];
        for (Index at = start[j + 1] - 1; at > start[j]; at--)
            value -= l[at] * local[plan->row[at]];
        x[plan->first + j] = local[j] = value;
    }
}

/* One front's part of x = D^-1 L^-1 x. */
static void solve_forwards(const Ldl *ldl, Index f, double *local, Team *team) {
    const FrontPlan *plan = &ldl->analysis->front[f];
    if (plan->is_thin) {
        thin_forwards(ldl, plan, local);
        return;
    }
    const Factor *factor = &ldl->factor[f];
    double *const x = ldl->solution;
    const Index size = gather(factor, plan, x, local);
    panel_solve_forwards((Panel){factor->panel, size, factor->eliminated}, local, team);
    divide_by_diagonal(factor, ldl->diagonal, local);
    for (Index k = 0; k < factor->summed; k++)
        x[factor->variable[k]] = local[k];
    for (Index k = 0; k < plan->border; k++)
        x[plan->rows[plan->pivots + k]] = local[factor->summed + k];
}

/* One front's part of x = L'^-1 x. */
static void solve_backwards(const Ldl *ldl, Index f, double *local, Team *team) {
    const FrontPlan *plan = &ldl->analysis->front[f];
    if (plan->is_thin) {
        thin_backwards(ldl, plan, local);
        return;
    }
    const Factor *factor = &ldl->factor[f];
    const Index size = gather(factor, plan, ldl->solution, local);
    panel_solve_backwards((Panel){factor->panel, size, factor->eliminated}, local, team);
    for (Index k = 0; k < factor->eliminated; k++)
        ldl->solution[factor->variable[k]] = local[k];
}

static void solve_part_forwards(void *context, Index task, int worker) {
    const Ldl *ldl = context;
    const Part part = ldl->analysis->solving.part[task];
    for (Index f = part.first; f < part.end; f++)
        solve_forwards(ldl, f, ldl->workers[worker].local, NULL);
}

static void solve_part_backwards(void *context, Index task, int worker) {
    const Ldl *ldl = context;
    const Part part = ldl->analysis->solving.part[task];
    for (Index f = part.end - 1; f >= part.first; f--)
        solve_backwards(ldl, f, ldl->workers[worker].local, NULL);
}

static void solve_in_order(Ldl *ldl) {
    const Analysis *an = ldl->analysis;
    const Partition *partition = &an->solving;
    double *const x = ldl->solution, *const slot = x + an->size;
    ZERO(slot, an->slots);
    team_run(ldl->team, partition->count, solve_part_forwards, ldl);
    for (Index k = 0; k < an->slots; k++)
        x[an->slot_row[k]] += slot[k];
    for (Index k = 0; k < partition->top_count; k++)
        solve_forwards(ldl, partition->top[k], ldl->workers[0].local, ldl->team);
    for (Index k = partition->top_count - 1; k >= 0; k--)
        solve_backwards(ldl, partition->top[k], ldl->workers[0].local, ldl->team);
    for (Index k = 0; k < an->slots; k++)
        slot[k] = x[an->slot_row[k]];
    team_run(ldl->team, partition->count, solve_part_backwards, ldl);
}

typedef struct {
    const Index *place;
    const double *from;
    double *to;
} Permutation;

static void permute(const void *context, Stretch stretch, Totals *totals) {
    (void)totals;
    const Permutation p = *(const Permutation *)context;
    for (Index k = stretch.first; k < stretch.end; k++)
        p.to[k] = p.from[p.place[k]];
}

void ldl_solve(Ldl *ldl, double *b) {
    const Analysis *an = ldl->analysis;
    sweep(ldl->team, an->size, an->size, permute, &(Permutation){an->order, b, ldl->solution});
    solve_in_order(ldl);
    sweep(ldl->team, an->size, an->size, permute, &(Permutation){an->step_of, ldl->solution, b});
}

static void count_sign(Inertia *inertia, double eigenvalue) {
    inertia->positive += eigenvalue > 0;
    inertia->negative += eigenvalue < 0;
    inertia->zero += eigenvalue == 0;
}

/* A block has eigenvalues of both signs if its determinant is negative, and else of its diagonal's.
 */
Inertia ldl_inertia(const Ldl *ldl) {
    Inertia inertia = {0};
    for (const Factor *factor = ldl->factor; factor < ldl->factor + ldl->analysis->front_count;
         factor++) {
        const FrontPlan *plan = &ldl->analysis->front[factor - ldl->factor];
        for (Index j = 0; plan->is_thin && j < plan->pivots; j++)
            count_sign(&inertia, ldl->diagonal[plan->first + j].value);
        inertia.delays += factor->summed - factor->eliminated;
        for (Index k = 0; k < factor->eliminated; k++) {
            const Diagonal d = ldl->diagonal[factor->variable[k]];
            if (d.coupling == 0) {
                count_sign(&inertia, d.value);
                continue;
            }
            const bool definite =
                d.value * ldl->diagonal[factor->variable[++k]].value > square(d.coupling);
            count_sign(&inertia, definite ? d.value : 1);
            count_sign(&inertia, definite ? d.value : -1);
            inertia.blocks++;
        }
    }
    return inertia;
}
