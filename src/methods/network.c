/* The network simplex method, on an LP that is a network or the dual of one. Where side lines were
 * left out, or the network has no optimum, its tree is a start for the simplex method. */
#include "methods/table.h"
#include "network/dual_form.h"
#include "network/primal_form.h"
#include "network/simplex.h"

/* Building the flow problem takes as long as so many passes over the LP. */
#define BUILDING_PASSES 8.0

/* Most networks take from 30 to 400 passes, which no other method beats. But the pivots of a large
 * sparse one grow dear, and nothing tells how many are left. */
#define HOPED_PASSES 30.0

typedef struct {
    Pool pool;
    const MethodInput *input;
    Network net;
    DualForm dual_form; /* if the LP is the dual of the network */
    NetworkSimplex simplex;
    splp_status status; /* of the LP */
} NetworkRun;

static Forecast guess(const MethodInput *input) {
    const Embedding *e = &input->embedding;
    const double size = shape_size(&input->shape);
    return (Forecast){.work = e->kind == EMBEDDING_NONE ? INFINITY : HOPED_PASSES * size,
                      .stride = BUILDING_PASSES * size,
                      .bytes = 70.0 * e->nodes + (e->kind == EMBEDDING_DUAL ? 50 : 12) * size};
}

static void free_run(void *state) {
    NetworkRun *const run = state;
    pool_free(&run->simplex.pool);
    pool_free(&run->dual_form.pool);
    pool_free(&run->net.pool);
    Pool pool = run->pool;
    pool_free(&pool);
}

static void *start(const MethodContext *context, ByteCursor saved) {
    Pool pool = {0};
    NetworkRun *const run = NEW(&pool, NetworkRun, 1);
    if (!run)
        return NULL;
    const MethodInput *input = context->input;
    const Embedding *e = &input->embedding;
    *run = (NetworkRun){.pool = pool, .input = input};
    const bool done =
        (e->kind == EMBEDDING_DUAL ? dual_form_build(&run->dual_form, input->lp, e, &run->net)
                                   : primal_form_build(input->lp, e, &run->net)) &&
        !watch_spend(context->control->watch, (int64_t)guess(input).stride) &&
        network_simplex_start(&run->simplex, &run->net, context->control, saved);
    if (!done)
        free_run(run);
    return done ? run : NULL;
}

static Outcome advance(void *state) {
    NetworkRun *const run = state;
    const splp_status status = network_simplex_advance(&run->simplex);
    if (status == SPLP_UNSOLVED || is_limit(status))
        return outcome_of(status);
    if (status != SPLP_OPTIMAL || has_side_lines(&run->input->embedding) ||
        run->dual_form.is_relaxed)
        return OUTCOME_LAST_POINT;
    run->status = SPLP_OPTIMAL;
    return OUTCOME_ANSWER;
}

static Forecast forecast(void *state) {
    const NetworkRun *run = state;
    Forecast forecast = guess(run->input);
    forecast.stride = 0;
    return forecast;
}

static bool give(void *state, bool is_last, Solution *solution) {
    const NetworkRun *run = state;
    const MethodInput *input = run->input;
    Pool pool = {0};
    Flow flow;
    (void)is_last;
    solution->status = run->status;
    solution->is_interior = false;
    if (network_simplex_flow(&run->simplex, &pool, &flow)) {
        if (input->embedding.kind == EMBEDDING_DUAL)
            dual_form_solution(&run->dual_form, &run->net, &flow, solution);
        else
            primal_form_solution(input->lp, &input->embedding, &flow, solution);
    }
    return pool_free(&pool);
}

/* The objective takes a pass over the LP, which is spared once there is an answer to give. */
static Position position(const void *state) {
    const NetworkRun *run = state;
    Position position = {"network simplex", "network", NAN,
                         network_simplex_infeasibility(&run->simplex)};
    Solution solution = {0};
    if (run->status == SPLP_UNSOLVED && solution_allocate(&solution, run->input->lp) &&
        give((void *)run, false, &solution))
        position.objective = solution.objective;
    solution_free(&solution);
    return position;
}

static void save(const void *state, Bytes *out) {
    network_simplex_save(&((const NetworkRun *)state)->simplex, out);
}

const Method NETWORK = {.name = "network",
                        .title = "the network simplex method",
                        .has_basis = true,
                        .successor = &TREE_START,
                        .guess = guess,
                        .start = start,
                        .advance = advance,
                        .forecast = forecast,
                        .position = position,
                        .give = give,
                        .save = save,
                        .free = free_run};
