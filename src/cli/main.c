#include "base/pages.h"
#include "cli/ampl/ampl.h"
#include "cli/batch/batch.h"
#include "cli/cbc/cbc.h"
#include "cli/console.h"
#include "cli/idle_options.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/plan.h"
#include "cli/signals.h"

static ExitCode carry_out(Plan *plan, Arguments *a) {
    if ((plan->is_batch || a->verify) && !a->values_given)
        a->values = VALUES_NONE;
    warn_of_idle_options(a, plan->is_batch);
    Output output;
    const bool has_report = a->check || !a->write_model;
    const ExitCode code = output_open(&output, has_report ? a->output : NULL);
    if (code != EXIT_OPTIMAL)
        return code;
    return output_close(&output, plan->is_batch ? batch_run(plan->requests, plan->count, &output)
                                                : run_model(plan->requests, &output).code);
}

static ExitCode describe_program(Action action) {
    Output output;
    const ExitCode code = output_open(&output, NULL);
    if (code != EXIT_OPTIMAL)
        return code;
    if (action == ACTION_HELP)
        print_help(output.file);
    else
        fprintf(output.file, "splp %s\n", splp_version());
    return output_close(&output, EXIT_OPTIMAL);
}

static ExitCode run(Arguments *a) {
    if (a->action != ACTION_SOLVE)
        return describe_program(a->action);
    Plan plan;
    ExitCode code = plan_make(&plan, a);
    if (code == EXIT_OPTIMAL)
        code = carry_out(&plan, a);
    plan_free(&plan);
    return code;
}

static ExitCode run_as_splp(int argc, char **argv) {
    Arguments arguments;
    ExitCode code = arguments_parse(&arguments, argc, argv);
    if (code == EXIT_OPTIMAL)
        code = run(&arguments);
    pool_free(&arguments.pool);
    return code;
}

static ExitCode run_as_called(int argc, char **argv) {
    if (is_called_as_cbc(argv[0]))
        return run_as_cbc(argv);
    return is_ampl_call(argv) ? run_for_ampl(argv) : run_as_splp(argc, argv);
}

int main(int argc, char **argv) {
    prepare_heap();
    signals_install();
    cbc_join_streams(argv[0]);
    console_open();
    const ExitCode code = run_as_called(argc, argv);
    console_close();
    return (int)code;
}
