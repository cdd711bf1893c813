/* Sifting (Bixby, Gregory, Lustig, Marsten and Shanno 1992), for an LP with far more columns than
 * rows: solve on a working set of columns, price the rest, bring in the best, and repeat. */
#include "methods/saved_state.h"
#include "methods/simplex_run.h"
#include "methods/table.h"

/* Columns for each row, below which the working set would be most of the LP. */
#define LEAST_WIDTH 5.0

/* Sifting wants a working set that is soon feasible, as in covering. If all rows are equations, its
 * work is guessed to be so many times as much. */
#define EQUATION_PENALTY 100.0

/* The working set takes in so many columns for each row at a time, and at least LEAST_INTAKE. It is
 * thinned when it holds more than so many intakes. */
#define INTAKE_PER_ROW 1.0
#define MOST_INTAKES 4
enum { LEAST_INTAKE = 200 };

/* An estimate adds so many intakes to the first working set. */
#define ESTIMATED_INTAKES 3

/* Pricing the whole LP and building a part take about as long as so many passes over it. */
enum { PRICING_PASSES = 3 };

/* The columns outside the working set rest at the bounds that their statuses name. */
typedef struct {
    Pool pool;
    MethodContext context;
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
} SiftingRun;

static void lift_basis(const SiftingRun *sifting, const BasisStatus *part, BasisStatus *whole) {
    const Index n = sifting->lp->a.columns, working = sifting->part.a.columns;
    if (whole != sifting->whole.basis)
        COPY(whole, sifting->whole.basis, n);
    for (Index k = 0; k < working; k++)
        whole[sifting->origin[k]] = part[k];
    COPY(whole + n, part + working, sifting->lp->a.rows);
}

/* The solution of the part, as one of the whole LP. */
static bool lift(SiftingRun *sifting, bool is_last, Solution *whole) {
    const Index n = sifting->lp->a.columns, m = sifting->lp->a.rows,
                working = sifting->part.a.columns;
    Solution part;
    const bool done =
        solution_allocate(&part, &sifting->part) && simplex_run_give(&sifting->run, is_last, &part);
    if (done) {
        lift_basis(sifting, part.basis, whole->basis);
        for (Index k = 0; k < working; k++)
            whole->value[sifting->origin[k]] = part.value[k];
        COPY(whole->dual + n, part.dual + working, m);
        COPY(whole->ray + n, part.ray + working, m);
        whole->status = part.status;
        whole->is_interior = false;
        solution_complete(whole, sifting->lp);
    }
    solution_free(&part);
    return done;
}

static void rest_column(const SiftingRun *sifting, Index j, Lp *part) {
    const Lp *lp = sifting->lp;
    const double value = nonbasic_value(lp->lower[j], lp->upper[j], sifting->whole.basis[j]);
    if (value == 0)
        return;
    slice_add(matrix_column(&lp->a, j), -value, part->lower + part->a.columns);
    slice_add(matrix_column(&lp->a, j), -value, part->upper + part->a.columns);
    part->constant += lp->cost[j] * value;
}

static bool build_part(SiftingRun *sifting) {
    const Lp *lp = sifting->lp;
    const Index n = lp->a.columns, m = lp->a.rows;
    Lp *const part = &sifting->part;
    Index count = 0, entries = 0;
    for (Index j = 0; j < n; j++) {
        sifting->origin[count] = j;
        count += sifting->is_working[j];
        entries += sifting->is_working[j] ? matrix_column(&lp->a, j).count : 0;
    }
    lp_free(part);
    if (!lp_allocate(part, m, count, entries))
        return false;
    part->constant = lp->constant;
    COPY(part->lower + count, lp->lower + n, m);
    COPY(part->upper + count, lp->upper + n, m);
    for (Index k = 0; k < count; k++) {
        const Index j = sifting->origin[k];
        const Slice column = matrix_column(&lp->a, j);
        COPY(part->a.index + part->a.start[k], column.index, column.count);
        COPY(part->a.value + part->a.start[k], column.value, column.count);
        part->a.start[k + 1] = part->a.start[k] + column.count;
        part->cost[k] = lp->cost[j];
        part->lower[k] = lp->lower[j];
        part->upper[k] = lp->upper[j];
    }
    for (Index j = 0; j < n; j++)
        if (!sifting->is_working[j])
            rest_column(sifting, j, part);
    return true;
}

static bool open_part(SiftingRun *sifting, bool wants_dual) {
    const Lp *part = &sifting->part;
    const Mark earlier = sifting->run.earlier, later = sifting->run.later;
    simplex_run_free(&sifting->run);
    if (!build_part(sifting) || !simplex_run_open(&sifting->run, part, &sifting->context, NULL))
        return false;
    if (sifting->rounds++ > 0) {
        sifting->run.earlier = earlier;
        sifting->run.later = later;
    }
    BasisStatus *const basis = NEW(&sifting->run.pool, BasisStatus, lp_variables(part));
    if (!basis)
        return false;
    for (Index k = 0; k < part->a.columns; k++)
        basis[k] = sifting->whole.basis[sifting->origin[k]];
    COPY(basis + part->a.columns, sifting->whole.basis + sifting->lp->a.columns, part->a.rows);
    simplex_load_basis(sifting->run.s, basis);
    return simplex_run_begin(&sifting->run, wants_dual);
}

/* What a column outside the working set would gain: objective, or feasibility if there is none. */
static double attraction(const SiftingRun *sifting, Index j) {
    const Solution *whole = &sifting->whole;
    const Lp *lp = sifting->lp;
    const double price = whole->status == SPLP_INFEASIBLE
                             ? -slice_dot(matrix_column(&lp->a, j), whole->ray + lp->a.columns)
                             : whole->dual[j];
    return dual_violation(whole->basis[j], price);
}

/* Moves up to `count` columns of the greatest merit into or out of the working set. */
static void move_best(SiftingRun *sifting, Index count, bool working) {
    ranking_touch_all(&sifting->ranking);
    for (Index j; count > 0 && (j = ranking_best(&sifting->ranking)) != NONE; count--) {
        sifting->is_working[j] = working;
        ranking_set(&sifting->ranking, j, 0);
    }
}

static void take_in(SiftingRun *sifting) {
    const double tolerance = 0.01 * sifting->context.input->settings.simplex.tolerance;
    float *const merits = ranking_merits(&sifting->ranking);
    sifting->attractive = 0;
    for (Index j = 0; j < sifting->lp->a.columns; j++) {
        merits[j] = sifting->is_working[j]
                        ? 0
                        : merit_of(attraction(sifting, j), tolerance, sifting->length[j]);
        sifting->attractive += merits[j] > 0;
    }
    move_best(sifting, sifting->intake, true);
}

static void thin_out(SiftingRun *sifting) {
    float *const merits = ranking_merits(&sifting->ranking);
    for (Index j = 0; j < sifting->lp->a.columns; j++)
        merits[j] =
            sifting->is_working[j]
                ? merit_of(fabs(sifting->whole.dual[j]),
                           sifting->context.input->settings.simplex.tolerance, sifting->length[j])
                : 0;
    move_best(sifting, sifting->part.a.columns - (Index)(MOST_INTAKES * sifting->intake), false);
}

/* The basic columns, and for each row the column that is cheapest for its length. */
static bool choose_first_set(SiftingRun *sifting) {
    const Lp *lp = sifting->lp;
    Index *const cheapest = NEW(&sifting->pool, Index, lp->a.rows);
    double *const price = NEW(&sifting->pool, double, lp->a.rows);
    if (sifting->pool.failed)
        return false;
    fill_doubles(price, lp->a.rows, INFINITY);
    for (Index j = 0; j < lp->a.columns; j++) {
        const Slice column = matrix_column(&lp->a, j);
        sifting->length[j] = 1e-30;
        for (Index k = 0; k < column.count; k++)
            sifting->length[j] += square(column.value[k]);
        sifting->is_working[j] = sifting->whole.basis[j] == SPLP_BASIC;
        const double unit_price = lp->cost[j] / sqrt(sifting->length[j] * column.count);
        for (Index k = 0; k < column.count; k++) {
            if (unit_price < price[column.index[k]]) {
                price[column.index[k]] = unit_price;
                cheapest[column.index[k]] = j;
            }
        }
    }
    for (Index i = 0; i < lp->a.rows; i++)
        if (price[i] < INFINITY)
            sifting->is_working[cheapest[i]] = true;
    return true;
}

/* Takes in the columns that the estimate has between their bounds, and then those that cost least
 * to move. From a cold start, each column rests at the bound that it is nearer to. */
static void follow_estimate(SiftingRun *sifting, const Estimate *e, bool is_cold) {
    const Lp *lp = sifting->lp;
    float *const merits = ranking_merits(&sifting->ranking);
    for (Index j = 0; j < lp->a.columns; j++) {
        const double d = lp->cost[j] - slice_dot(matrix_column(&lp->a, j), e->y);
        const double below = e->x[j] - lp->lower[j], above = lp->upper[j] - e->x[j];
        const double loss = smaller(below, above) > 0 ? 0 : larger(above < below ? -d : d, 0);
        merits[j] = (float)(1 / (1e-12 + loss / sqrt(sifting->length[j])));
        if (is_cold && above < below)
            sifting->whole.basis[j] = nonbasic_status(lp->lower[j], lp->upper[j], SPLP_AT_UPPER);
    }
    move_best(sifting, ESTIMATED_INTAKES * sifting->intake, true);
}

/* Columns leave only after a strict gain, so no working set comes back. */
static Outcome price_whole(SiftingRun *sifting) {
    const Solution *whole = &sifting->whole;
    if (!lift(sifting, true, &sifting->whole))
        return OUTCOME_NO_MEMORY;
    sifting->context.control->watch->work +=
        PRICING_PASSES * (int64_t)shape_size(&sifting->context.input->shape);
    log_note(sifting->context.control->log, SPLP_LOG_INTERNALS, "sifting %d columns: %s %.10g",
             sifting->part.a.columns, splp_status_name(whole->status), whole->objective);
    if (whole->status == SPLP_UNBOUNDED)
        return OUTCOME_ANSWER;
    const double objective = whole->objective;
    if (whole->status == SPLP_OPTIMAL && objective + 1e-9 * (1 + fabs(objective)) < sifting->best) {
        sifting->best = objective;
        thin_out(sifting);
    }
    take_in(sifting);
    if (sifting->attractive == 0)
        return OUTCOME_ANSWER;
    return open_part(sifting, whole->status != SPLP_OPTIMAL) ? OUTCOME_PAUSED : OUTCOME_NO_MEMORY;
}

static double intake_for(double rows) {
    return larger(INTAKE_PER_ROW * rows, LEAST_INTAKE);
}

/* A column that ends at its upper bound must pass through the working set to get there. */
static Forecast guess(const MethodInput *input) {
    const Shape *shape = &input->shape;
    const double rounds_to_rise = shape->rising * shape->columns / intake_for(shape->rows);
    Forecast forecast = simplex_guess(shape->rows, shape->columns, shape->entries);
    forecast.work *= sqrt(shape->rows / shape->columns) * pow(EQUATION_PENALTY, shape->equations);
    forecast.work += rounds_to_rise * PRICING_PASSES * shape_size(shape);
    if (shape->columns < LEAST_WIDTH * intake_for(shape->rows))
        forecast.work = INFINITY;
    return forecast;
}

static void free_sifting(void *state) {
    SiftingRun *const sifting = state;
    simplex_run_free(&sifting->run);
    lp_free(&sifting->part);
    solution_free(&sifting->whole);
    Pool pool = sifting->pool;
    pool_free(&pool);
}

static bool begin(SiftingRun *sifting, ByteCursor saved) {
    const Lp *lp = sifting->lp;
    const Index n = lp->a.columns;
    sifting->is_working = NEW(&sifting->pool, bool, n);
    sifting->length = NEW(&sifting->pool, double, n);
    sifting->origin = NEW(&sifting->pool, Index, n + 1);
    if (!ranking_allocate(&sifting->ranking, &sifting->pool, n) ||
        !solution_allocate(&sifting->whole, lp))
        return false;
    BasisStatus *const basis = sifting->whole.basis;
    const bool is_cold = get_saved_start(&saved, lp, &sifting->whole) != SAVED_BASIS;
    if (is_cold)
        set_logical_basis(lp, basis);
    for (Index j = 0; j < n; j++)
        if (basis[j] != SPLP_BASIC)
            basis[j] = nonbasic_status(lp->lower[j], lp->upper[j], basis[j]);
    sifting->context.control->watch->work +=
        PRICING_PASSES * (int64_t)shape_size(&sifting->context.input->shape);
    if (!choose_first_set(sifting))
        return false;
    if (estimate_error(sifting->context.estimate, lp) <= HELPFUL_ERROR)
        follow_estimate(sifting, sifting->context.estimate, is_cold);
    return open_part(sifting, true);
}

static void *start(const MethodContext *context, ByteCursor saved) {
    Pool pool = {0};
    SiftingRun *const sifting = NEW(&pool, SiftingRun, 1);
    if (!sifting)
        return NULL;
    const Lp *lp = &context->input->scaled.lp;
    *sifting = (SiftingRun){.pool = pool,
                            .context = *context,
                            .lp = lp,
                            .intake = (Index)intake_for(lp->a.rows),
                            .best = INFINITY,
                            .attractive = lp->a.columns};
    if (begin(sifting, saved))
        return sifting;
    free_sifting(sifting);
    return NULL;
}

static Outcome advance(void *state) {
    SiftingRun *const sifting = state;
    Outcome outcome = OUTCOME_PAUSED;
    do {
        outcome = simplex_run_advance(&sifting->run);
        if (outcome == OUTCOME_ANSWER)
            outcome = price_whole(sifting);
    } while (outcome == OUTCOME_PAUSED && !watch_wants_pause(sifting->context.control->watch));
    return outcome;
}

static Forecast forecast(void *state) {
    SiftingRun *const sifting = state;
    Forecast forecast = forecast_of_cold_run(&sifting->run);
    forecast.bytes += 45.0 * sifting->lp->a.columns;
    return forecast;
}

static Position position(const void *state) {
    const SiftingRun *sifting = state;
    Position position = simplex_run_position_unscaled(&sifting->run, sifting->context.input);
    position.stage = "sifting";
    position.family = "dual";
    return position;
}

static bool give(void *state, bool is_last, Solution *solution) {
    SiftingRun *const sifting = state;
    const bool done = lift(sifting, is_last, solution);
    if (done)
        input_unscale(sifting->context.input, solution);
    return done;
}

/* The working set is chosen again from the basis. */
static void save(const void *state, Bytes *out) {
    const SiftingRun *sifting = state;
    Pool pool = {0};
    BasisStatus *const basis = NEW(&pool, BasisStatus, lp_variables(sifting->lp));
    const bool has_part = basis && sifting->run.s;
    if (has_part)
        lift_basis(sifting, sifting->run.s->status, basis);
    put_saved_basis(out, sifting->lp, has_part ? basis : sifting->whole.basis);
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
                        .free = free_sifting};
