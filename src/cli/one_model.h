/* One model, from its file to its report. */
#pragma once

#include "cli/batch/expectation.h"
#include "cli/output.h"

typedef struct {
    const Arguments *arguments;
    const char *path;            /* NULL if the model is that of the --restart file */
    const Expectation *expected; /* or NULL */
    int name_width;              /* in the table of a batch; 0 for a model on its own */
    int folder_length;           /* of the start of the path that the table leaves out */
    int threads;                 /* 0 leaves the option as it is */
} ModelRequest;

typedef struct {
    splp_status status;
    ExitCode code;
    double seconds;
    bool missed; /* the result is not the expected one */
    bool saved;  /* its checkpoint has been written */
} ModelResult;

ModelResult run_model(const ModelRequest *request, Output *output);

/* Whether a limit or a signal has ended the solve. */
bool is_stop(splp_status status);

/* The report of a model that is not in a batch. */
void report_alone(FILE *out, const Report *report, ReportFormat format);
