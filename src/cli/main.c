#include "base/pages.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/output.h"

#include <signal.h>

static ExitCode exit_code_of(splp_status status) {
    static const ExitCode CODES[] = {[SPLP_UNSOLVED] = EXIT_ERROR,
                                     [SPLP_OPTIMAL] = EXIT_OPTIMAL,
                                     [SPLP_INFEASIBLE] = EXIT_INFEASIBLE,
                                     [SPLP_UNBOUNDED] = EXIT_UNBOUNDED,
                                     [SPLP_ITERATION_LIMIT] = EXIT_STOPPED,
                                     [SPLP_TIME_LIMIT] = EXIT_STOPPED,
                                     [SPLP_INTERRUPTED] = EXIT_STOPPED,
                                     [SPLP_IMPRECISE] = EXIT_IMPRECISE,
                                     [SPLP_ERROR] = EXIT_ERROR};
    return CODES[status];
}

static ExitCode solve_model(const Arguments *a, const char *path, FILE *out) {
    splp_problem *const problem = splp_new();
    if (!problem)
        return console_error(path, "out of memory"), EXIT_ERROR;
    Console console;
    console_attach(&console, problem, !a->quiet);
    bool ready = true;
    for (Index k = 0; ready && k < a->setting_count; k++)
        ready = splp_set_option(problem, a->settings[k].name, a->settings[k].value) == SPLP_OK;
    if (ready && splp_read_model(problem, path) == SPLP_OK)
        splp_solve(problem);
    console_clear(&console);
    const Report report = {
        problem,   path,     ready ? splp_get_status(problem) : SPLP_ERROR, splp_message(problem),
        a->values, a->digits};
    output_begin(out);
    if (a->format == REPORT_JSON) {
        report_json(out, &report);
    } else if (a->format == REPORT_CSV) {
        report_csv_header(out);
        report_csv(out, &report);
    } else if (report.status != SPLP_ERROR) {
        report_text(out, &report);
    }
    splp_free(problem);
    return exit_code_of(report.status);
}

static ExitCode run(const Arguments *a) {
    if (a->action == ACTION_SOLVE && same_file(a->models[0], a->output))
        return console_error(a->output, "the report would overwrite the model"), EXIT_USAGE;
    const char *path = a->action == ACTION_SOLVE ? a->output : NULL;
    FILE *const out = output_open(path);
    if (!out)
        return EXIT_ERROR;
    ExitCode code = EXIT_OPTIMAL;
    if (a->action == ACTION_HELP)
        print_help(out);
    else if (a->action == ACTION_VERSION)
        fprintf(out, "splp %s\n", splp_version());
    else
        code = solve_model(a, a->models[0], out);
    return output_close(out, path) ? code : EXIT_ERROR;
}

int main(int argc, char **argv) {
    static char log_buffer[BUFSIZ];
    prepare_heap();
    setvbuf(stderr, log_buffer, _IOLBF, sizeof log_buffer);
    signal(SIGXFSZ, SIG_IGN); /* a file size limit is then a failed write like any other */
    Arguments arguments;
    ExitCode code = arguments_parse(&arguments, argc, argv);
    if (code == EXIT_OPTIMAL)
        code = run(&arguments);
    pool_free(&arguments.pool);
    return (int)code;
}
