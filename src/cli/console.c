#include "cli/console.h"

#include "base/log.h"
#include "cli/signals.h"
#include "format/outlet.h"
#include "report/escape.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

#define PLAIN_PROGRESS_SECONDS 5.0

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; /* guards the stream and its Watch */
static FILE *stream;
static Watch stream_watch;

void console_open(void) {
    stream_watch = signals_watch();
    stream = outlet_of_descriptor(STDERR_FILENO, &stream_watch);
    stream = stream ? stream : stderr;
}

void console_close(void) {
    if (stream != stderr)
        fclose(stream);
    stream = stderr;
}

FILE *console_take(void) {
    pthread_mutex_lock(&lock);
    return stream;
}

void console_give_back(void) {
    fflush(stream);
    pthread_mutex_unlock(&lock);
}

static void print_line(const char *file, const char *label, const char *text) {
    FILE *const out = console_take();
    fputs("splp: ", out);
    put_visible(out, file ? file : "");
    fprintf(out, "%s%s", file ? ": " : "", label);
    put_visible(out, text);
    fputc('\n', out);
    console_give_back();
}

static PRINTF_LIKE(3, 0) void print_formatted(const char *file, const char *label,
                                              const char *format, va_list arguments) {
    char text[LOG_LINE_SIZE];
    vsnprintf(text, sizeof text, format, arguments);
    print_line(file, label, text);
}

void console_note(const char *file, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_formatted(file, "", format, arguments);
    va_end(arguments);
}

void console_warning(const char *file, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_formatted(file, "warning: ", format, arguments);
    va_end(arguments);
}

bool console_error(const char *file, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_formatted(file, "error: ", format, arguments);
    va_end(arguments);
    return false;
}

bool console_system_error(const char *file, const char *action) {
    char cause[SYSTEM_CAUSE_SIZE];
    return console_error(file, "%s: %s", action, system_cause(cause));
}

void console_clear(Console *console) {
    if (!console->line_open)
        return;
    fputs("\r\033[K", console_take());
    console_give_back();
    console->line_open = false;
}

/* Warnings and errors name their file themselves. */
void console_log(void *context, splp_log_level level, const char *line) {
    Console *const console = context;
    if (console->muted && level == SPLP_LOG_ERROR)
        return;
    console_clear(console);
    print_line(level > SPLP_LOG_WARNING ? console->file : NULL, "", line);
}

/* On a terminal the methods of one occasion share the line: the first in full, and the others by
 * their iterations. */
static void print_progress(void *context, const splp_progress *progress) {
    Console *const console = context;
    const bool is_further = progress->seconds == console->last_line;
    if (!console->live && !is_further &&
        progress->seconds < console->last_line + PLAIN_PROGRESS_SECONDS)
        return;
    console->last_line = progress->seconds;
    console->line_open = console->live;
    char *const text = console->progress;
    const size_t used = console->live && is_further ? strlen(text) : 0;
    if (used > 0)
        snprintf(text + used, PROGRESS_SIZE - used, "; %s %" PRId64, progress->stage,
                 progress->iterations);
    else if (console->live)
        snprintf(text, PROGRESS_SIZE, "%.1f s, %s %" PRId64 ": %.7g, infeasible %.0e",
                 progress->seconds, progress->stage, progress->iterations, progress->objective,
                 progress->infeasibility);
    else
        snprintf(text, PROGRESS_SIZE, "%.1f s, %s, iteration %" PRId64 ": %.8g, infeasible by %.1e",
                 progress->seconds, progress->stage, progress->iterations, progress->objective,
                 progress->infeasibility);
    if (!console->live) {
        print_line(console->file, "", text);
        return;
    }
    fprintf(console_take(), "\r%.79s\033[K", text);
    console_give_back();
}

void console_attach(Console *console, splp_problem *problem, const char *file, bool with_progress) {
    const char *terminal = getenv("TERM");
    *console = (Console){.file = file,
                         .live = !file && isatty(STDERR_FILENO) && terminal &&
                                 strcmp(terminal, "dumb") != 0};
    splp_on_log(problem, console_log, console);
    if (with_progress)
        splp_on_progress(problem, print_progress, console);
}
