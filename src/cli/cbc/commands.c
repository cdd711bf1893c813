#include "cli/cbc/commands.h"

#include "base/decimal.h"
#include "cli/console.h"
#include "cli/options.h"

#include <unistd.h>

/* The options of splp that name these files. */
static const char *const FILE_OPTIONS[CBC_FILES] = {[CBC_BASIS_OUT] = "write-basis",
                                                    [CBC_EXPORT] = "write-model",
                                                    [CBC_REPORT] = "output",
                                                    [CBC_CHECKPOINT] = "checkpoint",
                                                    [CBC_BASIS_IN] = "read-basis",
                                                    [CBC_RESTART] = "restart",
                                                    [CBC_START_VALUES] = "start-values",
                                                    [CBC_COLUMN_SCALES] = "column-scales"};

static bool ignore(const char *word, const char *value) {
    const bool shows_value = value && !strchr(word, '=');
    console_warning(NULL, "'%s%s%s' has no counterpart in splp, and is ignored", word,
                    shows_value ? " " : "", shows_value ? value : "");
    return true;
}

static bool set_option(CbcRequest *request, const char *option, const char *value) {
    return !option || splp_set_option(request->problem, option, value) == SPLP_OK;
}

static bool choose(CbcRequest *request, const Command *command, const char *word,
                   const char *value) {
    const Choice *choice = find_choice(command, value);
    if (choice)
        return set_option(request, choice->option, choice->value);
    if (command->option && switch_of(text_of(value)))
        return set_option(request, command->option, switch_of(text_of(value)));
    if (strcmp(command->word, "DIRECTION") == 0)
        return console_error(NULL, "direction takes min or max, not '%s'", value);
    return ignore(word, value);
}

static bool note_tolerance(CbcRequest *request, const char *word, const char *value) {
    double tolerance = 0;
    if (!decimal_parse(text_of(value), &tolerance) || tolerance <= 0)
        return console_error(NULL, "'%s' takes a positive number, not '%s'", word, value);
    request->tolerance = smaller(request->tolerance, tolerance);
    return true;
}

/* CBC's tolerances are absolute and splp's is relative, so they can only tighten it. */
static bool tighten_tolerance(CbcRequest *request) {
    double own = 0;
    char text[DECIMAL_SIZE];
    decimal_parse(text_of(splp_get_option(request->problem, "tolerance")), &own);
    decimal_format(request->tolerance, DECIMAL_ROUND_TRIP, text);
    return isinf(request->tolerance) || own < request->tolerance ||
           set_option(request, "tolerance", text);
}

static bool set_listing(CbcRequest *request, const char *word, const char *value) {
    const Text keyword = text_of(value);
    if (text_is(keyword, "ALL") || text_is(keyword, "ROWS"))
        request->listing = CBC_ROWS_AND_COLUMNS;
    else if (text_is(keyword, "NORMAL"))
        request->listing = CBC_COLUMNS;
    else if (text_is(keyword, "CSV"))
        request->listing = CBC_CSV;
    else
        return ignore(word, value);
    return true;
}

/* The value is "" for a command that takes none. */
static bool obey(CbcRequest *request, const Command *command, const char *word, const char *value) {
    request->relaxes |= command->effect == RELAXES;
    request->branches |= command->effect == BRANCHES;
    request->wants_help |= command->effect == HELPS;
    request->wants_version |= command->effect == IDENTIFIES;
    switch (command->effect) {
    case CHOOSES:
        return choose(request, command, word, value);
    case SETS_TOLERANCE:
        return note_tolerance(request, word, value);
    case SETS_LISTING:
        return set_listing(request, word, value);
    case SETS_LOG:
        return set_option(request, "log-level", strcmp(value, "0") == 0 ? "0" : "1");
    case NAMES_FILE:
        request->file[command->file] =
            command->file == CBC_SOLUTION && strcmp(value, "stdout") == 0 ? "/dev/stdout" : value;
        return true;
    case HAS_NO_COUNTERPART:
        return ignore(word, value);
    case IS_REFUSED:
        return console_error(NULL, "splp-cbc cannot carry out CBC's command '%s'", word);
    default:
        return set_option(request, command->option, command->argument ? value : command->value);
    }
}

static bool is_file(const char *word) {
    return access(word, F_OK) == 0;
}

/* Nothing says whether an unknown setting has a value, so the next word is one if it can be nothing
 * else. */
static bool is_value(const CbcRequest *request, const char *word) {
    double number = 0;
    return word &&
           (decimal_parse(text_of(word), &number) ||
            (word[0] != '-' && !find_command(word) && !find_client_option(word).about.name &&
             (request->file[CBC_MODEL] || !is_file(word))));
}

/* The take_ functions advance `next` past a value. */
static bool take_unknown(CbcRequest *request, const char *word, char *const **next) {
    const bool has_value = strchr(word, '=') != NULL;
    if (strcmp(word, "-AMPL") == 0) /* the words for which Pyomo looks */
        return console_error(NULL, "No match for AMPL: that protocol is 'splp STUB -AMPL'");
    if (strcmp(word, "-") == 0)
        return console_error(NULL, "splp-cbc takes no commands from standard input");
    if (word[0] == '-' || (!is_file(word) && (has_value || request->file[CBC_MODEL])))
        return ignore(word, !has_value && is_value(request, **next) ? *(*next)++ : NULL);
    if (request->file[CBC_MODEL])
        return console_error(word, "a second model, after '%s'", request->file[CBC_MODEL]);
    request->file[CBC_MODEL] = word;
    return true;
}

static bool take_command(CbcRequest *request, const Command *command, const char *word,
                         char *const **next) {
    const char *equals = strchr(word, '=');
    if (!command->argument)
        return obey(request, command, word, "");
    if (!equals && !**next)
        return console_error(NULL, "'%s' needs a value", word);
    return obey(request, command, word, equals ? equals + 1 : *(*next)++);
}

/* The value of a switch is "on" or "off". */
static bool apply_option(CbcRequest *request, Option option, const char *value) {
    const splp_option about = option.about;
    CbcFile file = 0;
    while (file < CBC_FILES && !(FILE_OPTIONS[file] && strcmp(FILE_OPTIONS[file], about.name) == 0))
        file++;
    if (file < CBC_FILES)
        request->file[file] = value;
    if (is_solver_option(option))
        return set_option(request, about.name, value);
    if (file < CBC_FILES || (!about.argument && strcmp(value, "off") == 0))
        return true;
    if (strcmp(about.name, "quiet") == 0)
        return set_option(request, "log-level", "0");
    if (option.set && strcmp(about.topic, "report") == 0)
        return option.set(&request->style, about.argument ? value : NULL) ||
               console_error(NULL, "%s takes %s, not '%s'", about.name, about.argument, value);
    console_warning(NULL, "--%s is ignored: splp-cbc solves one model; run splp for this",
                    about.name);
    return true;
}

/* An option of splp. Clients write a value even after one that needs none, as in -exact True. */
static bool take_option(CbcRequest *request, Option option, const char *word, char *const **next) {
    const char *equals = strchr(word, '='), *value = equals ? equals + 1 : **next;
    const char *state = value && is_switch(option.about) ? switch_of(text_of(value)) : NULL;
    if (!option.about.argument && !state && !equals)
        return apply_option(request, option, "on");
    if (!value)
        return console_error(NULL, "'%s' needs a value", word);
    if (!option.about.argument && !state)
        return console_error(NULL, "%s takes on or off, not '%s'", option.about.name, value);
    *next += !equals;
    return apply_option(request, option, state ? state : value);
}

/* CBC's commands come first, except that max and min may have a value as splp's flags do. A model
 * may be named like an option of splp. */
static bool take_word(CbcRequest *request, const char *word, char *const **next) {
    const Command *command = strchr(word, '=') && is_file(word) ? NULL : find_command(word);
    const Option option = find_client_option(word);
    if (command && !(is_solver_option(option) && !option.about.argument))
        return take_command(request, command, word, next);
    if (option.about.name &&
        (command || word[0] == '-' || request->file[CBC_MODEL] || !is_file(word)))
        return take_option(request, option, word, next);
    return take_unknown(request, word, next);
}

bool cbc_commands_parse(CbcRequest *request, char *const *words) {
    while (*words) {
        const char *word = *words++;
        if (!take_word(request, word, &words))
            return false;
    }
    if (!request->style.values_given &&
        strcmp(splp_get_option(request->problem, "ranges"), "off") == 0)
        request->style.values = VALUES_NONE;
    return tighten_tolerance(request);
}
