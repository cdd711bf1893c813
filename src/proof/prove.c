#include "proof/prove.h"

#include "proof/wide_vertex.h"

/* Once a vertex is within the tolerance, refinement may take this share of the work so far, the
 * work of so many evaluations, and some milliseconds. */
#define SPARE_SHARE 0.5
#define SPARE_EVALUATIONS 40
#define SPARE_WORK 5e7

/* Before that, the evaluations may take this many times as much, and the simplex method goes on for
 * as long as it makes progress. */
#define NEEDED_WORK 4.0

/* A last look along the edges may take this share of the work so far, and this much more. */
#define PROBE_SHARE 0.02
#define PROBE_WORK 1e5

/* A small LP runs out of vertices long before it runs out of work. */
enum { LEAST_STEPS = 100, STEPS_PER_VARIABLE = 10 };

#define ADVICE "; try --exact"
static const char BAD_CONDITION[] =
    "the basis is too badly conditioned for double precision" ADVICE;
static const char NO_PROGRESS[] = "refinement has ceased to make progress" ADVICE;
static const char ROUNDED_DATA[] = "the status depends on how the data were rounded" ADVICE;
static const char HIDDEN_SIGNS[] = "some values or duals are too small to be told from zero" ADVICE;
static const char ROUNDED_ANSWER[] = "the answer fails once it is rounded to doubles" ADVICE;

typedef struct {
    Pool pool;
    const Lp *lp;
    const ProofSettings *settings;
    Watch *watch;
    Tolerance tolerance;
    WideVertex wide;
    Refinement refinement;

    BasisStatus *feasible, *optimal; /* the latest bases that are so within the tolerance */
    bool has_feasible, has_optimal;
    double optimal_objective;
    bool is_barely_infeasible; /* so violations of bounds within the tolerance stay */
    bool confirms_ray;         /* then a true Farkas ray stands, however little it shows */
    bool has_left_far_bounds;
    bool is_stopped;     /* in an evaluation, which has then left no numbers */
    bool is_out_of_work; /* with a vertex within the tolerance at hand */

    int64_t earlier_work, counted_work; /* before the proof; and of the evaluations, so far */
    double spare_work, spare_end;
    double solve_work; /* half of the first evaluation's */
    const char *cause;
} Proof;

static void count_work(Proof *p) {
    const int64_t work = p->wide.basis.work;
    if (p->counted_work == 0) {
        p->solve_work = (double)work / 2;
        p->spare_work =
            SPARE_SHARE * (double)p->earlier_work + SPARE_EVALUATIONS * (double)work + SPARE_WORK;
    }
    p->counted_work = work;
}

static void forgive_bounds(Proof *p) {
    Vertex *const v = &p->refinement.vertex;
    for (Index k = 0; k < lp_variables(p->lp); k++) {
        const bool is_fixed = p->lp->lower[k] == p->lp->upper[k];
        v->above_lower[k] = is_fixed ? 0 : larger(v->above_lower[k], 0);
        v->below_upper[k] = is_fixed ? 0 : larger(v->below_upper[k], 0);
    }
}

/* A vertex within the tolerance is no optimum if another's objective, as a bound from the primal or
 * the dual side, clearly excludes it. */
static bool refutes_optimal(const Proof *p) {
    const WideVertex *e = &p->wide;
    const double gain = lp_sense(p->lp) * (p->optimal_objective - e->objective);
    const double size = smaller(e->objective_terms, 1) + fabs(e->objective);
    return fabs(gain) > p->tolerance.relative * size &&
           (gain > 0 ? e->primal : e->dual) != VIOLATIONS_GRAVE;
}

static void keep_if_tolerable(Proof *p) {
    const WideVertex *e = &p->wide;
    const BasisStatus *status = p->refinement.vertex.status;
    p->has_optimal = p->has_optimal && !refutes_optimal(p);
    if (e->primal == VIOLATIONS_GRAVE)
        return;
    COPY(p->feasible, status, lp_variables(p->lp));
    p->has_feasible = true;
    if (e->dual == VIOLATIONS_GRAVE)
        return;
    if (!p->has_optimal && !p->settings->only_confirms)
        p->spare_end = (double)p->watch->work + p->spare_work;
    COPY(p->optimal, status, lp_variables(p->lp));
    p->has_optimal = true;
    p->optimal_objective = e->objective;
}

static splp_status evaluate_vertex(Proof *p) {
    const splp_status status = wide_vertex_evaluate(&p->wide, &p->refinement.vertex);
    count_work(p);
    p->is_stopped = is_limit(status);
    p->refinement.objective = p->wide.objective;
    if (status == SPLP_IMPRECISE)
        p->cause = BAD_CONDITION;
    return status;
}

/* A step that runs out of spare work still leaves a vertex to look at. */
static splp_status take_step(Proof *p) {
    const bool is_optional = p->has_optimal || p->settings->only_confirms;
    const double spare = p->spare_end - (double)p->watch->work;
    if (is_optional && spare <= 0) {
        p->is_out_of_work = true;
        p->cause = NO_PROGRESS;
        return SPLP_IMPRECISE;
    }
    if (is_optional)
        watch_allow(p->watch, spare);
    const splp_status status = refine(&p->refinement);
    count_work(p);
    if (is_optional && watch_end_allowance(p->watch))
        return SPLP_UNSOLVED;
    if (status == SPLP_IMPRECISE && p->watch->stop != SPLP_UNSOLVED)
        return p->watch->stop;
    if (status == SPLP_IMPRECISE)
        p->cause = BAD_CONDITION;
    return p->wide.pool.failed ? SPLP_ERROR : status;
}

/* A ray may only show that the data were rounded. SPLP_UNSOLVED means that refinement goes on, and
 * bears what the ray has shown. */
static splp_status weigh_ray(Proof *p, splp_status status) {
    WideVertex *const e = &p->wide;
    bool *const bears =
        status == SPLP_INFEASIBLE ? &e->bears_rounded_values : &e->bears_rounded_duals;
    const bool is_rounding = ray_shows_only_rounding(e, status);
    if (is_rounding && !*bears) {
        *bears = true;
        return SPLP_UNSOLVED;
    }
    if (status == SPLP_INFEASIBLE && p->has_feasible && !p->is_barely_infeasible &&
        !p->confirms_ray) {
        log_note(p->settings->refinement.control->log, SPLP_LOG_SUMMARY,
                 "the model is infeasible by less than the tolerance");
        COPY(p->refinement.vertex.status, p->feasible, lp_variables(p->lp));
        p->is_barely_infeasible = true;
        p->refinement.visited_count = 0;
        return SPLP_UNSOLVED;
    }
    if (!is_rounding && !(status == SPLP_INFEASIBLE && p->has_optimal && !p->confirms_ray))
        return status;
    p->cause = ROUNDED_DATA;
    return SPLP_IMPRECISE;
}

/* A variable that rests on a far bound at no gain goes to its other bound, or to zero. The duals
 * stay feasible, so the dual method finds another optimal vertex. Returns whether any has moved. */
static bool leave_far_bounds(Proof *p) {
    Vertex *const v = &p->refinement.vertex;
    for (Index k = 0; k < lp_variables(p->lp); k++) {
        const bool lower_is_far = p->lp->lower[k] <= -FAR_BOUND,
                   upper_is_far = p->lp->upper[k] >= FAR_BOUND;
        const BasisStatus other = lower_is_far ? SPLP_AT_UPPER : SPLP_AT_LOWER;
        if (v->reduced_cost[k] == 0 && ((v->status[k] == SPLP_AT_LOWER && lower_is_far) ||
                                        (v->status[k] == SPLP_AT_UPPER && upper_is_far))) {
            v->status[k] = lower_is_far && upper_is_far ? SPLP_FREE : other;
            p->has_left_far_bounds = true;
        }
    }
    return p->has_left_far_bounds;
}

static splp_status run(Proof *p) {
    const int64_t most_steps = LEAST_STEPS + STEPS_PER_VARIABLE * (int64_t)lp_variables(p->lp);
    splp_status status = SPLP_UNSOLVED;
    for (int64_t steps = 0; status == SPLP_UNSOLVED; steps++) {
        status = evaluate_vertex(p);
        if (status != SPLP_UNSOLVED)
            break;
        if (steps == 0)
            p->spare_end = (double)p->watch->work + p->spare_work;
        keep_if_tolerable(p);
        if (p->is_barely_infeasible && p->wide.primal == VIOLATIONS_TOLERABLE)
            forgive_bounds(p);
        if (steps > most_steps || (double)p->counted_work > NEEDED_WORK * p->spare_work) {
            p->cause = NO_PROGRESS;
            return SPLP_IMPRECISE;
        }
        status = take_step(p);
        if (status == SPLP_INFEASIBLE || status == SPLP_UNBOUNDED)
            status = weigh_ray(p, status);
        if (status == SPLP_OPTIMAL && !p->has_left_far_bounds && !p->settings->only_confirms &&
            leave_far_bounds(p))
            status = SPLP_UNSOLVED;
    }
    return status;
}

/* Refinement has ended early. If it was getting on well, and was only too long, the last vertex
 * within the tolerance stands. If it was circling, that vertex may be far from optimal. */
static splp_status settle(Proof *p, splp_status status) {
    const bool falls_back = p->is_out_of_work && p->has_optimal && !p->refinement.has_circled;
    if (falls_back) {
        log_note(p->settings->refinement.control->log, SPLP_LOG_SUMMARY,
                 "refinement takes too long; the last vertex within the tolerance stands");
        COPY(p->refinement.vertex.status, p->optimal, lp_variables(p->lp));
    }
    const splp_status evaluated = evaluate_vertex(p);
    if (evaluated == SPLP_ERROR || is_limit(evaluated))
        return evaluated;
    return falls_back && evaluated == SPLP_UNSOLVED ? SPLP_OPTIMAL : status;
}

static bool can_spare_a_solve(const Proof *p) {
    return p->solve_work < PROBE_SHARE * (double)p->watch->work + PROBE_WORK;
}

static bool round_and_check(Proof *p, Answer *answer) {
    if (p->is_stopped) {
        COPY(answer->solution.basis, p->refinement.vertex.status, lp_variables(p->lp));
        return check_numbers(p->lp, &p->tolerance, answer);
    }
    for (int is_tidy = true; is_tidy >= false; is_tidy--) {
        round_to_solution(&p->wide, &p->refinement.vertex, is_tidy, &answer->solution);
        if (!check_numbers(p->lp, &p->tolerance, answer))
            return false;
        if (answer->verdict.finding != CLAIM_FAILS || !is_final(answer->solution.status))
            return true;
    }
    p->cause = ROUNDED_ANSWER;
    answer->solution.status = SPLP_IMPRECISE;
    return true;
}

static bool start(Proof *p, const Solution *claim) {
    const BorrowedFactors *borrowed = &p->settings->borrowed;
    p->confirms_ray = p->settings->only_confirms && claim->status == SPLP_INFEASIBLE;
    p->feasible = NEW(&p->pool, BasisStatus, lp_variables(p->lp));
    p->optimal = NEW(&p->pool, BasisStatus, lp_variables(p->lp));
    return !p->pool.failed &&
           tolerance_start(&p->tolerance, p->lp, p->settings->tolerance, borrowed->factor) &&
           wide_vertex_start(&p->wide, p->lp, &p->tolerance, borrowed->simplex, p->watch) &&
           refinement_start(&p->refinement, p->lp, p->tolerance.factor, &p->wide.tableau,
                            &p->settings->refinement, claim);
}

bool prove(const Lp *lp, const ProofSettings *settings, Answer *answer, const char **cause) {
    Watch *const watch = settings->refinement.control->watch;
    Proof p = {.lp = lp, .settings = settings, .watch = watch, .earlier_work = watch->work};
    splp_status status = start(&p, &answer->solution) ? run(&p) : SPLP_ERROR;
    if (status == SPLP_OPTIMAL && hides_signs(&p.wide)) {
        p.cause = HIDDEN_SIGNS;
        status = SPLP_IMPRECISE;
    } else if (!is_final(status) && status != SPLP_ERROR && !p.is_stopped) {
        status = settle(&p, status);
    }
    answer->solution.status = status;
    answer->left = p.wide.left;
    answer->left.may_hide_gain = status == SPLP_OPTIMAL && can_spare_a_solve(&p) &&
                                 edges_hide_gain(&p.wide, &p.refinement.vertex);
    wide_basis_free(&p.wide.basis); /* the check can use the memory */
    const bool done = status != SPLP_ERROR && round_and_check(&p, answer);
    *cause = p.cause;
    refinement_free(&p.refinement);
    wide_vertex_free(&p.wide);
    pool_free(&p.tolerance.pool);
    pool_free(&p.pool);
    return done;
}
