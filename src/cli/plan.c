#include "cli/plan.h"

#include "cli/batch/model_files.h"
#include "cli/console.h"
#include "cli/paths.h"
#include "cli/signals.h"
#include "format/write.h"
#include "io/atomic_file.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    const char *option, *path; /* the path is NULL if the option was not given */
} FileOption;

static bool refuse_overwriting(FileOption output, const char *what) {
    return console_error(output.path, "%s would overwrite %s", output.option, what);
}

bool checkpoint_is_replaceable(const char *path) {
    WriteTarget target;
    return !path || !write_target_find(&target, path) || !target.is_stream ||
           !S_ISREG(target.mode) ||
           console_error(path, "--checkpoint needs a file of its own, not one that the shell has "
                               "opened for output");
}

/* Only a checkpoint may replace what it was restarted from, and only a basis file its like. Outputs
 * may share a stream. */
static bool outputs_are_apart(const Plan *plan, const Arguments *a) {
    enum { OUTPUTS = 6 };
    const FileOption files[] = {{"--checkpoint", arguments_setting(a, "checkpoint")},
                                {"--write-basis", a->write_basis},
                                {"--output", a->output},
                                {"--write-model", a->write_model},
                                {"--write-iis", a->write_iis},
                                {"--write-repaired", a->write_repaired},
                                {"--restart", a->restart},
                                {"--read-basis", a->read_basis},
                                {"--start-values", a->start_values},
                                {"--expect", a->expect},
                                {"--verify", a->verify},
                                {"--repair-weights", arguments_setting(a, "repair-weights")},
                                {"--column-scales", arguments_setting(a, "column-scales")}};
    for (Index k = 0; k < OUTPUTS; k++) {
        for (Index m = 0; files[k].path && m < plan->models.count; m++)
            if (same_file(names_get(&plan->models, m), files[k].path))
                return refuse_overwriting(files[k], "the model");
        for (Index other = k + 1; other < LENGTH(files); other++) {
            const bool may_meet = other < OUTPUTS
                                      ? is_stream(files[k].path) && is_stream(files[other].path)
                                      : k < 2 && other == k + OUTPUTS;
            if (!may_meet && same_file(files[k].path, files[other].path))
                return console_error(files[k].path, "%s would overwrite the file of %s",
                                     files[k].option, files[other].option);
        }
    }
    return checkpoint_is_replaceable(files[0].path);
}

static bool has_one_start(const Plan *plan, const Arguments *a) {
    const bool has_checkpoint = arguments_setting(a, "checkpoint") != NULL;
    if (a->checkpoint_dir && (has_checkpoint || a->restart || a->read_basis))
        return console_error(
            NULL, "--checkpoint-dir does not go with --checkpoint, --restart or --read-basis");
    if (a->restart && a->read_basis && plan->models.count > 0)
        return console_error(NULL, "--restart and --read-basis both say where to start; give one");
    if (a->start_values &&
        (a->checkpoint_dir || a->read_basis || (a->restart && plan->models.count > 0)))
        return console_error(NULL, "--start-values, --restart, --read-basis and --checkpoint-dir "
                                   "each say where to start; give one");
    return true;
}

static bool options_go_together(const Plan *plan, const Arguments *a) {
    const bool has_checkpoint = arguments_setting(a, "checkpoint") != NULL;
    if (plan->models.count > 1 && has_checkpoint)
        return console_error(NULL,
                             "--checkpoint holds one model; for several, give --checkpoint-dir");
    if (plan->models.count > 1 && a->write_basis)
        return console_error(NULL,
                             "--write-basis holds the basis of one model, and there are several");
    if (plan->models.count > 1 && (a->write_iis || a->write_repaired))
        return console_error(NULL, "--write-iis and --write-repaired take one model");
    if (plan->is_batch && (a->write_model || a->verify))
        return console_error(NULL, "--write-model and --verify take one model");
    if ((a->check || a->write_model || a->verify) &&
        (has_checkpoint || a->checkpoint_dir || a->write_basis || a->write_iis ||
         a->write_repaired || a->expect))
        return console_error(NULL, "--check, --write-model and --verify do not solve, so there is "
                                   "nothing to save or compare");
    if (a->verify && (a->check || a->write_model))
        return console_error(NULL, "--verify does not go with --check or --write-model");
    if (a->verify && a->format == REPORT_HTML)
        return console_error(NULL, "--verify does not go with --html");
    if (a->check && (a->format == REPORT_CSV || a->format == REPORT_HTML))
        return console_error(NULL, "--check reports as text or with --json");
    if (arguments_setting(a, "checkpoint-every") && !has_checkpoint && !a->checkpoint_dir)
        return console_error(NULL, "--checkpoint-every needs --checkpoint or --checkpoint-dir");
    return true;
}

static bool outputs_can_be_written(const Arguments *a) {
    Console console = {0};
    Log log = {.callback = console_log, .context = &console};
    const char *folder = a->checkpoint_dir;
    if (folder && ((mkdir(folder, 0777) != 0 && errno != EEXIST) || access(folder, W_OK) != 0))
        return console_system_error(folder, "cannot write checkpoints");
    if (folder && !is_folder(folder))
        return console_error(folder, "cannot write checkpoints: this is not a folder");
    const char *const models[] = {a->write_iis, a->write_repaired};
    for (Index k = 0; k < LENGTH(models); k++)
        if (models[k] &&
            !(has_model_suffix(models[k], &log) && atomic_file_can_write(models[k], &log)))
            return false;
    return !a->write_basis || atomic_file_can_write(a->write_basis, &log);
}

static bool make_requests(Plan *plan, const Arguments *a) {
    plan->count = index_max(plan->models.count, 1);
    plan->requests = NEW(&plan->pool, ModelRequest, plan->count);
    for (Index k = 0; plan->requests && k < plan->count; k++) {
        const char *path = plan->models.count > 0 ? names_get(&plan->models, k) : NULL;
        const char *file = path ? path : a->restart;
        plan->requests[k] = (ModelRequest){
            .arguments = a, .path = path, .expected = expectation_for(&plan->expectations, file)};
        if (a->expect && !plan->requests[k].expected)
            console_warning(file, "%s has no result for this model", a->expect);
    }
    return plan->requests != NULL;
}

ExitCode plan_make(Plan *plan, const Arguments *a) {
    *plan =
        (Plan){.is_batch = a->model_count > 1 || (a->model_count == 1 && is_folder(a->models[0]))};
    for (Index k = 0; k < a->model_count; k++)
        if (!list_models(a->models[k], &plan->models))
            return console_error(NULL, "out of memory"), EXIT_ERROR;
    if (!has_one_start(plan, a) || !options_go_together(plan, a) || !outputs_are_apart(plan, a))
        return EXIT_USAGE;
    if (!outputs_can_be_written(a))
        return EXIT_ERROR;
    if (a->expect && !expectations_read(&plan->expectations, a->expect))
        return stop_was_signalled() ? EXIT_STOPPED : EXIT_ERROR;
    if (!make_requests(plan, a))
        return console_error(NULL, "out of memory"), EXIT_ERROR;
    return EXIT_OPTIMAL;
}

void plan_free(Plan *plan) {
    names_free(&plan->models);
    expectations_free(&plan->expectations);
    pool_free(&plan->pool);
}
