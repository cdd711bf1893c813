#include "cli/ampl/ampl.h"

#include "cli/console.h"
#include "cli/output.h"
#include "cli/paths.h"
#include "cli/signals.h"
#include "format/nl/read.h"
#include "io/atomic_file.h"
#include "report/sol_file.h"

enum { STUB_AT = 1, FLAG_AT, OPTIONS_AT };

typedef struct {
    splp_problem *problem;
    const char *model, *solution;
    bool relaxes;
    NlExtras extras;
    Log log; /* for the faults that are found before the library has the model */
} Call;

bool is_ampl_call(char *const *words) {
    return words[0] && words[STUB_AT] && words[FLAG_AT] && strcmp(words[FLAG_AT], "-AMPL") == 0;
}

/* The library's reading of the model repeats any warnings, so only errors are shown here. */
static splp_status read_extras(Call *call) {
    Watch watch = signals_watch();
    const bool is_read = nl_file_read_extras(call->model, &call->log, &watch, &call->extras);
    const Index integers = call->extras.header.integers;
    if (is_read && (integers == 0 || call->relaxes))
        return SPLP_UNSOLVED;
    if (is_read)
        log_error(&call->log, NOWHERE,
                  "the model has %d integer variable%s, and splp solves only linear programmes; "
                  "the option relax=1 solves the relaxation",
                  integers, integers == 1 ? "" : "s");
    const splp_result cause = cause_of_failure(&call->log, &watch);
    if (cause == SPLP_NO_MEMORY)
        log_error(&call->log, (Place){call->model, 0}, "out of memory");
    return cause == SPLP_STOPPED ? watch.stop : SPLP_ERROR;
}

/* The sizes are compared because the file is read twice, and the answer must fit its header. */
static splp_status solve(Call *call) {
    splp_problem *const problem = call->problem;
    const NlExtras *extras = &call->extras;
    if (splp_read_model(problem, call->model) != SPLP_OK)
        return splp_get_status(problem);
    if (splp_get_count(problem, SPLP_ROWS) != extras->header.rows ||
        splp_get_count(problem, SPLP_COLUMNS) != extras->header.columns) {
        log_error(&call->log, (Place){call->model, 0}, "the file changed while it was being read");
        return SPLP_ERROR;
    }
    if (extras->basis[SPLP_ROWS] &&
        splp_set_basis(problem, extras->basis[SPLP_ROWS], extras->basis[SPLP_COLUMNS]) != SPLP_OK)
        return SPLP_ERROR;
    return splp_solve(problem);
}

static ExitCode answer(const Call *call, splp_status status) {
    const Report report = {.problem = call->problem,
                           .status = status,
                           .message = call->log.cause != SPLP_OK ? call->log.error
                                                                 : splp_message(call->problem)};
    Watch watch = signals_watch();
    AtomicFile file;
    if (!atomic_file_open(&file, call->solution, &watch))
        return output_failure(call->solution, "cannot write");
    report_sol(file.file, &report, &call->extras.header);
    return atomic_file_commit(&file) ? EXIT_OPTIMAL
                                     : output_failure(call->solution, "cannot write");
}

static ExitCode serve(Call *call, char *const *options) {
    Console console;
    SignalListener listener;
    console_attach(&console, call->problem, NULL, true);
    signals_attach(&listener, call->problem);
    call->log = (Log){.callback = console_log, .context = &console, .level = SPLP_LOG_ERROR};
    const ExitCode code = ampl_options_apply(call->problem, options, &call->relaxes);
    if (code != EXIT_OPTIMAL)
        return code;
    if (same_file(call->model, call->solution))
        return console_error(call->solution, "the solution would overwrite the model"), EXIT_USAGE;
    if (!atomic_file_can_write(call->solution, &call->log))
        return EXIT_ERROR;
    splp_status status = read_extras(call);
    if (!call->extras.has_header)
        return status == SPLP_ERROR ? EXIT_ERROR : EXIT_STOPPED;
    if (status == SPLP_UNSOLVED)
        status = solve(call);
    console_clear(&console);
    return answer(call, status);
}

ExitCode run_for_ampl(char *const *words) {
    const char *stub = words[STUB_AT], *dot = strrchr(stub, '.');
    const int length = dot && strcmp(dot, ".nl") == 0 ? (int)(dot - stub) : (int)strlen(stub);
    Pool pool = {0};
    Call call = {.problem = splp_new(),
                 .model = path_format(&pool, "%.*s.nl", length, stub),
                 .solution = path_format(&pool, "%.*s.sol", length, stub)};
    ExitCode code = EXIT_ERROR;
    if (call.problem && !pool.failed)
        code = serve(&call, words + OPTIONS_AT);
    else
        console_error(NULL, "out of memory");
    splp_free(call.problem);
    pool_free(&call.extras.pool);
    pool_free(&pool);
    return code;
}
