/* Sifting (Bixby, Gregory, Lustig, Marsten and Shanno 1992), for an LP with far more columns than
 * rows: solve on a working set of columns, price the rest, bring in the best, and repeat. */
#include "portfolio/methods.h"
#include "portfolio/origin.h"
#include "portfolio/simplex_forecast.h"

/* Columns for each row, below which the working set would be most of the LP. */
#define LEAST_WIDTH 5.0

/* Sifting wants a working set that is soon feasible, as in covering. If all rows are equations, its
 * work is guessed to be so many times as much. */
#define EQUATION_PENALTY 100.0

/* The later working sets are expected to take this multiple of the work so far. */
#define LATER_SETS 2.5

/* The working set takes in so many columns for each row at a time, and at least LEAST_INTAKE. It is
 * thinned when it holds more than so many intakes. */
#define INTAKE_PER_ROW 1.0
#define MOST_INTAKES 4
enum { LEAST_INTAKE = 200 };

/* Pricing the whole LP and building a part take about as long as so many passes over it. */
enum { PRICING_PASSES = 3 };

/* The columns outside the working set rest at the bounds that their statuses name. */
typedef struct {
    Pool pool;
    Workplace at;
    const Lp *lp;     /* scaled */
    Solution whole;   /* as of the last working set that was solved */
    bool *is_working; /* by column */
    double *length;   /* by column */
    Ranking ranking;  /* by column */
    Index intake;
    double best;      /* objective */
    Index attractive; /* columns, at the last pricing */
    int rounds;

    Lp part;
    Index *origin; /* of each column of the part */
    SimplexRun run;
} Sieve;

static void lift_basis(const Sieve *sieve, const BasisStatus *part, BasisStatus *whole) {
    const Index n = sieve->lp->a.columns, working = sieve->part.a.columns;
    if (whole != sieve->whole.basis)
        COPY(whole, sieve->whole.basis, n);
    for (Index k = 0; k < working; k++)
        whole[sieve->origin[k]] = part[k];
    COPY(whole + n, part + working, sieve->lp->a.rows);
}

/* The solution of the part, as one of the whole LP. */
static bool lift(Sieve *sieve, bool is_last, Solution *whole) {
    const Index n = sieve->lp->a.columns, m = sieve->lp->a.rows, working = sieve->part.a.columns;
    Solution part;
    const bool done =
        solution_allocate(&part, &sieve->part) && simplex_run_give(&sieve->run, is_last, &part);
    if (done) {
        lift_basis(sieve, part.basis, whole->basis);
        for (Index k = 0; k < working; k++)
            whole->value[sieve->origin[k]] = part.value[k];
        COPY(whole->dual + n, part.dual + working, m);
        COPY(whole->ray + n, part.ray + working, m);
        whole->status = part.status;
        whole->is_interior = false;
        solution_complete(whole, sieve->lp);
    }
    solution_free(&part);
    return done;
}

static void rest_column(const Sieve *sieve, Index j, Lp *part) {
    const Lp *lp = sieve->lp;
    const double value = nonbasic_value(lp->lower[j], lp->upper[j], sieve->whole.basis[j]);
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
    part->constant = lp->constant;
    COPY(part->lower + count, lp->lower + n, m);
    COPY(part->upper + count, lp->upper + n, m);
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

static bool open_part(Sieve *sieve, bool wants_dual) {
    const Lp *part = &sieve->part;
    const Mark earlier = sieve->run.earlier, later = sieve->run.later;
    simplex_run_free(&sieve->run);
    if (!build_part(sieve) || !simplex_run_open(&sieve->run, part, &sieve->at, NULL))
        return false;
    if (sieve->rounds++ > 0) {
        sieve->run.earlier = earlier;
        sieve->run.later = later;
        sieve->run.has_been_dual = true;
    }
    BasisStatus *const basis = NEW(&sieve->run.pool, BasisStatus, lp_variables(part));
    if (!basis)
        return false;
    for (Index k = 0; k < part->a.columns; k++)
        basis[k] = sieve->whole.basis[sieve->origin[k]];
    COPY(basis + part->a.columns, sieve->whole.basis + sieve->lp->a.columns, part->a.rows);
    simplex_load_basis(sieve->run.s, basis);
    return simplex_run_begin(&sieve->run, wants_dual);
}

/* What a column outside the working set would gain: objective, or feasibility if there is none. */
static double attraction(const Sieve *sieve, Index j) {
    const Solution *whole = &sieve->whole;
    const Lp *lp = sieve->lp;
    const double price = whole->status == SPLP_INFEASIBLE
                             ? -slice_dot(matrix_column(&lp->a, j), whole->ray + lp->a.columns)
                             : whole->dual[j];
    return dual_violation(whole->basis[j], price);
}

/* Moves up to `count` columns of the greatest merit into or out of the working set. */
static void move_best(Sieve *sieve, Index count, bool working) {
    ranking_touch_all(&sieve->ranking);
    for (Index j; count > 0 && (j = ranking_best(&sieve->ranking)) != NONE; count--) {
        sieve->is_working[j] = working;
        ranking_set(&sieve->ranking, j, 0);
    }
}

static void take_in(Sieve *sieve) {
    const double tolerance = 0.01 * sieve->at.task->settings.simplex.tolerance;
    float *const merits = ranking_merits(&sieve->ranking);
    sieve->attractive = 0;
    for (Index j = 0; j < sieve->lp->a.columns; j++) {
        merits[j] =
            sieve->is_working[j] ? 0 : merit_of(attraction(sieve, j), tolerance, sieve->length[j]);
        sieve->attractive += merits[j] > 0;
    }
    move_best(sieve, sieve->intake, true);
}

static void thin_out(Sieve *sieve) {
    float *const merits = ranking_merits(&sieve->ranking);
    for (Index j = 0; j < sieve->lp->a.columns; j++)
        merits[j] = sieve->is_working[j]
                        ? merit_of(fabs(sieve->whole.dual[j]),
                                   sieve->at.task->settings.simplex.tolerance, sieve->length[j])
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
        sieve->is_working[j] = sieve->whole.basis[j] == SPLP_BASIC;
        const double unit_price = lp->cost[j] / sqrt(sieve->length[j] * column.count);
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
static Outcome price_whole(Sieve *sieve) {
    const Solution *whole = &sieve->whole;
    if (!lift(sieve, true, &sieve->whole))
        return OUTCOME_NO_MEMORY;
    sieve->at.run->watch->work += PRICING_PASSES * (int64_t)shape_size(&sieve->at.task->shape);
    log_note(sieve->at.run->log, SPLP_LOG_INTERNALS, "sifting %d columns: %s %.10g",
             sieve->part.a.columns, splp_status_name(whole->status), whole->objective);
    if (whole->status == SPLP_UNBOUNDED)
        return OUTCOME_ANSWER;
    const double objective = whole->objective;
    if (whole->status == SPLP_OPTIMAL && objective + 1e-9 * (1 + fabs(objective)) < sieve->best) {
        sieve->best = objective;
        thin_out(sieve);
    }
    take_in(sieve);
    if (sieve->attractive == 0)
        return OUTCOME_ANSWER;
    return open_part(sieve, whole->status != SPLP_OPTIMAL) ? OUTCOME_PAUSED : OUTCOME_NO_MEMORY;
}

static Forecast guess(const Task *task) {
    const Shape *shape = &task->shape;
    Forecast forecast = simplex_guess(shape->rows, shape->columns, shape->entries);
    forecast.work *= sqrt(shape->rows / shape->columns) * pow(EQUATION_PENALTY, shape->equations);
    if (shape->columns < LEAST_WIDTH * larger(shape->rows, LEAST_INTAKE))
        forecast.work = INFINITY;
    return forecast;
}

static void free_sieve(void *state) {
    Sieve *const sieve = state;
    simplex_run_free(&sieve->run);
    lp_free(&sieve->part);
    solution_free(&sieve->whole);
    Pool pool = sieve->pool;
    pool_free(&pool);
}

static bool begin(Sieve *sieve, ByteReader origin) {
    const Lp *lp = sieve->lp;
    const Index n = lp->a.columns;
    sieve->is_working = NEW(&sieve->pool, bool, n);
    sieve->length = NEW(&sieve->pool, double, n);
    sieve->origin = NEW(&sieve->pool, Index, n + 1);
    if (!ranking_allocate(&sieve->ranking, &sieve->pool, n) ||
        !solution_allocate(&sieve->whole, lp))
        return false;
    BasisStatus *const basis = sieve->whole.basis;
    if (get_origin(&origin, lp, &sieve->whole) != ORIGIN_BASIS)
        set_logical_basis(lp, basis);
    for (Index j = 0; j < n; j++)
        if (basis[j] != SPLP_BASIC)
            basis[j] = nonbasic_status(lp->lower[j], lp->upper[j], basis[j]);
    sieve->at.run->watch->work += PRICING_PASSES * (int64_t)shape_size(&sieve->at.task->shape);
    return choose_first_set(sieve) && open_part(sieve, true);
}

static void *start(const Workplace *workplace, ByteReader origin) {
    Pool pool = {0};
    Sieve *const sieve = NEW(&pool, Sieve, 1);
    if (!sieve)
        return NULL;
    const Lp *lp = &workplace->task->scaled.lp;
    *sieve = (Sieve){.pool = pool,
                     .at = *workplace,
                     .lp = lp,
                     .intake = index_max(LEAST_INTAKE, (Index)(INTAKE_PER_ROW * lp->a.rows)),
                     .best = INFINITY,
                     .attractive = lp->a.columns};
    if (begin(sieve, origin))
        return sieve;
    free_sieve(sieve);
    return NULL;
}

static Outcome advance(void *state) {
    Sieve *const sieve = state;
    Outcome outcome = OUTCOME_PAUSED;
    do {
        outcome = simplex_run_advance(&sieve->run);
        if (outcome == OUTCOME_ANSWER)
            outcome = price_whole(sieve);
    } while (outcome == OUTCOME_PAUSED && !watch_wants_pause(sieve->at.run->watch));
    return outcome;
}

static Forecast forecast(void *state) {
    Sieve *const sieve = state;
    Forecast forecast = forecast_of_cold_run(&sieve->run);
    forecast.work += LATER_SETS * (double)sieve->at.run->watch->work;
    forecast.bytes += 45.0 * sieve->lp->a.columns;
    return forecast;
}

static Position position(const void *state) {
    const Sieve *sieve = state;
    Position position = task_position(&sieve->run, sieve->at.task);
    position.stage = "sifting";
    position.family = "dual";
    return position;
}

static bool give(void *state, bool is_last, Solution *solution) {
    Sieve *const sieve = state;
    const bool done = lift(sieve, is_last, solution);
    if (done)
        task_unscale(sieve->at.task, solution);
    return done;
}

/* The working set is chosen again from the basis. */
static void save(const void *state, Bytes *out) {
    const Sieve *sieve = state;
    Pool pool = {0};
    BasisStatus *const basis = NEW(&pool, BasisStatus, lp_variables(sieve->lp));
    const bool has_part = basis && sieve->run.s;
    if (has_part)
        lift_basis(sieve, sieve->run.s->status, basis);
    put_basis_origin(out, sieve->lp, has_part ? basis : sieve->whole.basis);
    pool_free(&pool);
}

const Method SIFTING = {.name = "sifting",
                        .title = "sifting",
                        .has_basis = true,
                        .guess = guess,
                        .start = start,
                        .advance = advance,
                        .forecast = forecast,
                        .position = position,
                        .give = give,
                        .save = save,
                        .free = free_sieve};
