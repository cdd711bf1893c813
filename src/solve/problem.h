/* The object behind the public handle. */
#ifndef SPLP_SOLVE_PROBLEM_H
#define SPLP_SOLVE_PROBLEM_H

#include "model/model.h"
#include "solve/job.h"

struct splp_problem {
    Pool pool;
    Options options;
    Log log;
    Watch watch;
    splp_progress_callback *progress;
    void *progress_context;

    Model model;
    bool file_maximises; /* the sense before any option overrides it */
    char *path;          /* of the model's file, for messages; or NULL */

    splp_status status;
    Solution solution; /* zeroed while there is no point to report */
    Verdict verdict;
    const char *method;
    int64_t iterations, factorizations;
    double seconds; /* spent on reading since the last solve, and then on the solve */
};

/* These bracket a call that takes time. The second turns its outcome into the public result. */
void problem_begin_call(splp_problem *problem);
splp_result problem_end_call(splp_problem *problem, bool succeeded);

#endif
