#include "cli/task.h"

#include "cli/console.h"
#include "cli/signals.h"

#include <unistd.h>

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

/* A batch logs only warnings unless it is asked for more. */
static bool set_options(const Task *task, splp_problem *problem) {
    const Arguments *a = task->arguments;
    bool done = task->name_width == 0 || splp_set_option(problem, "log-level", "0") == SPLP_OK;
    for (Index k = 0; done && k < a->setting_count; k++)
        done = splp_set_option(problem, a->settings[k].name, a->settings[k].value) == SPLP_OK;
    char threads[16];
    snprintf(threads, sizeof threads, "%d", task->threads);
    return done &&
           (task->threads == 0 || splp_set_option(problem, "threads", threads) == SPLP_OK) &&
           (!task->checkpoint ||
            splp_set_option(problem, "checkpoint", task->checkpoint) == SPLP_OK);
}

/* A checkpoint that the batch made itself and that does not open costs only its progress. */
static bool take_up_checkpoint(const Task *task, splp_problem *problem, Console *console) {
    if (access(task->checkpoint, F_OK) != 0)
        return true;
    console->muted = true;
    const splp_result result = splp_read_start(problem, task->checkpoint);
    console->muted = false;
    if (result == SPLP_FAILED)
        console_warning(task->path, "%s; starting afresh", splp_message(problem));
    return result != SPLP_STOPPED;
}

static bool load(const Task *task, splp_problem *problem, Console *console) {
    const Arguments *a = task->arguments;
    if ((task->path ? splp_read_model(problem, task->path)
                    : splp_read_checkpoint(problem, a->restart)) != SPLP_OK)
        return false;
    if (task->path && a->restart && splp_read_start(problem, a->restart) != SPLP_OK)
        return false;
    if (a->read_basis && splp_read_basis(problem, a->read_basis) != SPLP_OK)
        return false;
    return !task->checkpoint || take_up_checkpoint(task, problem, console);
}

static bool write_extras(const Task *task, splp_problem *problem) {
    const char *basis = task->arguments->write_basis;
    const bool has_point = splp_get_array(problem, SPLP_ROWS, SPLP_VALUE) != NULL;
    const bool saved = splp_get_number(problem, SPLP_SAVE_FAILED) == 0;
    return (!basis || !has_point || splp_write_basis(problem, basis) == SPLP_OK) && saved;
}

static void write_report(const Task *task, const Report *report, FILE *out) {
    const ReportFormat format = task->arguments->format;
    if (format == REPORT_CSV && task->name_width == 0)
        report_csv_header(out);
    if (format == REPORT_JSON)
        report_json(out, report);
    else if (format == REPORT_CSV)
        report_csv(out, report);
    else if (task->name_width > 0)
        report_line(out, report, task->name_width);
    else if (report->status != SPLP_ERROR)
        report_text(out, report);
}

/* --write-model and --check, on a model that has been read. */
static Outcome inspect(const Arguments *a, const Report *report, FILE *out,
                       void (*begin_report)(FILE *)) {
    bool done = !a->write_model || splp_write_model(report->problem, a->write_model) == SPLP_OK;
    if (done && a->check) {
        begin_report(out);
        done = report_statistics(out, report, a->format) ||
               console_error(report->file, "out of memory");
    }
    return done ? (Outcome){.status = SPLP_UNSOLVED}
                : (Outcome){.status = SPLP_ERROR, .code = EXIT_ERROR};
}

static Outcome conclude(const Task *task, Report *report, FILE *out, void (*begin_report)(FILE *)) {
    const Arguments *a = task->arguments;
    splp_problem *const problem = report->problem;
    const splp_status status = report->status =
        splp_get_status(problem) == SPLP_UNSOLVED ? SPLP_ERROR : splp_get_status(problem);
    const bool written = write_extras(task, problem);
    report->message = splp_message(problem);
    report->is_as_expected =
        task->expected &&
        expectation_is_met(task->expected, status, splp_get_number(problem, SPLP_OBJECTIVE));
    if (status != SPLP_ERROR || a->format != REPORT_TEXT)
        begin_report(out);
    write_report(task, report, out);
    Outcome outcome = {status, exit_code_of(status), splp_get_number(problem, SPLP_SECONDS),
                       task->expected && !report->is_as_expected && status != SPLP_INTERRUPTED};
    if (report->is_as_expected || (a->verify && status <= SPLP_UNBOUNDED))
        outcome.code = EXIT_OPTIMAL;
    if (outcome.missed || !written)
        outcome.code = EXIT_ERROR;
    return outcome;
}

static Outcome run(const Task *task, splp_problem *problem, FILE *out,
                   void (*begin_report)(FILE *)) {
    const Arguments *a = task->arguments;
    Report report = {.problem = problem,
                     .file = task->path ? task->path : a->restart,
                     .values = a->values,
                     .digits = a->digits,
                     .expected = task->expected};
    Console console;
    SignalListener listener;
    console_attach(&console, problem, task->name_width > 0 ? report.file : NULL, !a->quiet);
    signals_attach(&listener, problem);
    const bool loaded = set_options(task, problem) && load(task, problem, &console);
    if (loaded && (a->check || a->write_model))
        return inspect(a, &report, out, begin_report);
    if (loaded && a->verify)
        splp_verify(problem, a->verify);
    else if (loaded)
        splp_solve(problem);
    console_clear(&console);
    return conclude(task, &report, out, begin_report);
}

Outcome task_run(const Task *task, FILE *out, void (*begin_report)(FILE *out)) {
    splp_problem *const problem = splp_new();
    Outcome outcome = {SPLP_ERROR, EXIT_ERROR, 0, false};
    if (problem)
        outcome = run(task, problem, out, begin_report);
    else
        console_error(task->path, "out of memory");
    splp_free(problem);
    return outcome;
}
