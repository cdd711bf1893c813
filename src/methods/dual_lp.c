/* The dual simplex method on the dual LP, whose basis is the smaller if the LP has more rows than
 * columns. */
#include "methods/saved_state.h"
#include "methods/simplex_run.h"
#include "methods/table.h"
#include "presolve/dualise.h"
#include "simplex/snapshot.h"

typedef struct {
    Pool pool;
    const MethodInput *input;
    Dualised dualised;
    ScaledLp scaled; /* of the dual LP */
    SimplexRun run;
} DualLp;

/* Building and scaling the dual LP. */
static double dualising_work(const Shape *shape) {
    return 25 * shape_size(shape);
}

/* The user's scale factors are for the columns of the LP itself. */
static Forecast guess(const MethodInput *input) {
    const Shape *shape = &input->shape;
    const double columns = shape->rows + shape->boxed * shape->columns;
    Forecast forecast = simplex_guess(shape->columns, columns, shape->entries);
    forecast.stride += dualising_work(shape);
    if (shape->columns >= shape->rows || input->settings.scaling.column_factors)
        forecast.work = INFINITY;
    return forecast;
}

static void free_dual_lp(void *state) {
    DualLp *const d = state;
    simplex_run_free(&d->run);
    lp_free(&d->scaled.lp);
    lp_free(&d->dualised.lp);
    Pool pool = d->pool;
    pool_free(&pool);
}

/* A basis in the saved state is one of the input's LP. */
static bool begin(DualLp *d, ByteCursor saved, Solution *start, BasisStatus *dual_basis) {
    const bool has_basis = get_saved_start(&saved, d->input->lp, start) == SAVED_BASIS;
    if (simplex_run_restore(&d->run, saved))
        return simplex_run_resume(&d->run);
    if (has_basis)
        dualise_basis(&d->dualised, start->basis, dual_basis);
    else
        set_logical_basis(&d->scaled.lp, dual_basis);
    simplex_load_basis(d->run.s, dual_basis);
    return simplex_run_begin(&d->run, true);
}

static void *start(const MethodContext *context, ByteCursor saved) {
    Pool pool = {0};
    DualLp *const d = NEW(&pool, DualLp, 1);
    if (!d)
        return NULL;
    const MethodInput *input = context->input;
    *d = (DualLp){.pool = pool, .input = input};
    context->control->watch->work += (int64_t)dualising_work(&input->shape);
    Solution start = {0};
    bool done = dualise(input->lp, &d->dualised) &&
                scale_lp(&d->dualised.lp, &input->settings.scaling, &d->scaled) &&
                simplex_run_open(&d->run, &d->scaled.lp, context, NULL) &&
                solution_allocate(&start, input->lp);
    BasisStatus *const dual_basis = NEW(&start.pool, BasisStatus, lp_variables(&d->scaled.lp));
    done = done && dual_basis && begin(d, saved, &start, dual_basis);
    solution_free(&start);
    if (!done)
        free_dual_lp(d);
    return done ? d : NULL;
}

static Outcome advance(void *state) {
    return simplex_run_advance(&((DualLp *)state)->run);
}

/* It also holds the dual LP, as it is and scaled. */
static Forecast forecast(void *state) {
    DualLp *const d = state;
    Forecast forecast = forecast_of_cold_run(&d->run);
    forecast.bytes += 20 * d->input->shape.entries + 56.0 * lp_variables(&d->scaled.lp);
    return forecast;
}

static Position position(const void *state) {
    const DualLp *d = state;
    Position position = simplex_run_position(&d->run);
    position.stage = "simplex on the dual LP";
    position.family = "dual";
    position.objective *= -lp_sense(d->input->lp) / d->scaled.cost_factor;
    return position;
}

static bool give(void *state, bool is_last, Solution *solution) {
    DualLp *const d = state;
    Solution dual;
    const bool done =
        solution_allocate(&dual, &d->scaled.lp) && simplex_run_give(&d->run, is_last, &dual);
    if (done) {
        unscale_solution(&d->scaled, &dual);
        solution_complete(&dual, &d->dualised.lp);
        solution->is_interior = false;
        undualise(&d->dualised, &dual, solution);
    }
    solution_free(&dual);
    return done;
}

static void save(const void *state, Bytes *out) {
    const DualLp *d = state;
    Pool pool = {0};
    BasisStatus *const basis = NEW(&pool, BasisStatus, lp_variables(d->input->lp));
    if (basis)
        undualise_basis(&d->dualised, d->run.s->status, basis);
    put_saved_basis(out, d->input->lp, basis);
    simplex_save(d->run.s, out);
    pool_free(&pool);
}

const Method DUAL_LP = {.name = "dual LP",
                        .title = "the simplex method on the dual LP",
                        .has_basis = true,
                        .guess = guess,
                        .start = start,
                        .advance = advance,
                        .forecast = forecast,
                        .position = position,
                        .give = give,
                        .save = save,
                        .free = free_dual_lp};
