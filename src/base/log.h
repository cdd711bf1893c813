/* Messages. The library prints nothing itself: each line goes to the user's callback, and the
 * first error of a call is kept as well.
 *
 * A function that fails returns false. If it has logged no error, it ran out of memory or was
 * stopped by its Watch. */
#pragma once

#include "base/core.h"
#include "splp.h"

enum { LOG_LINE_SIZE = 2048, SYSTEM_CAUSE_SIZE = 128 };

typedef struct {
    splp_log_callback *callback; /* may be NULL */
    void *context;
    int level;                 /* the most detailed splp_log_level that is passed on */
    char error[LOG_LINE_SIZE]; /* "FILE:LINE: cause", or empty */
} Log;

/* What a message is about. The file may be NULL, and the line 0. */
typedef struct {
    const char *file;
    int64_t line;
} Place;

#define NOWHERE ((Place){NULL, 0})

static inline bool log_wants(const Log *log, splp_log_level level) {
    return log->callback && (int)level <= log->level;
}

void log_note(const Log *log, splp_log_level level, const char *format, ...) PRINTF_LIKE(3, 4);
void log_warning(const Log *log, Place place, const char *format, ...) PRINTF_LIKE(3, 4);

/* These return false, for `return log_error(...)`. The second appends what errno says. */
bool log_error(Log *log, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
bool log_system_error(Log *log, const char *file, const char *action);

/* What errno says. */
const char *system_cause(char text[SYSTEM_CAUSE_SIZE]);
