/* Standard error: the log, errors, and progress. */
#ifndef SPLP_CLI_CONSOLE_H
#define SPLP_CLI_CONSOLE_H

#include "base/core.h"
#include "splp.h"

/* Prints "splp: FILE: error: ...", where the file may be NULL. Returns false. */
bool console_error(const char *file, const char *format, ...) PRINTF_LIKE(2, 3);

/* The same, with what errno says. */
bool console_system_error(const char *file, const char *action);

typedef struct {
    bool live;        /* on a terminal, progress rewrites one line */
    bool line_open;   /* that line is showing */
    double last_line; /* seconds, for plain lines */
} Console;

/* Sends a problem's log, and its progress if wanted, to standard error. */
void console_attach(Console *console, splp_problem *problem, bool with_progress);

/* Erases the line of live progress. */
void console_clear(Console *console);

#endif
