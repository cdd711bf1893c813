#include "cli/arguments.h"

#include "base/decimal.h"
#include "cli/console.h"
#include "cli/spelling.h"

enum { DEFAULT_DIGITS = 10, HELP_COLUMN = 30 };

typedef struct {
    splp_option about;
    char letter; /* of the short form, or 0 */
    bool (*set)(Arguments *arguments, const char *value);
    size_t path_member; /* where a path is kept; an option with neither is the solver's */
} Option;

static void add_setting(Arguments *a, const char *name, const char *value) {
    a->settings[a->setting_count++] = (Setting){name, value};
}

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
    add_setting(a, "log-level", "0");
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

#define AT(member) offsetof(Arguments, member)

static const Option OWN_OPTIONS[] = {
    {{"quiet", NULL, "the same as --log-level 0"}, 'q', set_quiet, 0},
    {{"json", NULL, "report in JSON"}, 0, set_json, 0},
    {{"csv", NULL, "report in CSV"}, 0, set_csv, 0},
    {{"output", "FILE", "write the report to FILE"}, 'o', set_output, 0},
    {{"values", "all|nonzero|none", "which rows and columns are listed"}, 0, set_values, 0},
    {{"digits", "1..17", "digits in the text report (default 10)"}, 0, set_digits, 0},
    {{"restart", "FILE", "go on from a checkpoint, or warm-start MODEL"}, 0, NULL, AT(restart)},
    {{"read-basis", "FILE", "start from an MPS basis file"}, 0, NULL, AT(read_basis)},
    {{"write-basis", "FILE", "write the last basis as an MPS basis file"},
     0,
     NULL,
     AT(write_basis)},
    {{"write-model", "FILE", "convert to .mps or .lp, perhaps .gz, and stop"},
     0,
     NULL,
     AT(write_model)},
    {{"check", NULL, "print sizes and magnitudes, and stop"}, 0, set_check, 0},
    {{"verify", "REPORT", "check a saved JSON report, without solving"}, 0, NULL, AT(verify)},
    {{"jobs", "N", "solve N models at once; 0 for one per core"}, 'j', set_jobs, 0},
    {{"expect", "FILE", "compare with a table of reference results"}, 0, NULL, AT(expect)},
    {{"checkpoint-dir", "DIR", "keep a checkpoint of each model, and resume"},
     0,
     NULL,
     AT(checkpoint_dir)},
    {{"help", NULL, "print this help"}, 'h', set_help, 0},
    {{"version", NULL, "print the version"}, 'v', set_version, 0},
};

/* The solver's options, then the program's. The name is NULL past the last. */
static Option option_at(int index) {
    int solver_count = 0;
    while (splp_option_at(solver_count))
        solver_count++;
    if (index < solver_count)
        return (Option){.about = *splp_option_at(index)};
    index -= solver_count;
    return index < LENGTH(OWN_OPTIONS) ? OWN_OPTIONS[index] : (Option){0};
}

void print_help(FILE *out) {
    fputs("Usage: splp [OPTION]... MODEL...\n"
          "Solve linear programmes, and check each answer on the original model.\n"
          "A MODEL is an MPS or LP file, plain or gzipped, or a folder of them;\n- is standard "
          "input.\n\n",
          out);
    for (int k = 0; option_at(k).about.name; k++) {
        const Option option = option_at(k);
        int width = option.letter ? fprintf(out, "  -%c, ", option.letter) : fprintf(out, "      ");
        width += fprintf(out, "--%s", option.about.name);
        if (option.about.argument)
            width += fprintf(out, " %s", option.about.argument);
        if (width >= HELP_COLUMN - 1)
            width = fprintf(out, "\n") - 1;
        fprintf(out, "%*s%s\n", HELP_COLUMN - width, "", option.about.help);
    }
    fputs("\nExit status: 0 optimal, 1 error, 2 wrong usage, 3 infeasible, 4 unbounded,\n"
          "5 stopped by a limit or a signal, 6 imprecise. See splp(1) for more.\n",
          out);
}

static Option find_option(Text name, char letter) {
    for (int k = 0;; k++) {
        const Option option = option_at(k);
        if (!option.about.name ||
            (letter ? option.letter == letter : text_equals(name, text_of(option.about.name))))
            return option;
    }
}

static bool refuse_unknown(const char *word) {
    const char *typed = word + strspn(word, "-"), *nearest = NULL;
    const Text name = {typed, (Index)strcspn(typed, "=")};
    int least = INT32_MAX;
    for (int k = 0; option_at(k).about.name; k++) {
        const int distance = spelling_distance(name, text_of(option_at(k).about.name));
        if (distance < least) {
            least = distance;
            nearest = option_at(k).about.name;
        }
    }
    return console_error(NULL, "unknown option '%s'; did you mean '--%s'?", word, nearest);
}

typedef struct {
    Arguments *arguments;
    splp_problem *trial; /* takes the solver's options, to find their faults early */
    char **next;         /* the word after the one being read; NULL at the end */
} Parser;

static bool apply(Parser *p, Option option, const char *value) {
    const splp_option about = option.about;
    if (value && !about.argument)
        return console_error(NULL, "--%s takes no value", about.name);
    if (!value && about.argument && !*p->next)
        return console_error(NULL, "--%s needs a value: %s", about.name, about.argument);
    if (!value && about.argument)
        value = *p->next++;
    if (option.path_member != 0 && value) {
        *(const char **)((char *)p->arguments + option.path_member) = value;
        return *value != '\0' ||
               console_error(NULL, "--%s needs a value: %s", about.name, about.argument);
    }
    if (option.set)
        return option.set(p->arguments, value) ||
               console_error(NULL, "--%s takes %s, not '%s'", about.name, about.argument, value);
    add_setting(p->arguments, about.name, value);
    return splp_set_option(p->trial, about.name, value) == SPLP_OK ||
           console_error(NULL, "%s", splp_message(p->trial));
}

static bool parse_long(Parser *p, const char *word) {
    const char *equals = strchr(word, '=');
    const Option option = find_option((Text){word + 2, (Index)strcspn(word + 2, "=")}, 0);
    return option.about.name ? apply(p, option, equals ? equals + 1 : NULL) : refuse_unknown(word);
}

/* Letters may be joined, and a value may follow its letter directly. A long name with one dash is
 * not taken for a run of letters. */
static bool parse_short(Parser *p, const char *word) {
    if (find_option(text_of(word + 1), 0).about.name)
        return refuse_unknown(word);
    for (const char *letter = word + 1; *letter != '\0'; letter++) {
        const Option option = find_option((Text){0}, *letter);
        if (!option.about.name)
            return refuse_unknown(word);
        if (option.about.argument)
            return apply(p, option, letter[1] != '\0' ? letter + 1 : NULL);
        if (!apply(p, option, NULL))
            return false;
    }
    return true;
}

static bool parse_words(Parser *p) {
    Arguments *const a = p->arguments;
    for (bool options_ended = false; *p->next;) {
        const char *word = *p->next++;
        if (options_ended || word[0] != '-' || word[1] == '\0')
            a->models[a->model_count++] = word;
        else if (strcmp(word, "--") == 0)
            options_ended = true;
        else if (!(word[1] == '-' ? parse_long(p, word) : parse_short(p, word)))
            return false;
    }
    const char *level = arguments_setting(a, "log-level");
    a->quiet = level && strcmp(level, "0") == 0;
    return a->action != ACTION_SOLVE || a->model_count > 0 || a->restart ||
           console_error(NULL, "no model given; try 'splp --help'");
}

ExitCode arguments_parse(Arguments *a, int argc, char **argv) {
    size_t letters = 0; /* each could be an option */
    for (int k = 0; k < argc; k++)
        letters += strlen(argv[k]);
    *a = (Arguments){.digits = DEFAULT_DIGITS, .jobs = 1};
    a->models = NEW(&a->pool, const char *, argc);
    a->settings = NEW(&a->pool, Setting, letters);
    Parser parser = {a, splp_new(), argv + (argc > 0)};
    ExitCode code = EXIT_ERROR;
    if (a->pool.failed || !parser.trial)
        console_error(NULL, "out of memory");
    else
        code = parse_words(&parser) ? EXIT_OPTIMAL : EXIT_USAGE;
    splp_free(parser.trial);
    return code;
}

const char *arguments_setting(const Arguments *a, const char *name) {
    for (Index k = a->setting_count - 1; k >= 0; k--)
        if (strcmp(a->settings[k].name, name) == 0)
            return a->settings[k].value;
    return NULL;
}
