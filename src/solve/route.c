#include "solve/route.h"

#include "presolve/dualise.h"
#include "solve/challenge.h"
#include "solve/forecast.h"
#include "solve/interior.h"
#include "solve/race.h"
#include "solve/sifting.h"

static void lift_dualised(const void *dualised, const Solution *inner, Solution *outer) {
    undualise(dualised, inner, outer);
}

static bool solve_dualised(Job *job, const Lp *lp, Start start, Solution *solution) {
    Dualised dualised;
    Answer inner = {0};
    const Stage stage = {job->stage, lp, lift_dualised, &dualised, -lp_sense(lp)};
    bool done = dualise(lp, &dualised) && solution_allocate(&inner.solution, &dualised.lp);
    if (done && start == START_FROM_BASIS)
        dualise_basis(&dualised, solution->basis, inner.solution.basis);
    job->stage = &stage;
    done = done && solve_by_simplex(job, &dualised.lp, ROUTE_DUAL, start, &inner);
    job->stage = stage.outer;
    if (done)
        undualise(&dualised, &inner.solution, solution);
    solution_free(&inner.solution);
    lp_free(&dualised.lp);
    return done;
}

static bool go_by(Job *job, const Lp *lp, Route route, Start start, Answer *answer) {
    job->route = route;
    if (route == ROUTE_DUALISED)
        return solve_dualised(job, lp, start, &answer->solution);
    if (route == ROUTE_SIFTING)
        return sift(job, lp, start, &answer->solution);
    if (route == ROUTE_BARRIER)
        return solve_by_barrier(job, lp, answer);
    if (route == ROUTE_CHALLENGE)
        return solve_by_challenge(job, lp, answer);
    return solve_by_simplex(job, lp, route, start, answer);
}

bool follow_route(Job *job, const Lp *lp, Route route, Start start, Answer *answer) {
    if (job->is_aside)
        return go_by(job, lp, route, start, answer);
    job->routed = lp;
    job->routed_stage = job->stage;
    if (job->options->method == METHOD_AUTO && route != ROUTE_WARM && route_has_basis(route))
        forecast_begin(job);
    bool done = go_by(job, lp, route, start, answer);
    job->forecast.next_review = 0;
    if (!done) /* out of memory, but a rival may have enough */
        answer->solution.status = SPLP_IMPRECISE;
    race_finish(job, answer);
    done |= is_final(answer->solution.status);
    if (done && job->forecast.wants_challenge && !is_final(answer->solution.status)) {
        watch_resume(job->run.watch);
        done = go_by(job, lp, ROUTE_CHALLENGE, START_COLD, answer);
    }
    watch_resume(job->run.watch);
    job->forecast = (Forecast){0};
    newton_free(job->newton);
    job->newton = NULL;
    return done;
}
