/* The object behind the public handle. */
#ifndef SPLP_SOLVE_PROBLEM_H
#define SPLP_SOLVE_PROBLEM_H

#include "format/checkpoint.h"
#include "solve/job.h"
#include "solve/ranging.h"
#include "sparse/triplets.h"

struct splp_problem {
    Pool pool;
    Options options;
    Log log;
    Watch watch;
    splp_progress_callback *progress;
    void *progress_context;

    Model model;
    Triplets changes;    /* to its matrix, until problem_settle */
    bool file_maximises; /* the sense before any option overrides it */
    char *path;          /* of the model's file, for messages; or NULL */

    Checkpoint start;           /* its basis is NULL for a cold start */
    int64_t earlier_iterations; /* that led to it */

    splp_status status;
    Answer answer; /* zeroed while there is no point to report */
    const char *method, *start_kind;
    bool save_failed;
    Ranges ranges;   /* in the solution's pool; or zeroed */
    double *iis;     /* by variable, in the solution's pool; or NULL */
    char worst[512]; /* the worst violation that splp_verify found, or empty */
    int64_t iterations, factorizations;
    double seconds; /* spent on reading since the last solve, and then on the solve */
};

/* These bracket a call that takes time. The second turns its outcome into the public result. */
void problem_begin_call(splp_problem *problem);
splp_result problem_end_call(splp_problem *problem, bool succeeded);

/* Logs it, and leaves the problem fit for another try. */
splp_result problem_out_of_memory(splp_problem *problem);

/* After any change to the model. The solution no longer counts, and only the basis is kept. */
void problem_note_change(splp_problem *problem);

/* Applies the waiting changes to the matrix. */
bool problem_settle(splp_problem *problem);

/* Notes the file that a model is about to be read from. */
bool problem_name_file(splp_problem *problem, const char *path);

/* Takes over a model, with a cold start. */
void problem_take_model(splp_problem *problem, Model *model);

static inline bool problem_has_point(const splp_problem *problem) {
    return problem->status != SPLP_UNSOLVED && problem->answer.solution.value != NULL;
}

#endif
