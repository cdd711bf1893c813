#include "cli/cbc.h"

#include "cli/console.h"
#include "cli/output.h"
#include "cli/paths.h"
#include "cli/signals.h"
#include "format/durable.h"
#include "report/listing.h"

typedef enum { SETS_OPTION, IS_IGNORED, NAMES_MODEL, NAMES_SOLUTION, RELAXES, BRANCHES } Effect;

/* CBC takes any abbreviation from some length on. The settings of its branch and bound have nothing
 * to act on here. */
static const struct {
    const char *word;
    Index shortest;
    bool takes_value;
    Effect effect;
    const char *option, *value;
} COMMANDS[] = {
    {"MAXIMIZE", 3, false, SETS_OPTION, "max", NULL},
    {"MINIMIZE", 3, false, SETS_OPTION, "min", NULL},
    {"SECONDS", 3, true, SETS_OPTION, "time-limit", NULL},
    {"THREADS", 6, true, SETS_OPTION, "threads", NULL},
    {"MAXITERATIONS", 5, true, SETS_OPTION, "max-iterations", NULL},
    {"PRESOLVE", 8, true, SETS_OPTION, "presolve", NULL},
    {"IMPORT", 6, true, NAMES_MODEL, NULL, NULL},
    {"SOLUTION", 4, true, NAMES_SOLUTION, NULL, NULL},
    {"INITIALSOLVE", 8, false, RELAXES, NULL, NULL},
    {"PRIMALSIMPLEX", 7, false, RELAXES, "method", "primal"},
    {"DUALSIMPLEX", 5, false, RELAXES, "method", "dual"},
    {"BARRIER", 4, false, RELAXES, "method", "barrier"},
    {"SOLVE", 4, false, BRANCHES, NULL, NULL},
    {"BRANCHANDCUT", 6, false, BRANCHES, NULL, NULL},
    {"QUIT", 4, false, IS_IGNORED, NULL, NULL},
    {"PRINTINGOPTIONS", 6, true, IS_IGNORED, NULL, NULL},
    {"TIMEMODE", 5, true, IS_IGNORED, NULL, NULL},
    {"RATIOGAP", 5, true, IS_IGNORED, NULL, NULL},
    {"ALLOWABLEGAP", 5, true, IS_IGNORED, NULL, NULL},
    {"STRONGBRANCHING", 6, true, IS_IGNORED, NULL, NULL},
    {"CUTSONOFF", 4, true, IS_IGNORED, NULL, NULL},
    {"GOMORYCUTS", 6, true, IS_IGNORED, NULL, NULL},
    {"KNAPSACKCUTS", 8, true, IS_IGNORED, NULL, NULL},
    {"PROBINGCUTS", 7, true, IS_IGNORED, NULL, NULL},
    {"MIPSTART", 4, true, IS_IGNORED, NULL, NULL},
    {"MAXNODES", 4, true, IS_IGNORED, NULL, NULL},
    {"LOGLEVEL", 3, true, IS_IGNORED, NULL, NULL},
    {"RANDOMSEED", 7, true, IS_IGNORED, NULL, NULL},
    {"RANDOMCBCSEED", 7, true, IS_IGNORED, NULL, NULL},
};

typedef struct {
    splp_problem *problem;
    const char *model, *solution;
    bool relaxes; /* a command solves the LP relaxation */
    bool
        branches; /* one asks for an integer answer, and then the relaxation is only a first step */
} Request;

bool is_called_as_cbc(const char *program) {
    return program && text_is(base_name(text_of(program)), "SPLP-CBC");
}

static Index find_command(const char *word) {
    const Text name = text_of(word + strspn(word, "-"));
    for (Index k = 0; k < LENGTH(COMMANDS); k++) {
        Index same = 0;
        while (same < name.length && upper_case(name.bytes[same]) == COMMANDS[k].word[same])
            same++;
        if (same == name.length && same >= COMMANDS[k].shortest)
            return k;
    }
    return NONE;
}

static bool obey(Request *request, Index k, const char *value) {
    const Effect effect = COMMANDS[k].effect;
    request->relaxes |= effect == RELAXES;
    request->branches |= effect == BRANCHES;
    request->model = effect == NAMES_MODEL ? value : request->model;
    request->solution = effect == NAMES_SOLUTION ? value : request->solution;
    return !COMMANDS[k].option || splp_set_option(request->problem, COMMANDS[k].option,
                                                  value ? value : COMMANDS[k].value) == SPLP_OK;
}

static bool parse(Request *request, char **words) {
    for (; *words; words++) {
        const Index k = find_command(*words);
        if (k == NONE && (request->model || (*words)[0] == '-'))
            return console_error(NULL, "splp-cbc does not know CBC's command '%s'", *words);
        if (k == NONE)
            request->model = *words;
        else if (COMMANDS[k].takes_value && !words[1])
            return console_error(NULL, "'%s' needs a value", *words);
        else if (!obey(request, k, COMMANDS[k].takes_value ? *++words : NULL))
            return false;
    }
    if (same_file(request->model, request->solution))
        return console_error(request->solution, "the solution would overwrite the model");
    return request->model ||
           console_error(NULL, "usage: splp-cbc MODEL [max] [sec S] [initialSolve] solution FILE");
}

/* PuLP takes a Stopped line whose fifth word is "objective" for an optimum. */
static void put_verdict(FILE *out, const Report *report) {
    static const char *const VERDICTS[] = {[SPLP_OPTIMAL] = "Optimal",
                                           [SPLP_INFEASIBLE] = "Infeasible",
                                           [SPLP_UNBOUNDED] = "Unbounded",
                                           [SPLP_ITERATION_LIMIT] = "Stopped on iterations",
                                           [SPLP_TIME_LIMIT] = "Stopped on time",
                                           [SPLP_INTERRUPTED] = "Stopped on ctrl-c",
                                           [SPLP_IMPRECISE] = "Stopped on difficulties"};
    fprintf(out, "%s%s - objective value ", VERDICTS[report->status],
            report->status > SPLP_UNBOUNDED ? " (no solution)" : "");
    put_exact(out, report_number(report, SPLP_OBJECTIVE), "0");
    fputc('\n', out);
}

static void put_listing(FILE *out, const Report *report, splp_part part) {
    const Listing listing = listing_of(report, part);
    for (int32_t k = 0; k < listing.count; k++) {
        fprintf(out, "%7d %s ", k, listing_name(&listing, k));
        put_exact(out, listing.value[k], "0");
        fputc(' ', out);
        put_exact(out, listing.dual[k], "0");
        fputc('\n', out);
    }
}

static ExitCode write_solution(const char *path, const Report *report) {
    Watch watch = signals_watch();
    DurableFile file;
    if (!durable_open(&file, path, &watch))
        return output_failure(path, "cannot write");
    put_verdict(file.file, report);
    put_listing(file.file, report, SPLP_ROWS);
    put_listing(file.file, report, SPLP_COLUMNS);
    return durable_commit(&file) ? EXIT_OPTIMAL : output_failure(path, "cannot write");
}

static bool solve(const Request *request) {
    splp_problem *const problem = request->problem;
    if (splp_read_model(problem, request->model) != SPLP_OK)
        return splp_get_status(problem) != SPLP_ERROR;
    if (splp_get_number(problem, SPLP_RELAXED_INTEGERS) > 0 &&
        (request->branches || !request->relaxes))
        return console_error(
            request->model,
            "the model has integer variables, and splp solves only LPs; ask for the "
            "relaxation with initialSolve and no solve or branch (mip=False in PuLP)");
    return splp_solve(problem) != SPLP_ERROR;
}

static ExitCode serve(const Request *request, Console *console) {
    Output output;
    if (output_open(&output, NULL) != EXIT_OPTIMAL)
        return EXIT_ERROR;
    const bool solved = solve(request);
    console_clear(console);
    if (!solved)
        return output_close(&output, EXIT_ERROR);
    const Report report = {.problem = request->problem,
                           .file = request->model,
                           .status = splp_get_status(request->problem),
                           .values = VALUES_NONE,
                           .digits = 10,
                           .screen = {.width = output.screen_width}};
    const ExitCode code =
        request->solution ? write_solution(request->solution, &report) : EXIT_OPTIMAL;
    report_text(output.file, &report);
    return output_close(&output, code);
}

ExitCode run_as_cbc(char **words) {
    Request request = {.problem = splp_new()};
    if (!request.problem)
        return console_error(NULL, "out of memory"), EXIT_ERROR;
    Console console;
    SignalListener listener;
    console_attach(&console, request.problem, NULL, true);
    signals_attach(&listener, request.problem);
    ExitCode code = EXIT_USAGE;
    if (parse(&request, words))
        code = serve(&request, &console);
    splp_free(request.problem);
    return code;
}
