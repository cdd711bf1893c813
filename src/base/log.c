#include "base/log.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

enum { CAUSE_SIZE = LOG_LINE_SIZE / 2 - 64 };

static void compose(char *line, Place place, const char *label, const char *cause) {
    char number[24] = "";
    if (place.line > 0)
        snprintf(number, sizeof number, ":%" PRId64, place.line);
    snprintf(line, LOG_LINE_SIZE, "%.1000s%s%s%s%s", place.file ? place.file : "", number,
             place.file ? ": " : "", label, cause);
}

static void emit(const Log *log, splp_log_level level, Place place, const char *label,
                 const char *cause) {
    char line[LOG_LINE_SIZE];
    if (!log_wants(log, level))
        return;
    compose(line, place, label, cause);
    log->callback(log->context, level, line);
}

void log_note(const Log *log, splp_log_level level, const char *format, ...) {
    if (!log_wants(log, level))
        return;
    char text[CAUSE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    emit(log, level, NOWHERE, "", text);
}

void log_warning(const Log *log, Place place, const char *format, ...) {
    char cause[CAUSE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    emit(log, SPLP_LOG_WARNING, place, "warning: ", cause);
}

bool log_error(Log *log, Place place, const char *format, ...) {
    char cause[CAUSE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (log->cause == SPLP_OK) {
        log->cause = SPLP_FAILED;
        compose(log->error, place, "", cause);
    }
    emit(log, SPLP_LOG_ERROR, place, "error: ", cause);
    return false;
}

const char *system_cause(char text[SYSTEM_CAUSE_SIZE]) {
    return strerror_r(errno, text, SYSTEM_CAUSE_SIZE) == 0 ? text : "unknown cause";
}

bool log_system_error(Log *log, const char *file, const char *action) {
    char cause[SYSTEM_CAUSE_SIZE];
    const bool is_stop = errno == ECANCELED && log->cause == SPLP_OK;
    log_error(log, (Place){file, 0}, "%s: %s", action, system_cause(cause));
    log->cause = is_stop ? SPLP_STOPPED : log->cause;
    return false;
}

void log_forget_error(Log *log) {
    log->cause = SPLP_OK;
    log->error[0] = '\0';
}

splp_result cause_of_failure(const Log *log, const Watch *watch) {
    if (log->cause != SPLP_OK)
        return log->cause;
    return watch && watch->stop != SPLP_UNSOLVED ? SPLP_STOPPED : SPLP_NO_MEMORY;
}
