/* Standard error: the log, errors, and progress. Each line is written whole, whatever the thread.
 */
#pragma once

#include "base/core.h"
#include "splp.h"

#include <stdio.h>

/* These bracket the program. A log that nobody reads cannot keep a signal from stopping the solve.
 */
void console_open(void);
void console_close(void);

/* 0 if the descriptor is no terminal. */
int screen_width_of(int descriptor);

/* These print "splp: FILE: error: ...", where the file may be NULL. The errors return false, and
 * the last appends what errno says. */
void console_note(const char *file, const char *format, ...) PRINTF_LIKE(2, 3);
void console_warning(const char *file, const char *format, ...) PRINTF_LIKE(2, 3);
bool console_error(const char *file, const char *format, ...) PRINTF_LIKE(2, 3);
bool console_system_error(const char *file, const char *action);

/* For longer text: the stream, which is the caller's alone until it is given back. */
FILE *console_take(void);
void console_give_back(void);

enum { PROGRESS_SIZE = 256 };

/* The log of one problem. A zeroed Console prints plain lines. */
typedef struct {
    const char *file;             /* tells the models of a batch apart; else NULL */
    bool live;                    /* on a terminal, progress rewrites one line */
    bool line_open;               /* that line is showing */
    bool muted;                   /* errors are left to the caller */
    double last_line;             /* seconds, of the latest line of progress */
    char progress[PROGRESS_SIZE]; /* that line */
} Console;

/* A splp_log_callback, whose context is a Console. */
void console_log(void *context, splp_log_level level, const char *line);

void console_attach(Console *console, splp_problem *problem, const char *file, bool with_progress);

/* Erases the line of live progress. */
void console_clear(Console *console);
