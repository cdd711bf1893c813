#include "cli/one_model.h"

#include "cli/batch/checkpoint_dir.h"
#include "cli/console.h"
#include "cli/idle_options.h"
#include "cli/resumption.h"
#include "cli/signals.h"
#include "report/listing.h"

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

bool is_stop(splp_status status) {
    return exit_code_of(status) == EXIT_STOPPED;
}

/* A batch logs only warnings, and --checkpoint-dir inherits nothing, unless they are asked to. */
static bool set_options(const ModelRequest *request, splp_problem *problem) {
    const Arguments *a = request->arguments;
    bool done = request->name_width == 0 || splp_set_option(problem, "log-level", "0") == SPLP_OK;
    done = done && (!a->checkpoint_dir || splp_set_option(problem, "inherit", "off") == SPLP_OK);
    done = done && (!a->verify || splp_set_option(problem, "exact", "on") == SPLP_OK);
    done = done && (!a->write_iis || splp_set_option(problem, "iis", NULL) == SPLP_OK);
    done = done && (!a->write_repaired || splp_set_option(problem, "repair", NULL) == SPLP_OK);
    for (Index k = 0; done && k < a->setting_count; k++)
        done = splp_set_option(problem, a->settings[k].name, a->settings[k].value) == SPLP_OK;
    char threads[16];
    snprintf(threads, sizeof threads, "%d", request->threads);
    return done &&
           (request->threads == 0 || splp_set_option(problem, "threads", threads) == SPLP_OK);
}

static bool load(const ModelRequest *request, splp_problem *problem, Console *console) {
    const Arguments *a = request->arguments;
    if ((request->path ? splp_read_model(problem, request->path)
                       : splp_read_checkpoint(problem, a->restart)) != SPLP_OK)
        return false;
    if (request->path && a->restart && splp_read_start(problem, a->restart) != SPLP_OK)
        return false;
    if (a->read_basis && splp_read_basis(problem, a->read_basis) != SPLP_OK)
        return false;
    if (a->start_values && splp_read_point(problem, a->start_values) != SPLP_OK)
        return false;
    return !a->checkpoint_dir ||
           checkpoint_dir_attach(a->checkpoint_dir, request->path, problem, console);
}

static ExitCode exit_code_of_write(splp_result result) {
    if (result == SPLP_OK)
        return EXIT_OPTIMAL;
    return result == SPLP_STOPPED ? EXIT_STOPPED : EXIT_ERROR;
}

static ExitCode write_basis(const char *path, const Report *report) {
    if (path && report_has_point(report))
        return exit_code_of_write(splp_write_basis(report->problem, path));
    if (path && report->status != SPLP_ERROR)
        console_warning(path, "not written: the run stopped before it had a basis");
    return EXIT_OPTIMAL;
}

/* The repaired model has no callbacks of its own. */
static ExitCode write_repaired(const char *path, const Report *report) {
    const splp_repair *repair = splp_get_repair(report->problem);
    if (path && repair && repair->repaired) {
        const splp_result result = splp_write_model(repair->repaired, path);
        if (result != SPLP_OK)
            console_error(NULL, "%s", splp_message(repair->repaired));
        return exit_code_of_write(result);
    }
    if (path && report->status != SPLP_ERROR)
        console_warning(path, "not written: there is no repair");
    return EXIT_OPTIMAL;
}

static ExitCode write_iis(const char *path, const Report *report) {
    if (path && splp_get_array(report->problem, SPLP_ROWS, SPLP_IIS))
        return exit_code_of_write(splp_write_iis(report->problem, path));
    if (path && report->status != SPLP_ERROR)
        console_warning(path, "not written: there is no infeasible set");
    return EXIT_OPTIMAL;
}

/* Each is tried. The first failure gives the code. */
static ExitCode write_files(const Arguments *a, const Report *report) {
    const ExitCode basis = write_basis(a->write_basis, report),
                   set = write_iis(a->write_iis, report),
                   repaired = write_repaired(a->write_repaired, report);
    if (basis != EXIT_OPTIMAL)
        return basis;
    return set != EXIT_OPTIMAL ? set : repaired;
}

void report_alone(FILE *out, const Report *report, ReportFormat format) {
    if (format == REPORT_CSV) {
        report_csv_header(out);
        report_csv(out, report);
    } else if (format == REPORT_HTML) {
        report_html(out, report);
    } else {
        (format == REPORT_JSON ? report_json : report_text)(out, report);
    }
}

static void write_report(const ModelRequest *request, const Report *report, FILE *out) {
    const ReportFormat format = request->arguments->format;
    if (request->name_width == 0 || format == REPORT_JSON)
        report_alone(out, report, format);
    else if (format == REPORT_CSV)
        report_csv(out, report);
    else if (format == REPORT_HTML)
        report_html_line(out, report, request->folder_length);
    else
        report_line(out, report, request->name_width, request->folder_length);
}

/* --write-model and --check, on a model that has been read. */
static ModelResult inspect(const Arguments *a, const Report *report, Output *output) {
    ExitCode code = EXIT_OPTIMAL;
    if (a->write_model)
        code = exit_code_of_write(splp_write_model(report->problem, a->write_model));
    if (code == EXIT_OPTIMAL && a->check &&
        !report_statistics(output_begin(output), report, a->format)) {
        console_error(report->file, "out of memory");
        code = EXIT_ERROR;
    }
    return (ModelResult){.status = code == EXIT_ERROR ? SPLP_ERROR : SPLP_UNSOLVED, .code = code};
}

static ModelResult outcome_of(const ModelRequest *request, const Report *report,
                              ExitCode write_code) {
    const Arguments *a = request->arguments;
    const splp_status status = report->status;
    const bool save_failed = report_number(report, SPLP_SAVE_FAILED) != 0;
    ModelResult outcome = {.status = status,
                           .code = exit_code_of(status),
                           .seconds = report_number(report, SPLP_SECONDS),
                           .missed = request->expected && !report->is_as_expected &&
                                     status != SPLP_INTERRUPTED,
                           .saved = (a->checkpoint_dir || arguments_have(a, "checkpoint")) &&
                                    report_has_point(report) && !save_failed};
    if (report->is_as_expected || (a->verify && status <= SPLP_UNBOUNDED))
        outcome.code = EXIT_OPTIMAL;
    if (write_code != EXIT_OPTIMAL)
        outcome.code = write_code;
    if (outcome.missed || save_failed)
        outcome.code = EXIT_ERROR;
    return outcome;
}

static ModelResult conclude(const ModelRequest *request, Report *report, Output *output) {
    const Arguments *a = request->arguments;
    splp_problem *const problem = report->problem;
    const splp_status status = report->status =
        splp_get_status(problem) == SPLP_UNSOLVED ? SPLP_ERROR : splp_get_status(problem);
    const ExitCode write_code = write_files(a, report);
    report->message = splp_message(problem);
    report->is_as_expected =
        request->expected &&
        expectation_is_met(request->expected, status, splp_get_number(problem, SPLP_OBJECTIVE));
    if (status != SPLP_ERROR || a->format != REPORT_TEXT || request->name_width > 0)
        write_report(request, report, output_begin(output));
    ModelResult outcome = outcome_of(request, report, write_code);
    if (report->fraction_watch->stop != SPLP_UNSOLVED) {
        console_warning(report->file, "stopped; the report lacks some of its fractions");
        outcome.code = EXIT_STOPPED;
    }
    if (request->name_width > 0 || a->verify || a->check || a->write_model)
        return outcome;
    fflush(output->file); /* on a terminal, the advice comes last */
    warn_of_missing_explanation(a, status);
    if (is_stop(status))
        tell_how_to_resume(a, outcome.saved, report_number(report, SPLP_TOTAL_ITERATIONS));
    return outcome;
}

/* Only the report tells whether it is exact, so the model has been read as if it were. */
static void verify(const Arguments *a, splp_problem *problem) {
    splp_set_option(problem, "exact", arguments_have(a, "exact") ? "on" : "off");
    splp_verify(problem, a->verify);
}

static ModelResult run(const ModelRequest *request, splp_problem *problem, Output *output) {
    const Arguments *a = request->arguments;
    Watch fraction_watch;
    signals_start_patient_watch(&fraction_watch);
    Report report = {.problem = problem,
                     .file = request->path ? request->path : a->restart,
                     .values = a->values,
                     .digits = a->digits,
                     .wants_condition = a->condition,
                     .screen = {.width = output->screen_width,
                                .keeps_values = a->values_given,
                                .keeps_digits = arguments_have(a, "digits")},
                     .expected = request->expected,
                     .fraction_watch = &fraction_watch};
    Console console;
    SignalListener listener;
    console_attach(&console, problem, request->name_width > 0 ? report.file : NULL, !a->quiet);
    signals_attach(&listener, problem);
    const bool loaded = set_options(request, problem) && load(request, problem, &console);
    if (loaded && (a->check || a->write_model))
        return inspect(a, &report, output);
    if (loaded && a->verify)
        verify(a, problem);
    else if (loaded)
        splp_solve(problem);
    console_clear(&console);
    return conclude(request, &report, output);
}

ModelResult run_model(const ModelRequest *request, Output *output) {
    splp_problem *const problem = splp_new();
    ModelResult outcome = {.status = SPLP_ERROR, .code = EXIT_ERROR};
    if (problem)
        outcome = run(request, problem, output);
    else
        console_error(request->path, "out of memory");
    splp_free(problem);
    return outcome;
}
