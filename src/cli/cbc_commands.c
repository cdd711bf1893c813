#include "cli/cbc_commands.h"

#include "base/decimal.h"
#include "cli/console.h"

#include <unistd.h>

#define CBC_DEFAULT_TOLERANCE 1e-7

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
    if (strcmp(command->word, "DIRECTION") == 0)
        return console_error(NULL, "direction takes min or max, not '%s'", value);
    return ignore(word, value);
}

/* The smaller tolerance meets both demands. */
static bool set_tolerance(CbcRequest *request, int which, const char *word, const char *value) {
    double *const given = request->tolerance;
    if (!decimal_parse(text_of(value), &given[which]) || given[which] <= 0)
        return console_error(NULL, "'%s' takes a positive number, not '%s'", word, value);
    const double other = given[!which] > 0 ? given[!which] : CBC_DEFAULT_TOLERANCE;
    char text[DECIMAL_SIZE];
    decimal_format(smaller(given[which], other), DECIMAL_ROUND_TRIP, text);
    return set_option(request, "tolerance", text);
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
        return set_tolerance(request, command->which, word, value);
    case SETS_LISTING:
        return set_listing(request, word, value);
    case SETS_LOG:
        return set_option(request, "log-level", strcmp(value, "0") == 0 ? "0" : "1");
    case NAMES_FILE:
        request->file[command->which] =
            command->which == CBC_SOLUTION && strcmp(value, "stdout") == 0 ? "/dev/stdout" : value;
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
    return word && (decimal_parse(text_of(word), &number) ||
                    (word[0] != '-' && !find_command(word) &&
                     (request->file[CBC_MODEL] || !is_file(word))));
}

/* These two advance `next` past a value. */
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

bool cbc_commands_parse(CbcRequest *request, char *const *words) {
    while (*words) {
        const char *word = *words++;
        const Command *command = strchr(word, '=') && is_file(word) ? NULL : find_command(word);
        if (!(command ? take_command(request, command, word, &words)
                      : take_unknown(request, word, &words)))
            return false;
    }
    return true;
}
