/* Where the report goes. */
#pragma once

#include "base/watch.h"
#include "cli/arguments.h"

typedef struct {
    FILE *file;
    const char *name;
    bool is_stale;    /* a file that still holds what the report is to replace */
    int screen_width; /* 0 unless it is a terminal */
    Watch watch;      /* of the file, so an open Output must stay in place */
} Output;

/* Opens a file, or standard output for NULL, and explains a failure. What the file holds is kept
 * until output_begin. */
ExitCode output_open(Output *output, const char *path);

/* Empties a file for the report. A stream, such as /dev/stdout, is only added to. */
FILE *output_begin(Output *output);

/* Returns `code`, unless something could not be written; that is explained. */
ExitCode output_close(Output *output, ExitCode code);

/* Explains what errno says of a failed write. One that a signal ended counts as a stop. */
ExitCode output_failure(const char *path, const char *action);
