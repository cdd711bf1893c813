/* The command line. Options of the solver are checked here and kept, to be set on each problem. */
#pragma once

#include "base/pool.h"
#include "report/report.h"

typedef enum {
    EXIT_OPTIMAL,
    EXIT_ERROR,
    EXIT_USAGE,
    EXIT_INFEASIBLE,
    EXIT_UNBOUNDED,
    EXIT_STOPPED,
    EXIT_IMPRECISE
} ExitCode;

typedef enum { ACTION_SOLVE, ACTION_HELP, ACTION_VERSION } Action;

typedef struct {
    const char *name, *value;
} Setting;

/* The strings are those of argv. */
typedef struct {
    Pool pool;
    Action action;
    const char *program;
    const char **models;
    Index model_count;
    Setting *given; /* every option, in the order of the command line */
    Index given_count;
    Setting *settings; /* for the solver */
    Index setting_count;

    ReportFormat format;
    ValueChoice values;
    bool values_given, quiet, check, condition;
    int digits;
    int jobs; /* 0 for as many as there are cores */
    const char *output, *restart, *read_basis, *start_values, *write_basis, *expect,
        *checkpoint_dir, *write_model, *write_repaired, *write_iis, *verify;
} Arguments;

/* Explains any fault on standard error. Free the pool whatever the result. */
ExitCode arguments_parse(Arguments *arguments, int argc, char **argv);

static inline void arguments_add_setting(Arguments *a, const char *name, const char *value) {
    a->settings[a->setting_count++] = (Setting){name, value};
}

/* Whether an option was given, by its long name. */
bool arguments_have(const Arguments *arguments, const char *name);

/* The last value given for an option of the solver, or NULL. */
const char *arguments_setting(const Arguments *arguments, const char *name);
