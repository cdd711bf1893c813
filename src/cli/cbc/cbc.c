#include "cli/cbc/cbc.h"

#include "cli/cbc/commands.h"
#include "cli/console.h"
#include "cli/one_model.h"
#include "cli/output.h"
#include "cli/paths.h"
#include "cli/plan.h"
#include "cli/signals.h"
#include "io/atomic_file.h"
#include "report/listing.h"

#include <unistd.h>

/* The release whose behaviour is followed. Pyomo reverses the signs of a maximisation if the first
 * version in the output is below 2.10.2, so splp's own must come after it. */
#define CBC_VERSION "2.10.8"

static bool is_named(const char *program, const char *name) {
    return program && text_is(base_name(text_of(program)), name);
}

bool is_called_as_cbc(const char *program) {
    return is_named(program, "SPLP-CBC") || is_named(program, "CBC");
}

void cbc_join_streams(const char *program) {
    if (is_named(program, "CBC"))
        dup2(STDOUT_FILENO, STDERR_FILENO);
}

/* Only a basis or a checkpoint may replace its like. Outputs may share a stream. */
static bool outputs_are_apart(const CbcRequest *request) {
    static const char *const NOUNS[] = {[CBC_SOLUTION] = "solution",
                                        [CBC_BASIS_OUT] = "basis",
                                        [CBC_EXPORT] = "exported model",
                                        [CBC_REPORT] = "report",
                                        [CBC_CHECKPOINT] = "checkpoint",
                                        [CBC_BASIS_IN] = "starting basis",
                                        [CBC_RESTART] = "checkpoint to restart from",
                                        [CBC_START_VALUES] = "starting values",
                                        [CBC_COLUMN_SCALES] = "column scales",
                                        [CBC_MODEL] = "model"};
    const char *const *file = request->file;
    for (CbcFile k = 0; k < CBC_BASIS_IN; k++) {
        for (CbcFile other = k + 1; other < CBC_FILES; other++) {
            const bool may_meet = other < CBC_BASIS_IN
                                      ? is_stream(file[k]) && is_stream(file[other])
                                      : (k == CBC_BASIS_OUT && other == CBC_BASIS_IN) ||
                                            (k == CBC_CHECKPOINT && other == CBC_RESTART);
            if (!may_meet && same_file(file[k], file[other]))
                return console_error(file[k], "the %s would overwrite the %s", NOUNS[k],
                                     NOUNS[other]);
        }
    }
    return checkpoint_is_replaceable(file[CBC_CHECKPOINT]);
}

/* PuLP 4 negates the costs of a maximisation, and names the sense in a comment. CBC passes over
 * that comment, so a warning about it would be a false alarm. */
static void log_as_cbc(void *console, splp_log_level level, const char *line) {
    if (level != SPLP_LOG_WARNING || !strstr(line, "only a comment says to maximise"))
        console_log(console, level, line);
}

static bool integers_are_allowed(const CbcRequest *request) {
    return splp_get_number(request->problem, SPLP_RELAXED_INTEGERS) == 0 ||
           (request->relaxes && !request->branches) ||
           console_error(request->file[CBC_MODEL],
                         "the model has integer variables, and splp solves only LPs; ask for the "
                         "relaxation with initialSolve and no solve or branch (mip=False in PuLP)");
}

/* As in CBC, a start that cannot be read costs only the warm start. A checkpoint holds more than a
 * basis, and that more than values, so they are preferred. */
static splp_status solve(const CbcRequest *request, Console *console) {
    splp_problem *const problem = request->problem;
    const char *checkpoint = request->file[CBC_RESTART], *basis = request->file[CBC_BASIS_IN];
    const char *other = basis ? "basis" : "values";
    splp_result result = SPLP_OK;
    console->muted = true;
    if (checkpoint || basis)
        result =
            checkpoint ? splp_read_start(problem, checkpoint) : splp_read_basis(problem, basis);
    else if (request->file[CBC_START_VALUES])
        result = splp_read_point(problem, request->file[CBC_START_VALUES]);
    console->muted = false;
    if (result == SPLP_STOPPED)
        return splp_get_status(problem);
    if (result != SPLP_OK)
        console_warning(NULL, "starting without the %s: %s", checkpoint ? "checkpoint" : other,
                        splp_message(problem));
    return splp_solve(problem);
}

static ExitCode write_solution(const CbcRequest *request, Report report) {
    const char *path = request->file[CBC_SOLUTION];
    Watch watch = signals_watch();
    AtomicFile file;
    if (!path)
        return EXIT_OPTIMAL;
    if (!atomic_file_open(&file, path, &watch))
        return output_failure(path, "cannot write");
    if (!is_stream(path))
        report.screen.width = 0;
    report_cbc_solution(file.file, &report, request->listing);
    return atomic_file_commit(&file) ? EXIT_OPTIMAL : output_failure(path, "cannot write");
}

static bool write_basis(const CbcRequest *request, const Report *report) {
    const char *path = request->file[CBC_BASIS_OUT];
    const bool has_basis =
        report_has_point(report) && (splp_get_basis(request->problem, SPLP_COLUMNS, 0) >= 0 ||
                                     splp_get_count(request->problem, SPLP_COLUMNS) == 0);
    if (path && !has_basis)
        console_warning(path, "not written: the run ended without a basis");
    return !path || !has_basis || splp_write_basis(request->problem, path) == SPLP_OK;
}

static ExitCode write_report(const CbcRequest *request, Report report, Output *standard) {
    const char *path = request->file[CBC_REPORT];
    if (!path || strcmp(path, "-") == 0) {
        report_alone(standard->file, &report, request->style.format);
        return EXIT_OPTIMAL;
    }
    Output output;
    const ExitCode code = output_open(&output, path);
    if (code != EXIT_OPTIMAL)
        return code;
    report.screen.width = output.screen_width;
    report_alone(output_begin(&output), &report, request->style.format);
    return output_close(&output, code);
}

/* A model is solved unless exporting it is all that was asked. */
static ExitCode serve(const CbcRequest *request, Console *console, Output *output,
                      char *const *words) {
    splp_problem *const problem = request->problem;
    const char *const *file = request->file;
    const bool is_read = splp_read_model(problem, file[CBC_MODEL]) == SPLP_OK;
    if (is_read && !integers_are_allowed(request))
        return EXIT_ERROR;
    if (file[CBC_EXPORT] && (!is_read || splp_write_model(problem, file[CBC_EXPORT]) != SPLP_OK))
        return EXIT_ERROR;
    if (file[CBC_EXPORT] && !request->relaxes && !request->branches && !file[CBC_SOLUTION] &&
        !file[CBC_BASIS_OUT])
        return EXIT_OPTIMAL;
    const Report report = {.problem = problem,
                           .file = file[CBC_MODEL],
                           .status = is_read ? solve(request, console) : splp_get_status(problem),
                           .values = request->style.values,
                           .digits = request->style.digits,
                           .screen = {.width = output->screen_width}};
    console_clear(console);
    if (report.status == SPLP_ERROR)
        return EXIT_ERROR;
    const ExitCode code = write_solution(request, report);
    const bool has_basis_failed = !write_basis(request, &report);
    const ExitCode report_code = write_report(request, report, output);
    report_cbc_log(output->file, &report, words);
    if (has_basis_failed || report_number(&report, SPLP_SAVE_FAILED) > 0)
        return EXIT_ERROR;
    return code != EXIT_OPTIMAL ? code : report_code;
}

static ExitCode carry_out(const CbcRequest *request, Console *console, char *const *words) {
    if (!request->file[CBC_MODEL] && !request->wants_help && !request->wants_version)
        return console_error(NULL, "no model given; try 'splp-cbc --help'"), EXIT_USAGE;
    Output output;
    ExitCode code = output_open(&output, NULL);
    if (code != EXIT_OPTIMAL)
        return code;
    if (request->wants_help)
        print_cbc_help(output.file);
    else if (request->file[CBC_MODEL])
        code = serve(request, console, &output, words);
    else
        fprintf(output.file,
                "splp, standing in for the CBC solver on linear programmes\n"
                "Version: " CBC_VERSION "\n"
                "That is the version of CBC that it follows; this is splp %s\n",
                splp_version());
    return output_close(&output, code);
}

ExitCode run_as_cbc(char *const *words) {
    CbcRequest request = {.problem = splp_new(),
                          .tolerance = INFINITY,
                          .style = {.digits = DEFAULT_DIGITS},
                          .listing =
                              is_named(words[0], "CBC") ? CBC_COLUMNS : CBC_ROWS_AND_COLUMNS};
    if (!request.problem)
        return console_error(NULL, "out of memory"), EXIT_ERROR;
    Console console;
    SignalListener listener;
    console_attach(&console, request.problem, NULL, true);
    splp_on_log(request.problem, log_as_cbc, &console);
    signals_attach(&listener, request.problem);
    ExitCode code = EXIT_USAGE;
    if (cbc_commands_parse(&request, words + 1) && outputs_are_apart(&request))
        code = carry_out(&request, &console, words);
    splp_free(request.problem);
    return code;
}
