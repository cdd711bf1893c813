/* The options of the AMPL protocol: the solver's own, as key=value, and a few of AMPL's names. */
#include "cli/ampl/ampl.h"

#include "cli/console.h"
#include "cli/options.h"
#include "cli/spelling.h"

#include <stdlib.h>

/* These two belong to the protocol. A .sol file is always written, whatever the second says. */
static const splp_option RELAX = {.name = "relax"}, WANTSOL = {.name = "wantsol", .argument = "N"};

typedef struct {
    Pool pool;
    Text *word; /* keys and values, without their = and their quotes */
    Index count, capacity;
} Words;

static Text unquoted(Text text) {
    const bool is_quoted = text.length >= 2 && strchr("\"'", text.bytes[0]) &&
                           text.bytes[text.length - 1] == text.bytes[0];
    return is_quoted ? (Text){text.bytes + 1, text.length - 2} : text;
}

/* Each is copied, so that it ends in a zero. */
static bool add_word(Words *words, Text text) {
    const Text bare = unquoted(text);
    const char *copy = pool_text(&words->pool, bare.bytes, (size_t)bare.length);
    if (!copy || !RESERVE(&words->pool, words->word, words->capacity, words->count + 1))
        return false;
    words->word[words->count++] = (Text){copy, bare.length};
    return true;
}

/* In the environment, blanks separate words, and so does the = after a key. */
static bool split_list(Words *words, const char *list) {
    static const char *const BLANKS = " \t\r\n", *const SEPARATORS = " \t\r\n=";
    while (*list != '\0') {
        const size_t gap = strspn(list, SEPARATORS);
        const bool is_value = memchr(list, '=', gap) != NULL;
        list += gap;
        const char *closing = *list == '"' || *list == '\'' ? strchr(list + 1, *list) : NULL;
        const size_t length =
            closing ? (size_t)(closing - list) + 1 : strcspn(list, is_value ? BLANKS : SEPARATORS);
        if ((length > 0 || is_value) && !add_word(words, (Text){list, (Index)length}))
            return false;
        list += length;
    }
    return true;
}

/* On the command line, a value may hold blanks without quotes. */
static bool split_argument(Words *words, const char *argument) {
    const char *equals = strchr(argument, '=');
    if (!equals)
        return add_word(words, text_of(argument));
    return add_word(words, (Text){argument, (Index)(equals - argument)}) &&
           add_word(words, text_of(equals + 1));
}

/* The name is NULL if there is no such option. */
static splp_option find_key(Text typed) {
    const char *key = typed.bytes + strspn(typed.bytes, "-");
    if (strcmp(key, RELAX.name) == 0)
        return RELAX;
    if (strcmp(key, WANTSOL.name) == 0)
        return WANTSOL;
    const Option option = find_client_option(typed.bytes);
    return is_solver_option(option) ? option.about : (splp_option){0};
}

static bool refuse_unknown_key(Text key) {
    const char *meant = suggest_option(key);
    if (meant && is_solver_option(find_option(text_of(meant), 0)))
        return console_error(NULL, "unknown option '%s'; did you mean '%s'?", key.bytes, meant);
    return console_error(NULL, "unknown option '%s'; see splp-clients(7)", key.bytes);
}

static bool apply_words(const Words *words, splp_problem *problem, bool *relaxes) {
    for (Index k = 0; k < words->count; k++) {
        const Text key = words->word[k];
        const splp_option option = find_key(key);
        if (!option.name)
            return refuse_unknown_key(key);
        const Text *next = k + 1 < words->count ? &words->word[k + 1] : NULL;
        const char *value = next && is_switch(option) ? switch_of(*next) : NULL;
        if (!value && next && (option.argument || !find_key(*next).name))
            value = next->bytes;
        if (!value && option.argument)
            return console_error(NULL, "%s needs a value: %s", key.bytes, option.argument);
        k += value != NULL;
        if (option.name == RELAX.name && value && !switch_of(text_of(value)))
            return console_error(NULL, "relax takes 0 or 1, not '%s'", value);
        if (option.name == RELAX.name)
            *relaxes = !value || strcmp(value, "on") == 0;
        else if (option.name != WANTSOL.name &&
                 splp_set_option(problem, option.name, value) != SPLP_OK)
            return false;
    }
    return true;
}

ExitCode ampl_options_apply(splp_problem *problem, char *const *words, bool *relaxes) {
    const char *list = getenv("splp_options");
    Words all = {0};
    bool is_split = !list || split_list(&all, list);
    for (; is_split && *words; words++)
        is_split = split_argument(&all, *words);
    ExitCode code = EXIT_ERROR;
    if (is_split)
        code = apply_words(&all, problem, relaxes) ? EXIT_OPTIMAL : EXIT_USAGE;
    else
        console_error(NULL, "out of memory");
    pool_free(&all.pool);
    return code;
}
