#include "solve/options.h"

#include "base/decimal.h"
#include "format/read.h"

typedef enum { KIND_FLAG, KIND_CHOICE, KIND_COUNT, KIND_REAL, KIND_RANGE, KIND_PATH } Kind;

typedef struct {
    splp_option about;
    Kind kind;
    size_t offset;
    double least, most; /* of a number; a flag stores `least` */
} Entry;

#define AT(member) offsetof(Options, member)

static const Entry ENTRIES[] = {
    {{"max", NULL, "maximise, whatever the file says"}, KIND_FLAG, AT(sense), SENSE_MAXIMISE, 0},
    {{"min", NULL, "minimise, whatever the file says"}, KIND_FLAG, AT(sense), SENSE_MINIMISE, 0},
    {{"format", "auto|fixed|free|lp", "the format of the model file"},
     KIND_CHOICE,
     AT(format),
     0,
     0},
    {{"method", "auto|primal|dual|barrier", "primal is the SPLP engine"},
     KIND_CHOICE,
     AT(method),
     0,
     0},
    {{"pricing", "steepest|devex|dantzig", "the rule that chooses a pivot"},
     KIND_CHOICE,
     AT(pricing),
     0,
     0},
    {{"partial-pricing", "N", "stop pricing after N candidates; 0 for never"},
     KIND_COUNT,
     AT(partial_pricing),
     0,
     INDEX_MAX},
    {{"basis-update", "reid|forrest-tomlin|bartels-golub|product-form|static-lu|cg",
      "how the factors follow the basis"},
     KIND_CHOICE,
     AT(basis_update),
     0,
     0},
    {{"presolve", "on|off", "reduce the model first (default on)"},
     KIND_CHOICE,
     AT(presolve),
     0,
     0},
    {{"crossover", "on|off", "go from the barrier's point to a basis (default on)"},
     KIND_CHOICE,
     AT(crossover),
     0,
     0},
    {{"scale", "auto|max|geometric|off", "how the model is scaled"}, KIND_CHOICE, AT(scale), 0, 0},
    {{"column-scales", "FILE", "take the columns' scale factors from FILE"},
     KIND_PATH,
     AT(column_scales),
     0,
     0},
    {{"cost-scale", "X", "scale the costs by X"}, KIND_REAL, AT(cost_scale), 1e-20, 1e20},
    {{"entry-range", "LO,HI", "refuse a matrix entry of another magnitude"},
     KIND_RANGE,
     AT(entry_range),
     0,
     INFINITY},
    {{"tolerance", "X", "of feasibility and optimality (default 1e-7)"},
     KIND_REAL,
     AT(tolerance),
     1e-14,
     1e-1},
    {{"check-every", "N", "iterations between error estimates"},
     KIND_COUNT,
     AT(check_every),
     0,
     INDEX_MAX},
    {{"max-iterations", "N", "stop after N iterations"},
     KIND_COUNT,
     AT(max_iterations),
     0,
     INFINITY},
    {{"time-limit", "S", "stop after S seconds, reading included"},
     KIND_REAL,
     AT(time_limit),
     0,
     INFINITY},
    {{"threads", "N", "use at most N threads; 0 for one per core"},
     KIND_COUNT,
     AT(threads),
     0,
     1024},
    {{"checkpoint", "FILE", "save to FILE: periodically, on signals, at the end"},
     KIND_PATH,
     AT(checkpoint),
     0,
     0},
    {{"checkpoint-every", "S", "seconds between checkpoints (default 60)"},
     KIND_REAL,
     AT(checkpoint_every),
     0,
     INFINITY},
    {{"ranges", NULL, "find the ranges of costs and right-hand sides"},
     KIND_FLAG,
     AT(ranges),
     1,
     0},
    {{"iis", NULL, "find an irreducible infeasible set"}, KIND_FLAG, AT(iis), 1, 0},
    {{"log-level", "0|1|2|3", "warnings, summary, each pivot, internals"},
     KIND_CHOICE,
     AT(log_level),
     0,
     0},
};

static const char *const INHERITED[] = {"method",    "pricing", "basis-update", "presolve",
                                        "crossover", "scale",   "tolerance"};

Options default_options(void) {
    return (Options){.log_level = SPLP_LOG_SUMMARY,
                     .max_iterations = INT64_MAX,
                     .tolerance = 1e-7,
                     .time_limit = INFINITY,
                     .checkpoint_every = 60,
                     .entry_range = {0, INFINITY}};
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

static bool parse_range(const Entry *entry, const char *value, double range[2]) {
    const char *comma = strchr(value, ',');
    double ends[2];
    if (!comma || !parse_real(entry, (Text){value, (Index)(comma - value)}, &ends[0]) ||
        !parse_real(entry, text_of(comma + 1), &ends[1]) || ends[0] > ends[1])
        return false;
    COPY(range, ends, 2);
    return true;
}

static bool parse_path(Pool *pool, const char *value, char **path) {
    char *const copy = *value == '\0' ? NULL : pool_text(pool, value, strlen(value));
    if (!copy)
        return false;
    pool_release(pool, *path);
    *path = copy;
    return true;
}

static bool parse(const Entry *entry, const char *value, Pool *pool, void *member) {
    switch (entry->kind) {
    case KIND_FLAG:
        *(int *)member = (int)entry->least;
        return true;
    case KIND_CHOICE:
        return parse_choice(entry->about.argument, value, member);
    case KIND_COUNT:
        return parse_count(entry, value, member);
    case KIND_REAL:
        return parse_real(entry, text_of(value), member);
    case KIND_RANGE:
        return parse_range(entry, value, member);
    default:
        return parse_path(pool, value, member);
    }
}

static void refuse(const Entry *entry, const char *value, Log *log) {
    const char *name = entry->about.name;
    const char *number = entry->kind == KIND_COUNT ? "a whole number" : "a number";
    if (entry->kind == KIND_RANGE)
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

splp_result options_set(Options *options, Pool *pool, const char *name, const char *value,
                        Log *log) {
    const Entry *entry = find_entry(name);
    value = value ? value : "";
    if (!entry) {
        log_error(log, NOWHERE, "unknown option '%s'", name);
    } else if (parse(entry, value, pool, (char *)options + entry->offset)) {
        options->given |= bit_of(entry);
        return SPLP_OK;
    } else if (pool->failed) {
        return SPLP_NO_MEMORY;
    } else {
        refuse(entry, value, log);
    }
    return SPLP_BAD_ARGUMENT;
}

static void put_choice(const char *choices, int choice, Bytes *out) {
    for (; choice > 0; choice--)
        choices += strcspn(choices, "|") + 1;
    PUT_ARRAY(out, choices, strcspn(choices, "|"));
    put_string(out, "");
}

void options_save(const Options *options, Bytes *out) {
    for (Index k = 0; k < LENGTH(INHERITED); k++) {
        const Entry *entry = find_entry(INHERITED[k]);
        const void *member = (const char *)options + entry->offset;
        char number[DECIMAL_SIZE];
        put_string(out, entry->about.name);
        if (entry->kind == KIND_CHOICE) {
            put_choice(entry->about.argument, *(const int *)member, out);
        } else {
            decimal_format(*(const double *)member, DECIMAL_ROUND_TRIP, number);
            put_string(out, number);
        }
    }
}

void options_inherit(Options *options, ByteReader in) {
    while (in.left > 0 && !in.failed) {
        const char *name = get_string(&in), *value = get_string(&in);
        for (Index k = 0; k < LENGTH(INHERITED); k++) {
            const Entry *entry = find_entry(INHERITED[k]);
            if (strcmp(name, INHERITED[k]) == 0 && !(options->given & bit_of(entry)))
                parse(entry, value, NULL, (char *)options + entry->offset);
        }
    }
}
