/* The object behind the public handle. */
#pragma once

#include "api/editor.h"
#include "api/options.h"
#include "explain/iis.h"
#include "explain/ranging.h"
#include "solve/pipeline.h"

typedef enum {
    STATE_UNSOLVED,             /* new, read or changed */
    STATE_ANSWERED,             /* it has a point, and that has a status */
    STATE_FAILED,               /* it has no point, and the last timed call failed */
    STATE_STOPPED,              /* or was stopped */
    STATE_ANSWERED_THEN_STOPPED /* it has a point, but a later call was stopped */
} State;

struct splp_problem {
    Pool pool;
    Options options;
    Log log;
    Watch watch;
    splp_progress_callback *progress;
    void *progress_context;
    splp_result result;          /* of the last call */
    char message[LOG_LINE_SIZE]; /* log.error of the last call; apart, as it may be an argument */
    OptionValue option_value;    /* that splp_get_option last gave */

    Model model;
    Editor editor;       /* edits that wait for problem_settle */
    bool file_maximises; /* the sense before any option overrides it */
    char *path;          /* of the model's file, for messages; or NULL */

    Start start;
    Resolver resolver;

    State state;
    splp_status stop;       /* in the two states that have one */
    double reading_seconds; /* since the last status; the next solve counts them as its own */

    Answer answer; /* it outlasts an edit, so that the edit's arguments may point into it */
    Certificate *certificate; /* of an exact answer; or NULL */
    double tolerance;         /* that it was checked to */
    SolveStats stats;
    bool save_failed;
    bool has_tableau;   /* the resolver's cache has the factors of its basis */
    Ranges ranges;      /* in the solution's pool; or zeroed */
    Conflict iis;       /* likewise */
    splp_repair repair; /* its status is SPLP_UNSOLVED if there is none */
    char worst[512];    /* the worst violation that splp_verify found, or empty */
};

/* Frees the solution and all that was found with it. */
void problem_drop_solution(splp_problem *problem);

/* After any change to the model. The solution no longer counts, and only the basis is kept. */
void problem_note_change(splp_problem *problem);

/* For writing a file. A request that has already stopped a call does not stop it. */
Watch problem_watch_for_saving(const splp_problem *problem);

/* Logs what stands in the way of exact arithmetic on this model. */
bool problem_prepare_exact(splp_problem *problem);

/* Brings the LP and the start's basis up to date with the edits. Call it before reading either. */
bool problem_settle(splp_problem *problem);

/* Takes over a model, with a cold start. The second notes its file, and is false when out of
 * memory. */
void problem_take_model(splp_problem *problem, Model *model);
bool problem_take_model_from(splp_problem *problem, Model *model, const char *path);
