/* Messages. The library prints nothing itself: each line goes to the user's callback, and the
 * first error of a call is kept as well, with its cause. */
#pragma once

#include "base/watch.h"

enum { LOG_LINE_SIZE = 2048, SYSTEM_CAUSE_SIZE = 128 };

typedef struct {
    splp_log_callback *callback; /* may be NULL */
    void *context;
    int level;                 /* the most detailed splp_log_level that is passed on */
    splp_result cause;         /* of the first error; SPLP_OK while there is none */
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

/* These return false, for `return log_error(...)`, and record SPLP_FAILED. The second appends what
 * errno says, and records SPLP_STOPPED if that is ECANCELED. */
bool log_error(Log *log, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
bool log_system_error(Log *log, const char *file, const char *action);

void log_forget_error(Log *log);

/* Why a function has returned false. An error is recorded in the log, and a stop in the watch,
 * which may be NULL. Only an allocation may fail with neither, since a Pool knows no log. */
splp_result cause_of_failure(const Log *log, const Watch *watch);

/* What errno says. */
const char *system_cause(char text[SYSTEM_CAUSE_SIZE]);
