#include "cli/idle_options.h"

#include "cli/console.h"
#include "cli/options.h"
#include "cli/paths.h"

static bool is_set_to(const Arguments *a, const char *name, const char *value) {
    const char *given = arguments_setting(a, name);
    return given && strcmp(given, value) == 0;
}

static void warn_of_output_name(const Arguments *a) {
    static const char *const FORMATS[] = {[REPORT_TEXT] = "text",
                                          [REPORT_JSON] = "JSON",
                                          [REPORT_CSV] = "CSV",
                                          [REPORT_HTML] = "HTML"};
    const Text name = base_name(text_of(a->output)), key = model_key(name);
    const char *advice = NULL;
    if ((text_ends_with(key, ".JSON") || text_ends_with(key, ".JSONL")) && a->format != REPORT_JSON)
        advice = "--json writes JSON";
    else if (text_ends_with(key, ".CSV") && a->format != REPORT_CSV)
        advice = "--csv writes CSV";
    else if (text_ends_with(key, ".HTML") && a->format != REPORT_HTML)
        advice = "--html writes HTML";
    else if (text_ends_with(key, ".MPS") || text_ends_with(key, ".LP"))
        advice = "--write-model writes a model";
    else if (key.length < name.length)
        advice = "it is not compressed";
    if (advice)
        console_warning(a->output, "the report is %s, whatever its name; %s", FORMATS[a->format],
                        advice);
}

static void warn_of_rivals(const Arguments *a, const char *first, const char *second) {
    if (arguments_have(a, first) && arguments_have(a, second))
        console_warning(NULL, "of --%s and --%s, only the last one given counts", first, second);
}

static bool is_among(const char *name, const char *const *names) {
    while (*names && strcmp(name, *names) != 0)
        names++;
    return *names != NULL;
}

/* Whether an option does anything under --check, --write-model or --verify. */
static bool serves_without_solving(const Arguments *a, const char *name) {
    static const char *const OF_SOLVING[] = {
        "entry-range",  "max-iterations", "ranges",         "iis",       "read-basis",
        "start-values", "repair",         "repair-weights", "condition", NULL};
    static const char *const OF_VERIFYING[] = {"tolerance", "exact", "values", "digits", NULL};
    static const char *const OF_REPORTING[] = {"output", "json", "csv", "html", NULL};
    if (is_among(name, OF_VERIFYING))
        return a->verify || (a->write_model && strcmp(name, "exact") == 0);
    if (is_among(name, OF_REPORTING))
        return a->check || a->verify;
    return !is_among(name, OF_SOLVING) &&
           strcmp(find_option(text_of(name), 0).about.topic, "method") != 0;
}

static void warn_of_solving_options(const Arguments *a) {
    const char *inspection = a->check ? "check" : "write-model";
    for (Index k = 0; k < a->given_count; k++)
        if (!serves_without_solving(a, a->given[k].name))
            console_warning(NULL, "--%s has no effect with --%s", a->given[k].name,
                            a->verify ? "verify" : inspection);
}

static void warn_of_unlisted(const Arguments *a, const char *option) {
    if (a->values == VALUES_NONE && arguments_have(a, option))
        console_warning(NULL,
                        "--%s shows nothing with --values none%s; give --values all or nonzero",
                        option, a->values_given ? "" : ", the default in a batch");
}

static void warn_while_solving(const Arguments *a) {
    warn_of_unlisted(a, "ranges");
    if (a->format == REPORT_CSV)
        warn_of_unlisted(a, "iis");
    if ((a->format == REPORT_JSON || a->format == REPORT_CSV) && arguments_have(a, "digits"))
        console_warning(NULL, "--digits has no effect on JSON and CSV, whose numbers are exact");
    if (is_set_to(a, "crossover", "off") &&
        (is_set_to(a, "method", "primal") || is_set_to(a, "method", "dual") ||
         is_set_to(a, "method", "simplex")))
        console_warning(NULL, "--crossover has no effect on the simplex method");
    if (arguments_have(a, "inherit") && !a->restart && !a->checkpoint_dir)
        console_warning(NULL, "--inherit has no effect without --restart or --checkpoint-dir");
}

void warn_of_idle_options(const Arguments *a, bool is_batch) {
    warn_of_rivals(a, "json", "csv");
    warn_of_rivals(a, "json", "html");
    warn_of_rivals(a, "csv", "html");
    warn_of_rivals(a, "max", "min");
    if (a->output && (a->check || !a->write_model))
        warn_of_output_name(a);
    if (a->check || a->write_model || a->verify)
        warn_of_solving_options(a);
    else
        warn_while_solving(a);
    if (!is_batch && a->jobs != 1)
        console_warning(
            NULL, "--jobs has no effect on one model; --threads says how many cores it may use");
    if (a->model_count == 0 && arguments_have(a, "format"))
        console_warning(NULL, "--format has no effect on the model in a checkpoint");
}

void warn_of_missing_explanation(const Arguments *a, splp_status status) {
    if (status == SPLP_ERROR)
        return;
    if (arguments_have(a, "ranges") && status != SPLP_OPTIMAL)
        console_warning(NULL, "no ranges: the status is %s", splp_status_name(status));
    if (arguments_have(a, "iis") && status != SPLP_INFEASIBLE)
        console_warning(NULL, "no infeasible set: the status is %s", splp_status_name(status));
    if ((arguments_have(a, "repair") || arguments_have(a, "repair-weights")) &&
        status != SPLP_INFEASIBLE)
        console_warning(NULL, "no repair: the status is %s", splp_status_name(status));
}
