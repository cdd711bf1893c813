/* One model, from its file to its report. */
#ifndef SPLP_CLI_TASK_H
#define SPLP_CLI_TASK_H

#include "cli/arguments.h"
#include "cli/expectation.h"

typedef struct {
    const Arguments *arguments;
    const char *path;            /* NULL if the model is that of the --restart file */
    const char *checkpoint;      /* its file under --checkpoint-dir, or NULL */
    const Expectation *expected; /* or NULL */
    int name_width;              /* in the table of a batch; 0 for a model on its own */
    int threads;                 /* 0 leaves the option as it is */
} Task;

typedef struct {
    splp_status status;
    ExitCode code;
    double seconds;
    bool missed; /* the result is not the expected one */
} Outcome;

/* `begin_report` is called before anything is written to `out`. */
Outcome task_run(const Task *task, FILE *out, void (*begin_report)(FILE *out));

#endif
