#include "cli/console.h"

#include "base/log.h"
#include "cli/signals.h"
#include "io/pipe_writer.h"
#include "report/table.h"

#include <inttypes.h>
#include <limits.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define PLAIN_PROGRESS_SECONDS 5.0

enum { USUAL_SCREEN_WIDTH = 80 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; /* guards the stream and its Watch */
static FILE *stream;
static Watch stream_watch;

void console_open(void) {
    stream_watch = signals_watch();
    stream = pipe_writer_of_descriptor(STDERR_FILENO, &stream_watch);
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

int screen_width_of(int descriptor) {
    struct winsize size;
    if (ioctl(descriptor, TIOCGWINSZ, &size) != 0)
        return 0;
    return size.ws_col > 0 ? size.ws_col : USUAL_SCREEN_WIDTH;
}

static void print_line(const char *file, const char *label, const char *text) {
    static const char PREFIX[] = "splp: ";
    char line[PATH_MAX + LOG_LINE_SIZE];
    snprintf(line, sizeof line, "%.*s%s%s%s", PATH_MAX, file ? file : "", file ? ": " : "", label,
             text);
    put_labelled(console_take(), screen_width_of(STDERR_FILENO), PREFIX, (int)strlen(PREFIX), line);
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

/* A line of progress that reached the edge could not be rewritten. It is cut after a whole item. */
static int length_that_fits(const char *text) {
    int length = index_min((int)strlen(text), index_max(screen_width_of(STDERR_FILENO) - 1, 0));
    while (length > 0 && text[length] != '\0' && !strchr(",:;", text[length]))
        length--;
    return length;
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
    else if (isnan(progress->infeasibility) && strcmp(progress->stage, "infeasible set") == 0)
        snprintf(text, PROGRESS_SIZE, "%.1f s, infeasible set: %.0f members so far",
                 progress->seconds, progress->objective);
    else if (console->live)
        snprintf(text, PROGRESS_SIZE, "%.1f s, %s %" PRId64 ": %.7g, violation %.0e",
                 progress->seconds, progress->stage, progress->iterations, progress->objective,
                 progress->infeasibility);
    else
        snprintf(text, PROGRESS_SIZE, "%.1f s, %s, iteration %" PRId64 ": %.8g, violation %.1e",
                 progress->seconds, progress->stage, progress->iterations, progress->objective,
                 progress->infeasibility);
    if (!console->live) {
        print_line(console->file, "", text);
        return;
    }
    fprintf(console_take(), "\r%.*s\033[K", length_that_fits(text), text);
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
