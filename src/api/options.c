#include "api/options.h"

#include "format/read.h"

#include <stdio.h>

typedef enum {
    KIND_FLAG,
    KIND_CHOICE,
    KIND_COUNT,
    KIND_REAL,
    KIND_FACTOR, /* a real that is 0 while it is unset */
    KIND_DURATION,
    KIND_RANGE,
    KIND_PATH
} Kind;

typedef struct {
    splp_option about;
    Kind kind;
    size_t offset;
    double least, most; /* of a number; a flag that is set stores `least` */
} Entry;

/* The part of an Entry after `about`. */
#define FLAG(member, value) KIND_FLAG, offsetof(Options, member), (value), 0
#define CHOICE(member) KIND_CHOICE, offsetof(Options, member), 0, 0
#define COUNT(member, most) KIND_COUNT, offsetof(Options, member), 0, (most)
#define REAL(member, least, most) KIND_REAL, offsetof(Options, member), (least), (most)
#define FACTOR(member, least, most) KIND_FACTOR, offsetof(Options, member), (least), (most)
#define DURATION(member) KIND_DURATION, offsetof(Options, member), 0, INFINITY
#define RANGE(member) KIND_RANGE, offsetof(Options, member), 0, INFINITY
#define PATH(member) KIND_PATH, offsetof(Options, member), 0, 0

static const Entry ENTRIES[] = {
    {{"max", NULL, "maximise, whatever the file says", "model"}, FLAG(sense, SENSE_MAXIMISE)},
    {{"min", NULL, "minimise, whatever the file says", "model"}, FLAG(sense, SENSE_MINIMISE)},
    {{"format", "auto|fixed|free|lp|mps", "the format of the model file", "model"}, CHOICE(format)},
    {{"method", "auto|primal|dual|barrier|pdhg|simplex|network|ipm",
      "auto tries them all; primal is the SPLP engine", "method"},
     CHOICE(method)},
    {{"pricing", "steepest|devex|dantzig", "the rule that chooses a pivot", "method"},
     CHOICE(pricing)},
    {{"partial-pricing", "N", "stop pricing after N candidates; 0 for never", "method"},
     COUNT(partial_pricing, INDEX_MAX)},
    {{"basis-update", "reid|forrest-tomlin|bartels-golub|product-form|static-lu|cg",
      "how the factors follow the basis", "method"},
     CHOICE(basis_update)},
    {{"presolve", "on|off", "reduce the model first (default on)", "method"}, CHOICE(presolve)},
    {{"fold", "on|off", "use the model's symmetry (default on)", "method"}, CHOICE(fold)},
    {{"crossover", "on|off", "go from an interior point to a basis (default on)", "method"},
     CHOICE(crossover)},
    {{"scale", "auto|max|geometric|off", "how the model is scaled", "method"}, CHOICE(scale)},
    {{"column-scales", "FILE", "take the columns' scale factors from FILE", "method"},
     PATH(column_scales)},
    {{"cost-scale", "X", "scale the costs by X", "method"}, FACTOR(cost_scale, 1e-20, 1e20)},
    {{"entry-range", "LO,HI", "refuse a matrix entry of another magnitude", "model"},
     RANGE(entry_range)},
    {{"tolerance", "X", "of feasibility and optimality (default 1e-7)", "method"},
     REAL(tolerance, 1e-15, 1e-1)},
    {{"exact", NULL, "prove the answer in rational arithmetic", "method"}, FLAG(exact, 1)},
    {{"check-every", "N", "iterations between error estimates", "method"},
     COUNT(check_every, INDEX_MAX)},
    {{"max-iterations", "N", "stop after N iterations", "limits"}, COUNT(max_iterations, INFINITY)},
    {{"time-limit", "TIME", "stop after TIME (90s, 5m, 2h), reading included", "limits"},
     DURATION(time_limit)},
    {{"threads", "N", "use at most N threads; 0 for one per core", "limits"}, COUNT(threads, 1024)},
    {{"checkpoint", "FILE", "save to FILE: periodically, on signals, at the end", "restart"},
     PATH(checkpoint)},
    {{"checkpoint-every", "TIME", "time between checkpoints (default 60s)", "restart"},
     DURATION(checkpoint_every)},
    {{"inherit", "on|off", "take over a checkpoint's options (default on)", "restart"},
     CHOICE(inherit)},
    {{"ranges", NULL, "find the ranges of costs and right-hand sides", "report"}, FLAG(ranges, 1)},
    {{"iis", NULL, "find an irreducible infeasible set", "report"}, FLAG(iis, 1)},
    {{"repair", NULL, "find the least change that makes it feasible", "report"}, FLAG(repair, 1)},
    {{"repair-weights", "FILE", "the same, with weights for rows and columns", "report"},
     PATH(repair_weights)},
    {{"log-level", "0|1|2|3", "warnings, summary, each pivot, internals", "report"},
     CHOICE(log_level)},
};

_Static_assert(LENGTH(ENTRIES) <= 64, "Options.given has a bit for each");

/* Flags, choices and reals only. */
static const char *const INHERITED[] = {"method",    "pricing", "basis-update", "presolve", "fold",
                                        "crossover", "scale",   "tolerance",    "exact"};

Options default_options(void) {
    return (Options){.log_level = SPLP_LOG_SUMMARY,
                     .max_iterations = INT64_MAX,
                     .tolerance = 1e-7,
                     .time_limit = INFINITY,
                     .checkpoint_every = 60,
                     .entry_range = {0, INFINITY}};
}

Options options_of_method(const Options *options) {
    Options own = default_options();
    own.method = options->method;
    own.pricing = options->pricing;
    own.presolve = options->presolve;
    own.fold = options->fold;
    own.scale = options->scale;
    own.tolerance = options->tolerance;
    own.threads = options->threads;
    return own;
}

const splp_option *splp_option_at(int index) {
    return index >= 0 && index < LENGTH(ENTRIES) ? &ENTRIES[index].about : NULL;
}

static bool parse_choice(const char *choices, const char *value, int *choice) {
    for (int k = 0; *choices != '\0'; k++) {
        const size_t length = strcspn(choices, "|");
        if (text_equals((Text){choices, (Index)length}, text_of(value))) {
            *choice = k;
            return true;
        }
        choices += length + (choices[length] == '|');
    }
    return false;
}

/* Flags may share a member, so clearing one leaves what another has set. */
static bool parse_flag(const Entry *entry, const char *value, int *member) {
    int word = 0;
    if (*value == '\0' || parse_choice("on|true|1", value, &word))
        *member = (int)entry->least;
    else if (!parse_choice("off|false|0", value, &word))
        return false;
    else if (*member == (int)entry->least)
        *member = 0;
    return true;
}

static bool parse_real(const Entry *entry, Text text, double *real) {
    double x = 0;
    if (!decimal_parse(text, &x) || x < entry->least || x > entry->most)
        return false;
    *real = x;
    return true;
}

static bool parse_count(const Entry *entry, const char *value, int64_t *count) {
    double x = 0;
    if (!parse_real(entry, text_of(value), &x) || x != floor(x))
        return false;
    *count = x < 0x1p63 ? (int64_t)x : INT64_MAX;
    return true;
}

static bool parse_duration(const Entry *entry, const char *value, double *seconds) {
    static const double SECONDS_IN[] = {1, 60, 3600, 86400};
    Text number = text_of(value);
    int unit = 0;
    if (number.length > 0 && parse_choice("s|m|h|d", value + number.length - 1, &unit))
        number.length--;
    if (!parse_real(entry, number, seconds))
        return false;
    *seconds *= SECONDS_IN[unit];
    return true;
}

static bool parse_range(const Entry *entry, const char *value, double range[2]) {
    const char *comma = strchr(value, ',');
    double ends[2];
    if (!comma || !parse_real(entry, (Text){value, (Index)(comma - value)}, &ends[0]) ||
        !parse_real(entry, text_of(comma + 1), &ends[1]) || ends[0] > ends[1])
        return false;
    COPY(range, ends, 2);
    return true;
}

/* Only NULL unsets a path. An empty one is more likely a script's unset variable, and is refused.
 */
static bool parse_path(Pool *pool, const char *value, char **path) {
    char *const copy = value && *value != '\0' ? pool_text(pool, value, strlen(value)) : NULL;
    if (value && !copy)
        return false;
    pool_release(pool, *path);
    *path = copy;
    return true;
}

/* For every kind but a path. A refused value leaves the options as they were. */
static bool parse(const Entry *entry, const char *value, Options *options) {
    void *const member = (char *)options + entry->offset;
    switch (entry->kind) {
    case KIND_FLAG:
        return parse_flag(entry, value, member);
    case KIND_CHOICE:
        return parse_choice(entry->about.argument, value, member);
    case KIND_COUNT:
        return parse_count(entry, value, member);
    case KIND_DURATION:
        return parse_duration(entry, value, member);
    case KIND_RANGE:
        return parse_range(entry, value, member);
    default:
        return parse_real(entry, text_of(value), member);
    }
}

static void refuse(const Entry *entry, const char *value, Log *log) {
    const char *name = entry->about.name;
    const char *number = entry->kind == KIND_COUNT ? "a whole number" : "a number";
    if (entry->kind == KIND_FLAG)
        log_error(log, NOWHERE, "--%s takes no value, or on|off, true|false or 1|0, not '%s'", name,
                  value);
    else if (entry->kind == KIND_DURATION)
        log_error(log, NOWHERE, "--%s takes a time such as 90, 90s, 5m, 2h or 1d, not '%s'", name,
                  value);
    else if (entry->kind == KIND_RANGE)
        log_error(log, NOWHERE, "--%s takes LO,HI with 0 <= LO <= HI, not '%s'", name, value);
    else if (entry->kind == KIND_CHOICE || entry->kind == KIND_PATH)
        log_error(log, NOWHERE, "--%s takes %s, not '%s'", name, entry->about.argument, value);
    else if (isinf(entry->most))
        log_error(log, NOWHERE, "--%s takes %s from %g up, not '%s'", name, number, entry->least,
                  value);
    else
        log_error(log, NOWHERE, "--%s takes %s from %g to %.10g, not '%s'", name, number,
                  entry->least, entry->most, value);
}

static const Entry *find_entry(const char *name) {
    for (Index k = 0; k < LENGTH(ENTRIES); k++)
        if (strcmp(name, ENTRIES[k].about.name) == 0)
            return &ENTRIES[k];
    return NULL;
}

static uint64_t bit_of(const Entry *entry) {
    return (uint64_t)1 << (entry - ENTRIES);
}

static const Entry *find_or_refuse(const char *name, Log *log) {
    const Entry *entry = name ? find_entry(name) : NULL;
    if (!entry)
        log_error(log, NOWHERE, "unknown option '%s'", name ? name : "");
    return entry;
}

splp_result options_set(Options *options, Pool *pool, const char *name, const char *value,
                        Log *log) {
    const Entry *entry = find_or_refuse(name, log);
    const char *text = value ? value : "";
    if (!entry)
        return SPLP_BAD_ARGUMENT;
    void *const member = (char *)options + entry->offset;
    if (entry->kind == KIND_FACTOR && !value) {
        *(double *)member = 0;
    } else if (!(entry->kind == KIND_PATH ? parse_path(pool, value, member)
                                          : parse(entry, text, options))) {
        if (pool->failed)
            return SPLP_NO_MEMORY;
        refuse(entry, text, log);
        return SPLP_BAD_ARGUMENT;
    }
    options->given |= bit_of(entry);
    options->inherited &= ~bit_of(entry);
    if (options->inherit == SWITCH_OFF)
        options_disinherit(options);
    return SPLP_OK;
}

void options_copy(const Options *options, Pool *pool, Options *copy) {
    *copy = *options;
    for (const Entry *entry = ENTRIES; entry < ENTRIES + LENGTH(ENTRIES); entry++) {
        void *const member = (char *)copy + entry->offset;
        char **const path = member;
        if (entry->kind == KIND_PATH && *path)
            *path = pool_text(pool, *path, strlen(*path));
    }
}

static void format_choice(const char *choices, int choice, char *text) {
    for (; choice > 0; choice--)
        choices += strcspn(choices, "|") + 1;
    COPY(text, choices, strcspn(choices, "|"));
}

/* The inverse of `parse`. */
static OptionValue value_of(const Entry *entry, const Options *options) {
    const void *member = (const char *)options + entry->offset;
    OptionValue value = {{0}};
    if (entry->kind == KIND_FLAG) {
        format_choice("off|on", *(const int *)member == (int)entry->least, value.text);
    } else if (entry->kind == KIND_CHOICE) {
        format_choice(entry->about.argument, *(const int *)member, value.text);
    } else if (entry->kind == KIND_COUNT) {
        const long long count = *(const int64_t *)member;
        snprintf(value.text, sizeof value.text, count == INT64_MAX ? "inf" : "%lld", count);
    } else {
        const double *reals = member;
        char *const end = value.text + decimal_format(reals[0], DECIMAL_ROUND_TRIP, value.text);
        if (entry->kind == KIND_RANGE) {
            *end = ',';
            decimal_format(reals[1], DECIMAL_ROUND_TRIP, end + 1);
        }
    }
    return value;
}

const char *options_get(const Options *options, const char *name, OptionValue *room, Log *log) {
    const Entry *entry = find_or_refuse(name, log);
    if (!entry)
        return NULL;
    const void *member = (const char *)options + entry->offset;
    if (entry->kind == KIND_PATH)
        return *(char *const *)member;
    if (entry->kind == KIND_FACTOR && *(const double *)member == 0)
        return NULL;
    *room = value_of(entry, options);
    return room->text;
}

void options_save(const Options *options, Bytes *out) {
    for (Index k = 0; k < LENGTH(INHERITED); k++) {
        const OptionValue value = value_of(find_entry(INHERITED[k]), options);
        put_string(out, INHERITED[k]);
        put_string(out, value.text);
    }
}

static void inherit(Options *options, const Entry *entry, const char *text, const Log *log,
                    const char *path) {
    const double tolerance = options->tolerance;
    const OptionValue before = value_of(entry, options);
    if ((options->given & bit_of(entry)) || !parse(entry, text, options))
        return;
    const OptionValue after = value_of(entry, options);
    if (strcmp(before.text, after.text) == 0)
        return;
    options->inherited |= bit_of(entry);
    if (options->tolerance > tolerance)
        log_warning(log, (Place){path, 0},
                    "inheriting --tolerance %s, which is looser than the default; give "
                    "--tolerance or --inherit off to override it",
                    after.text);
    else if (entry->kind == KIND_FLAG)
        log_note(log, SPLP_LOG_SUMMARY, "inheriting --%s from %s", entry->about.name, path);
    else
        log_note(log, SPLP_LOG_SUMMARY, "inheriting --%s %s from %s", entry->about.name, after.text,
                 path);
}

void options_inherit(Options *options, ByteCursor in, const Log *log, const char *path) {
    options_disinherit(options);
    while (options->inherit == SWITCH_ON && in.left > 0 && !in.failed) {
        const char *name = get_string(&in), *value = get_string(&in);
        for (Index k = 0; k < LENGTH(INHERITED) && !in.failed; k++)
            if (strcmp(name, INHERITED[k]) == 0)
                inherit(options, find_entry(name), value, log, path);
    }
}

void options_disinherit(Options *options) {
    const Options defaults = default_options();
    for (const Entry *entry = ENTRIES; options->inherited != 0; entry++) {
        if (options->inherited & bit_of(entry)) {
            const OptionValue value = value_of(entry, &defaults);
            parse(entry, value.text, options);
        }
        options->inherited &= ~bit_of(entry);
    }
}
