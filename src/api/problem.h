/* The object behind the public handle. */
#pragma once

#include "api/editor.h"
#include "api/options.h"
#include "explain/ranging.h"
#include "solve/state.h"

struct splp_problem {
    Pool pool;
    Options options;
    Log log;
    Watch watch;
    splp_progress_callback *progress;
    void *progress_context;
    char message[LOG_LINE_SIZE]; /* log.error of the last call; apart, as it may be an argument */
    OptionValue option_value;    /* that splp_get_option last gave */

    Model model;
    Editor editor;       /* edits that wait for problem_settle */
    bool file_maximises; /* the sense before any option overrides it */
    char *path;          /* of the model's file, for messages; or NULL */

    Checkpoint start;           /* its basis is NULL for a cold start */
    int64_t earlier_iterations; /* that led to it */
    WarmCache cache;

    splp_status status;
    splp_status failure; /* of a call since; splp_get_status gives it unless it is SPLP_UNSOLVED */
    Answer answer;       /* zeroed while there is no point to report */
    Certificate *certificate; /* of an exact answer; or NULL */
    double tolerance;         /* that it was checked to */
    SolveStats stats;
    bool save_failed;
    Ranges ranges;   /* in the solution's pool; or zeroed */
    double *iis;     /* by variable, in the solution's pool; or NULL */
    char worst[512]; /* the worst violation that splp_verify found, or empty */
    int64_t iterations, factorizations;
    double seconds; /* spent on reading since the last solve, and then on the solve */
};

/* A public function does all that can fail before it changes the problem, and returns through this,
 * which publishes its message. */
splp_result problem_return(splp_problem *problem, splp_result result);

/* The same, for a call that is not timed and has failed only if it logged an error or ran out of
 * memory. */
splp_result problem_return_if(splp_problem *problem, bool succeeded);

/* The same, for a write that an interrupt may have ended. */
splp_result problem_return_written(splp_problem *problem, bool succeeded, const Watch *watch);

/* These bracket a call that counts towards the time limit. The second returns as above, and names
 * the file, which may be NULL, if there is no other word on a failure. */
void problem_begin_call(splp_problem *problem);
splp_result problem_end_call(splp_problem *problem, const char *path, bool succeeded);

/* Ends a call that gives a status. */
splp_status problem_end_with_status(splp_problem *problem, bool succeeded);

/* Frees the solution and all that was found with it. */
void problem_drop_solution(splp_problem *problem);

/* After any change to the model. The solution no longer counts, and only the basis is kept. */
void problem_note_change(splp_problem *problem);

/* Logs what stands in the way of exact arithmetic on this model. */
bool problem_prepare_exact(splp_problem *problem);

/* Brings the LP and the start's basis up to date with the edits. Call it before reading either. */
bool problem_settle(splp_problem *problem);

/* Brackets the reading of a new model. The first starts the clock from zero; the second takes over
 * the model, or frees it when out of memory. */
void problem_begin_reading(splp_problem *problem);
bool problem_take_model_from(splp_problem *problem, Model *model, const char *path);

/* Takes over a model, with a cold start. */
void problem_take_model(splp_problem *problem, Model *model);

/* Takes over a checkpoint whose basis is of the problem's model, and drops the solution. */
void problem_take_start(splp_problem *problem, Checkpoint *checkpoint);

static inline bool problem_has_point(const splp_problem *problem) {
    return problem->status != SPLP_UNSOLVED && problem->answer.solution.value != NULL;
}
