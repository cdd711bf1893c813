#include "cli/options.h"

#include "base/decimal.h"

enum { KEY_SIZE = 64 };

static bool parse_whole(const char *value, int least, int most, int *whole) {
    double x = 0;
    if (!decimal_parse(text_of(value), &x) || x < least || x > most || x != floor(x))
        return false;
    *whole = (int)x;
    return true;
}

static bool set_json(Arguments *a, const char *value) {
    a->format = REPORT_JSON;
    return !value;
}

static bool set_csv(Arguments *a, const char *value) {
    a->format = REPORT_CSV;
    return !value;
}

static bool set_html(Arguments *a, const char *value) {
    a->format = REPORT_HTML;
    return !value;
}

static bool set_condition(Arguments *a, const char *value) {
    a->condition = true;
    return !value;
}

static bool set_output(Arguments *a, const char *value) {
    a->output = strcmp(value, "-") == 0 ? NULL : value;
    return *value != '\0';
}

static bool set_values(Arguments *a, const char *value) {
    static const char *const WORDS[] = {"all", "nonzero", "none"};
    for (Index k = 0; k < LENGTH(WORDS); k++) {
        if (strcmp(value, WORDS[k]) == 0) {
            a->values = (ValueChoice)k;
            return a->values_given = true;
        }
    }
    return false;
}

static bool set_digits(Arguments *a, const char *value) {
    return parse_whole(value, 1, DECIMAL_ROUND_TRIP, &a->digits);
}

static bool set_check(Arguments *a, const char *value) {
    a->check = true;
    return !value;
}

static bool set_jobs(Arguments *a, const char *value) {
    return parse_whole(value, 0, INT32_MAX, &a->jobs);
}

static bool set_quiet(Arguments *a, const char *value) {
    arguments_add_setting(a, "log-level", "0");
    return !value;
}

static bool set_help(Arguments *a, const char *value) {
    a->action = ACTION_HELP;
    return !value;
}

static bool set_version(Arguments *a, const char *value) {
    a->action = ACTION_VERSION;
    return !value;
}

/* The part of an Option after `about`. */
#define SET(letter, function) (letter), (function), 0
#define PATH(member) 0, NULL, offsetof(Arguments, member)

static const Option OWN_OPTIONS[] = {
    {{"check", NULL, "print sizes, magnitudes and faults, and stop", "model"}, SET(0, set_check)},
    {{"write-model", "FILE", "convert to .mps or .lp, perhaps .gz, and stop", "model"},
     PATH(write_model)},
    {{"quiet", NULL, "the same as --log-level 0", "report"}, SET('q', set_quiet)},
    {{"json", NULL, "report in JSON", "report"}, SET(0, set_json)},
    {{"csv", NULL, "report in CSV", "report"}, SET(0, set_csv)},
    {{"html", NULL, "report as one page, with pictures", "report"}, SET(0, set_html)},
    {{"condition", NULL, "estimate the condition of the final basis", "report"},
     SET(0, set_condition)},
    {{"write-iis", "FILE", "write the infeasible set as a model", "report"}, PATH(write_iis)},
    {{"write-repaired", "FILE", "write the repaired model", "report"}, PATH(write_repaired)},
    {{"output", "FILE", "write the report to FILE", "report"}, SET('o', set_output)},
    {{"values", "all|nonzero|none", "which rows and columns are listed", "report"},
     SET(0, set_values)},
    {{"digits", "1..17", "digits in the text report (default 10)", "report"}, SET(0, set_digits)},
    {{"verify", "REPORT", "check a saved JSON report, without solving", "report"}, PATH(verify)},
    {{"restart", "FILE", "go on from a checkpoint, or warm-start MODEL", "restart"}, PATH(restart)},
    {{"read-basis", "FILE", "start from a basis file", "restart"}, PATH(read_basis)},
    {{"start-values", "FILE", "start from a JSON report, or from names and values", "restart"},
     PATH(start_values)},
    {{"write-basis", "FILE", "write the last basis as an MPS basis file", "restart"},
     PATH(write_basis)},
    {{"jobs", "N", "solve N models at once; 0 for one per core", "batch"}, SET('j', set_jobs)},
    {{"expect", "FILE", "compare with a table of reference results", "batch"}, PATH(expect)},
    {{"checkpoint-dir", "DIR", "keep a checkpoint of each model, and resume", "batch"},
     PATH(checkpoint_dir)},
    {{"help", NULL, "print this help", "program"}, SET('h', set_help)},
    {{"version", NULL, "print the version", "program"}, SET('v', set_version)},
};

Option option_at(int index) {
    int solver_count = 0;
    while (splp_option_at(solver_count))
        solver_count++;
    if (index < solver_count)
        return (Option){.about = *splp_option_at(index)};
    index -= solver_count;
    return index < LENGTH(OWN_OPTIONS) ? OWN_OPTIONS[index] : (Option){0};
}

Option find_option(Text name, char letter) {
    for (int k = 0;; k++) {
        const Option option = option_at(k);
        if (!option.about.name ||
            (letter ? option.letter == letter : text_equals(name, text_of(option.about.name))))
            return option;
    }
}

Option find_client_option(const char *word) {
    static const struct {
        const char *key, *option;
    } SYNONYMS[] = {{"timelim", "time-limit"},     {"timelimit", "time-limit"},
                    {"maxiter", "max-iterations"}, {"iterlim", "max-iterations"},
                    {"outlev", "log-level"},       {"iisfind", "iis"}};
    char key[KEY_SIZE];
    word += strspn(word, "-");
    snprintf(key, sizeof key, "%.*s", (int)strcspn(word, "="), word);
    for (char *c = strchr(key, '_'); c; c = strchr(c, '_'))
        *c = '-';
    const char *name = key;
    for (Index k = 0; k < LENGTH(SYNONYMS); k++)
        name = strcmp(key, SYNONYMS[k].key) == 0 ? SYNONYMS[k].option : name;
    return find_option(text_of(name), 0);
}

const char *switch_of(Text word) {
    if (text_is(word, "ON") || text_is(word, "1") || text_is(word, "TRUE"))
        return "on";
    return text_is(word, "OFF") || text_is(word, "0") || text_is(word, "FALSE") ? "off" : NULL;
}

enum { HELP_COLUMN = 29 };

static const struct {
    const char *name, *heading;
} TOPICS[] = {{"model", "The model"},    {"method", "The method"}, {"limits", "Limits"},
              {"report", "The report"},  {"restart", "Restarts"},  {"batch", "Batches"},
              {"program", "The program"}};

static void print_option(FILE *out, Option option) {
    int width = option.letter ? fprintf(out, "  -%c, ", option.letter) : fprintf(out, "  ");
    width += fprintf(out, "--%s", option.about.name);
    if (option.about.argument)
        width += fprintf(out, " %s", option.about.argument);
    if (width >= HELP_COLUMN - 1)
        width = fprintf(out, "\n") - 1;
    fprintf(out, "%*s%s\n", HELP_COLUMN - width, "", option.about.help);
}

void print_help(FILE *out) {
    fputs("Usage: splp [OPTION]... MODEL...\n"
          "Solve linear programmes, and check each answer on the original model.\n"
          "A MODEL is an MPS, LP or .nl file, plain or compressed, or a folder of them;\n"
          "- is standard input. For Pyomo, JuMP, AMPL, PuLP and linopy see splp-clients(7).\n",
          out);
    for (Index t = 0; t < LENGTH(TOPICS); t++) {
        fprintf(out, "\n%s:\n", TOPICS[t].heading);
        for (int k = 0; option_at(k).about.name; k++)
            if (strcmp(option_at(k).about.topic, TOPICS[t].name) == 0)
                print_option(out, option_at(k));
    }
    fputs("\nExit status: 0 optimal, 1 error, 2 wrong usage, 3 infeasible, 4 unbounded,\n"
          "5 stopped by a limit or a signal, 6 imprecise. See splp(1) for more.\n",
          out);
}
