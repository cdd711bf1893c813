#include "cli/console.h"

#include "report/escape.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

#define PLAIN_PROGRESS_SECONDS 5.0

enum { MESSAGE_SIZE = 2048 };

bool console_error(const char *file, const char *format, ...) {
    char cause[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    fputs("splp: ", stderr);
    put_visible(stderr, file ? file : "");
    fputs(file ? ": error: " : "error: ", stderr);
    put_visible(stderr, cause);
    fputc('\n', stderr);
    return false;
}

bool console_system_error(const char *file, const char *action) {
    return console_error(file, "%s: %s", action, strerror(errno));
}

void console_clear(Console *console) {
    if (!console->line_open)
        return;
    fputs("\r\033[K", stderr);
    fflush(stderr);
    console->line_open = false;
}

static void print_log(void *context, splp_log_level level, const char *line) {
    (void)level;
    console_clear(context);
    fputs("splp: ", stderr);
    put_visible(stderr, line);
    fputc('\n', stderr);
}

static void print_progress(void *context, const splp_progress *progress) {
    Console *const console = context;
    if (!console->live && progress->seconds < console->last_line + PLAIN_PROGRESS_SECONDS)
        return;
    console->last_line = progress->seconds;
    console->line_open = console->live;
    fprintf(stderr, "%ssplp: %.1f s, %s, iteration %" PRId64 ": %.8g, infeasible by %.2g%s",
            console->live ? "\r" : "", progress->seconds, progress->stage, progress->iterations,
            progress->objective, progress->infeasibility, console->live ? "\033[K" : "\n");
    fflush(stderr);
}

void console_attach(Console *console, splp_problem *problem, bool with_progress) {
    const char *terminal = getenv("TERM");
    *console =
        (Console){.live = isatty(STDERR_FILENO) && terminal && strcmp(terminal, "dumb") != 0};
    splp_on_log(problem, print_log, console);
    if (with_progress)
        splp_on_progress(problem, print_progress, console);
}
