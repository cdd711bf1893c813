#include "solve/sifting.h"

/* The working set takes in so many columns for each row at a time, and at least LEAST_INTAKE. It is
 * thinned when it holds more than so many intakes. */
#define INTAKE_PER_ROW 1.0
#define MOST_INTAKES 4
enum { LEAST_INTAKE = 200 };

/* The columns outside the working set rest at the bounds that their statuses name. */
typedef struct {
    Pool pool;
    Job *job;
    const Lp *lp;
    Solution *whole;
    bool *is_working; /* by column */
    double *length;   /* by column */
    Ranking ranking;  /* by column */
    Index intake;

    Lp part;
    Index *origin; /* of each column of the part */
    BasisStatus *resting;
} Sieve;

static void lift(const void *transformation, const Solution *part, Solution *whole) {
    const Sieve *sieve = transformation;
    const Index n = sieve->lp->a.columns, m = sieve->lp->a.rows, working = sieve->part.a.columns;
    COPY(whole->basis, sieve->resting, n);
    for (Index k = 0; k < working; k++) {
        whole->basis[sieve->origin[k]] = part->basis[k];
        whole->value[sieve->origin[k]] = part->value[k];
    }
    COPY(whole->basis + n, part->basis + working, m);
    COPY(whole->dual + n, part->dual + working, m);
    COPY(whole->ray + n, part->ray + working, m);
    whole->status = part->status;
    solution_complete(whole, sieve->lp);
}

static void rest_column(const Sieve *sieve, Index j, Lp *part) {
    const Lp *lp = sieve->lp;
    const double value = nonbasic_value(lp->lower[j], lp->upper[j], sieve->resting[j]);
    if (value == 0)
        return;
    slice_add(matrix_column(&lp->a, j), -value, part->lower + part->a.columns);
    slice_add(matrix_column(&lp->a, j), -value, part->upper + part->a.columns);
    part->constant += lp->cost[j] * value;
}

static bool build_part(Sieve *sieve) {
    const Lp *lp = sieve->lp;
    const Index n = lp->a.columns, m = lp->a.rows;
    Lp *const part = &sieve->part;
    Index count = 0, entries = 0;
    for (Index j = 0; j < n; j++) {
        sieve->origin[count] = j;
        count += sieve->is_working[j];
        entries += sieve->is_working[j] ? matrix_column(&lp->a, j).count : 0;
    }
    lp_free(part);
    if (!lp_allocate(part, m, count, entries))
        return false;
    part->maximise = lp->maximise;
    part->constant = lp->constant;
    COPY(part->lower + count, lp->lower + n, m);
    COPY(part->upper + count, lp->upper + n, m);
    COPY(sieve->resting, sieve->whole->basis, n);
    for (Index k = 0; k < count; k++) {
        const Index j = sieve->origin[k];
        const Slice column = matrix_column(&lp->a, j);
        COPY(part->a.index + part->a.start[k], column.index, column.count);
        COPY(part->a.value + part->a.start[k], column.value, column.count);
        part->a.start[k + 1] = part->a.start[k] + column.count;
        part->cost[k] = lp->cost[j];
        part->lower[k] = lp->lower[j];
        part->upper[k] = lp->upper[j];
    }
    for (Index j = 0; j < n; j++)
        if (!sieve->is_working[j])
            rest_column(sieve, j, part);
    return true;
}

static bool solve_part(Sieve *sieve, Route route) {
    Job *const job = sieve->job;
    const Lp *part = &sieve->part;
    const Stage stage = {job->stage, sieve->lp, lift, sieve, 1};
    Answer answer = {0};
    bool done = build_part(sieve) && solution_allocate(&answer.solution, part);
    if (done) {
        for (Index k = 0; k < part->a.columns; k++)
            answer.solution.basis[k] = sieve->whole->basis[sieve->origin[k]];
        COPY(answer.solution.basis + part->a.columns, sieve->whole->basis + sieve->lp->a.columns,
             part->a.rows);
        job->stage = &stage;
        done = solve_by_simplex(job, part, route, START_FROM_BASIS, &answer);
        job->stage = stage.outer;
    }
    if (done)
        lift(sieve, &answer.solution, sieve->whole);
    log_note(job->run.log, SPLP_LOG_INTERNALS, "sifting %d columns: %s %.10g ", part->a.columns,
             splp_status_name(answer.solution.status), answer.solution.objective);
    solution_free(&answer.solution);
    return done;
}

/* What a column outside the working set would gain: objective, or feasibility if there is none. */
static double attraction(const Sieve *sieve, Index j) {
    const Solution *whole = sieve->whole;
    const Lp *lp = sieve->lp;
    const double price = whole->status == SPLP_INFEASIBLE
                             ? -slice_dot(matrix_column(&lp->a, j), whole->ray + lp->a.columns)
                             : lp_sense(lp) * whole->dual[j];
    return dual_violation(whole->basis[j], price);
}

/* Moves up to `count` columns of the greatest merit into or out of the working set. */
static Index move_best(Sieve *sieve, Index count, bool working) {
    ranking_touch_all(&sieve->ranking);
    for (Index moved = 0; moved < count; moved++) {
        const Index j = ranking_best(&sieve->ranking);
        if (j == NONE)
            return moved;
        sieve->is_working[j] = working;
        ranking_set(&sieve->ranking, j, 0);
    }
    return count;
}

static Index take_in(Sieve *sieve) {
    float *const merits = ranking_merits(&sieve->ranking);
    for (Index j = 0; j < sieve->lp->a.columns; j++)
        merits[j] = sieve->is_working[j]
                        ? 0
                        : merit_of(attraction(sieve, j), 0.01 * sieve->job->options->tolerance,
                                   sieve->length[j]);
    return move_best(sieve, sieve->intake, true);
}

static void thin_out(Sieve *sieve) {
    float *const merits = ranking_merits(&sieve->ranking);
    for (Index j = 0; j < sieve->lp->a.columns; j++)
        merits[j] = sieve->is_working[j]
                        ? merit_of(fabs(sieve->whole->dual[j]), sieve->job->options->tolerance,
                                   sieve->length[j])
                        : 0;
    move_best(sieve, sieve->part.a.columns - (Index)(MOST_INTAKES * sieve->intake), false);
}

/* The basic columns, and for each row the column that is cheapest for its length. */
static bool choose_first_set(Sieve *sieve) {
    const Lp *lp = sieve->lp;
    Index *const cheapest = NEW(&sieve->pool, Index, lp->a.rows);
    double *const price = NEW(&sieve->pool, double, lp->a.rows);
    if (sieve->pool.failed)
        return false;
    fill_doubles(price, lp->a.rows, INFINITY);
    for (Index j = 0; j < lp->a.columns; j++) {
        const Slice column = matrix_column(&lp->a, j);
        sieve->length[j] = 1e-30;
        for (Index k = 0; k < column.count; k++)
            sieve->length[j] += square(column.value[k]);
        sieve->is_working[j] = sieve->whole->basis[j] == SPLP_BASIC;
        const double unit_price =
            lp_sense(lp) * lp->cost[j] / sqrt(sieve->length[j] * column.count);
        for (Index k = 0; k < column.count; k++) {
            if (unit_price < price[column.index[k]]) {
                price[column.index[k]] = unit_price;
                cheapest[column.index[k]] = j;
            }
        }
    }
    for (Index i = 0; i < lp->a.rows; i++)
        if (price[i] < INFINITY)
            sieve->is_working[cheapest[i]] = true;
    return true;
}

/* Columns leave only after a strict gain, so no working set comes back. */
static bool run(Sieve *sieve) {
    const Solution *whole = sieve->whole;
    double best = INFINITY;
    for (Route route = ROUTE_DUAL;;
         route = whole->status == SPLP_OPTIMAL ? ROUTE_PRIMAL : ROUTE_DUAL) {
        if (!solve_part(sieve, route))
            return false;
        if (whole->status != SPLP_OPTIMAL && whole->status != SPLP_INFEASIBLE)
            return true;
        const double objective = lp_sense(sieve->lp) * whole->objective;
        if (whole->status == SPLP_OPTIMAL && objective + 1e-9 * (1 + fabs(objective)) < best) {
            best = objective;
            thin_out(sieve);
        }
        if (take_in(sieve) == 0)
            return true;
    }
}

bool sift(Job *job, const Lp *lp, Start start, Solution *solution) {
    const Index n = lp->a.columns;
    Sieve sieve = {.job = job,
                   .lp = lp,
                   .whole = solution,
                   .intake = index_max(LEAST_INTAKE, (Index)(INTAKE_PER_ROW * lp->a.rows))};
    sieve.is_working = NEW(&sieve.pool, bool, n);
    sieve.length = NEW(&sieve.pool, double, n);
    sieve.origin = NEW(&sieve.pool, Index, n + 1);
    sieve.resting = NEW(&sieve.pool, BasisStatus, n);
    if (start == START_COLD)
        set_logical_basis(lp, solution->basis);
    for (Index j = 0; j < n; j++)
        if (solution->basis[j] != SPLP_BASIC)
            solution->basis[j] = nonbasic_status(lp->lower[j], lp->upper[j], solution->basis[j]);
    const bool done =
        ranking_allocate(&sieve.ranking, &sieve.pool, n) && choose_first_set(&sieve) && run(&sieve);
    lp_free(&sieve.part);
    pool_free(&sieve.pool);
    return done;
}
