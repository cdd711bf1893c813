#include "cli/arguments.h"

#include "cli/console.h"
#include "cli/options.h"
#include "cli/spelling.h"

static bool refuse_unknown(const char *word) {
    const char *typed = word + strspn(word, "-");
    const char *meant = suggest_option((Text){typed, (Index)strcspn(typed, "=")});
    return meant ? console_error(NULL, "unknown option '%s'; did you mean '--%s'?", word, meant)
                 : console_error(NULL, "unknown option '%s'; try 'splp --help'", word);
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
    p->arguments->given[p->arguments->given_count++] = (Setting){about.name, value};
    if (option.path_member != 0 && value) {
        *(const char **)((char *)p->arguments + option.path_member) = value;
        return *value != '\0' ||
               console_error(NULL, "--%s needs a value: %s", about.name, about.argument);
    }
    if (option.set)
        return option.set(p->arguments, value) ||
               console_error(NULL, "--%s takes %s, not '%s'", about.name, about.argument, value);
    arguments_add_setting(p->arguments, about.name, value);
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
    *a = (Arguments){.program = argc > 0 ? argv[0] : "splp", .digits = DEFAULT_DIGITS, .jobs = 1};
    a->models = NEW(&a->pool, const char *, argc);
    a->settings = NEW(&a->pool, Setting, letters);
    a->given = NEW(&a->pool, Setting, letters);
    Parser parser = {a, splp_new(), argv + (argc > 0)};
    ExitCode code = EXIT_ERROR;
    if (a->pool.failed || !parser.trial)
        console_error(NULL, "out of memory");
    else
        code = parse_words(&parser) ? EXIT_OPTIMAL : EXIT_USAGE;
    splp_free(parser.trial);
    return code;
}

bool arguments_have(const Arguments *a, const char *name) {
    for (Index k = 0; k < a->given_count; k++)
        if (strcmp(a->given[k].name, name) == 0)
            return true;
    return false;
}

const char *arguments_setting(const Arguments *a, const char *name) {
    for (Index k = a->setting_count - 1; k >= 0; k--)
        if (strcmp(a->settings[k].name, name) == 0)
            return a->settings[k].value;
    return NULL;
}
