#include "base/pages.h"
#include "cli/batch.h"
#include "cli/cbc.h"
#include "cli/output.h"
#include "cli/plan.h"
#include "cli/signals.h"

static ExitCode carry_out(Plan *plan, Arguments *a) {
    FILE *const out = output_open(a->output);
    if (!out)
        return EXIT_ERROR;
    if ((plan->is_batch || a->verify) && !a->values_given)
        a->values = VALUES_NONE;
    if (plan->is_batch)
        output_begin(out);
    const ExitCode code = plan->is_batch ? batch_run(plan->tasks, plan->count, out)
                                         : task_run(plan->tasks, out, output_begin).code;
    return output_close(out, a->output) ? code : EXIT_ERROR;
}

static ExitCode run(Arguments *a) {
    if (a->action == ACTION_HELP)
        print_help(stdout);
    if (a->action == ACTION_VERSION)
        printf("splp %s\n", splp_version());
    if (a->action != ACTION_SOLVE)
        return output_close(stdout, NULL) ? EXIT_OPTIMAL : EXIT_ERROR;
    Plan plan;
    ExitCode code = plan_make(&plan, a);
    if (code == EXIT_OPTIMAL)
        code = carry_out(&plan, a);
    plan_free(&plan);
    return code;
}

int main(int argc, char **argv) {
    static char log_buffer[BUFSIZ];
    prepare_heap();
    setvbuf(stderr, log_buffer, _IOLBF, sizeof log_buffer);
    signals_install();
    if (argc > 0 && is_called_as_cbc(argv[0]))
        return (int)run_as_cbc(argv + 1);
    Arguments arguments;
    ExitCode code = arguments_parse(&arguments, argc, argv);
    if (code == EXIT_OPTIMAL)
        code = run(&arguments);
    pool_free(&arguments.pool);
    return (int)code;
}
