/* The public functions that read a problem. */
#include "api/state.h"

int32_t splp_get_count(const splp_problem *problem, splp_part part) {
    return part == SPLP_ROWS ? problem->model.lp.a.rows : problem->model.lp.a.columns;
}

static Index first_variable(const splp_problem *problem, splp_part part) {
    return part == SPLP_ROWS ? problem->model.lp.a.columns : 0;
}

static bool is_in_range(const splp_problem *problem, splp_part part, int32_t index) {
    return index >= 0 && index < splp_get_count(problem, part);
}

const char *splp_get_name(const splp_problem *problem, splp_part part, int32_t index) {
    if (!is_in_range(problem, part, index))
        return NULL;
    return model_variable_name(&problem->model, first_variable(problem, part) + index);
}

int32_t splp_find(splp_problem *problem, splp_part part, const char *name) {
    if (!name || (part != SPLP_ROWS && part != SPLP_COLUMNS))
        return -1;
    return names_search(part == SPLP_ROWS ? &problem->model.rows : &problem->model.columns, name);
}

const char *splp_get_option(splp_problem *problem, const char *name) {
    const char *value = options_get(&problem->options, name, &problem->option_value, &problem->log);
    problem_return(problem, problem->log.cause == SPLP_OK ? SPLP_OK : SPLP_BAD_ARGUMENT);
    return value;
}

static const double *part_of(const splp_problem *problem, const double *array, Index first) {
    return problem_has_point(problem) && array ? array + first : NULL;
}

const double *splp_get_array(const splp_problem *problem, splp_part part, splp_array which) {
    const Lp *lp = &problem->model.lp;
    const Solution *solution = &problem->answer.solution;
    const Index first = first_variable(problem, part);
    const bool has_ray =
        answer_status(problem) == SPLP_INFEASIBLE || answer_status(problem) == SPLP_UNBOUNDED;
    switch (which) {
    case SPLP_LOWER:
    case SPLP_UPPER:
    case SPLP_COST:
        return editor_array(&problem->editor, lp, part, which);
    case SPLP_VALUE:
        return part_of(problem, solution->value, first);
    case SPLP_DUAL:
        return part_of(problem, solution->dual, first);
    case SPLP_RAY:
        return has_ray ? solution->ray + first : NULL;
    case SPLP_RANGE_LOW:
        return part_of(problem, problem->ranges.low.datum, first);
    case SPLP_RANGE_HIGH:
        return part_of(problem, problem->ranges.high.datum, first);
    case SPLP_RANGE_LOW_OBJECTIVE:
        return part_of(problem, problem->ranges.low.objective, first);
    case SPLP_RANGE_HIGH_OBJECTIVE:
        return part_of(problem, problem->ranges.high.objective, first);
    case SPLP_RANGE_LOW_LIMIT:
        return part_of(problem, problem->ranges.low.limit, first);
    case SPLP_RANGE_HIGH_LIMIT:
        return part_of(problem, problem->ranges.high.limit, first);
    case SPLP_IIS:
        return part_of(problem, problem->iis.member, first);
    }
    return NULL;
}

int splp_get_basis(const splp_problem *problem, splp_part part, int32_t index) {
    if (!problem_has_point(problem) || problem->answer.solution.is_interior ||
        !is_in_range(problem, part, index))
        return -1;
    return problem->answer.solution.basis[first_variable(problem, part) + index];
}

static bool is_exact(const splp_problem *problem) {
    return problem_has_point(problem) && problem->certificate;
}

const char *splp_get_exact(splp_problem *problem, splp_part part, splp_array which, int32_t index) {
    if (!is_exact(problem) || !is_in_range(problem, part, index))
        return NULL;
    return certificate_text(problem->certificate, which, first_variable(problem, part) + index);
}

static double of_point(const splp_problem *problem, double number) {
    return problem_has_point(problem) ? number : NAN;
}

/* A handle is never defined const. Without the memory to measure, the numbers are NaN. */
static Verdict verdict_of(const splp_problem *problem) {
    Answer *const answer = (Answer *)&problem->answer;
    const bool has_one = problem_has_point(problem) &&
                         (!answer->lacks_verdict ||
                          check_numbers_to(&problem->model.lp, problem->tolerance, answer));
    return has_one
               ? answer->verdict
               : (Verdict){
                     .primal.size = NAN, .dual.size = NAN, .gap = NAN, .infeasibility_sum = NAN};
}

static double of_optimal_basis(const splp_problem *problem, double number) {
    return answer_status(problem) == SPLP_OPTIMAL && !problem->answer.solution.is_interior
               ? of_point(problem, number)
               : NAN;
}

double splp_get_number(const splp_problem *problem, splp_number which) {
    const Lp *lp = &problem->model.lp;
    switch (which) {
    case SPLP_SENSE:
        return lp_sense(lp);
    case SPLP_CONSTANT:
        return lp->constant;
    case SPLP_ENTRIES:
        return matrix_entries(&lp->a);
    case SPLP_RELAXED_INTEGERS:
        return problem->model.relaxed_integers;
    case SPLP_OBJECTIVE:
        return of_point(problem, problem->answer.solution.objective);
    case SPLP_PRIMAL_RESIDUAL:
        return verdict_of(problem).primal.size;
    case SPLP_DUAL_RESIDUAL:
        return verdict_of(problem).dual.size;
    case SPLP_GAP:
        return verdict_of(problem).gap;
    case SPLP_INFEASIBILITY_SUM:
        return verdict_of(problem).infeasibility_sum;
    case SPLP_ITERATIONS:
        return (double)problem->stats.iterations;
    case SPLP_FACTORIZATIONS:
        return (double)problem->stats.factorizations;
    case SPLP_SECONDS:
        return problem->state == STATE_UNSOLVED ? problem->reading_seconds : problem->stats.seconds;
    case SPLP_TOTAL_ITERATIONS:
        return (double)(problem->start.iterations + problem->stats.iterations);
    case SPLP_SAVE_FAILED:
        return problem->save_failed;
    case SPLP_TOLERANCE:
        return of_point(problem, problem->certificate ? 0 : problem->tolerance);
    case SPLP_IS_EXACT:
        return is_exact(problem);
    case SPLP_PRIMAL_LEFT:
        return of_optimal_basis(problem, problem->answer.left.primal);
    case SPLP_DUAL_LEFT:
        return of_optimal_basis(problem, problem->answer.left.dual);
    case SPLP_IIS_IS_IRREDUCIBLE:
        return problem->iis.member ? of_point(problem, problem->iis.is_irreducible) : NAN;
    }
    return NAN;
}

const char *splp_get_text(const splp_problem *problem, splp_text which) {
    switch (which) {
    case SPLP_MODEL_NAME:
        return problem->model.name;
    case SPLP_METHOD:
        return problem_has_point(problem) ? problem->stats.method : NULL;
    case SPLP_START:
        return problem_has_point(problem) ? problem->stats.start_kind : NULL;
    case SPLP_WORST_VIOLATION:
        return problem_has_point(problem) && problem->worst[0] != '\0' ? problem->worst : NULL;
    case SPLP_IMPRECISION:
        return answer_status(problem) == SPLP_IMPRECISE ? problem->stats.cause : NULL;
    case SPLP_EXACT_OBJECTIVE:
        return is_exact(problem) ? certificate_objective(problem->certificate) : NULL;
    }
    return NULL;
}

const splp_stage *splp_get_stage(const splp_problem *problem, int index) {
    const SolveStats *stats = &problem->stats;
    return problem_has_point(problem) && index >= 0 && index < stats->stages ? &stats->stage[index]
                                                                             : NULL;
}

const splp_progress *splp_get_history(const splp_problem *problem, int32_t index) {
    const SolveStats *stats = &problem->stats;
    return problem_has_point(problem) && index >= 0 && index < stats->reports
               ? &stats->history[index]
               : NULL;
}

const splp_repair *splp_get_repair(const splp_problem *problem) {
    return problem_has_point(problem) && problem->repair.status != SPLP_UNSOLVED ? &problem->repair
                                                                                 : NULL;
}
