/* The options of a solve. One table in options.c names, describes and parses them. */
#pragma once

#include "base/bytes.h"
#include "base/decimal.h"
#include "base/log.h"
#include "methods/input.h"

/* The last word of --method, which is another name for the barrier. */
enum { METHOD_IPM = METHOD_CHOICES };

typedef enum { SWITCH_ON, SWITCH_OFF } Switch;

/* A choice is held as an int, the place of its word in the option's list. */
typedef struct {
    int sense;                              /* SenseChoice */
    int format;                             /* ModelFormat */
    int method;                             /* MethodChoice */
    int pricing;                            /* Pricing */
    int basis_update;                       /* UpdateMethod */
    int scale;                              /* ScaleMethod */
    int presolve, fold, crossover, inherit; /* Switch */
    int ranges, iis, repair, exact;         /* 0 or 1 */
    int log_level;
    int64_t partial_pricing, check_every, max_iterations, threads;
    double cost_scale, tolerance, time_limit, checkpoint_every;
    double entry_range[2];
    char *column_scales, *checkpoint, *repair_weights; /* paths, or NULL */
    uint64_t given;     /* a bit for each option that the user has set */
    uint64_t inherited; /* and for each that a checkpoint has moved from its default */
} Options;

Options default_options(void);

/* The defaults, but for the options that choose how any LP is solved to a basis. */
Options options_of_method(const Options *options);

/* Text values are copied into the pool. */
splp_result options_set(Options *options, Pool *pool, const char *name, const char *value,
                        Log *log);

/* The copy's text values are put into the pool, which tells of a failure. */
void options_copy(const Options *options, Pool *pool, Options *copy);

/* Room for the value of any option but a path. */
typedef struct {
    char text[2 * DECIMAL_SIZE];
} OptionValue;

/* The text that options_set takes back, in `room` unless it is a path. NULL if the option is unset,
 * or unknown, which is logged. */
const char *options_get(const Options *options, const char *name, OptionValue *room, Log *log);

/* A resumed run inherits the options that shape the path of a solve, unless they are given anew.
 * Each that differs from its default is logged, with the checkpoint's path. */
void options_save(const Options *options, Bytes *out);
void options_inherit(Options *options, ByteCursor in, const Log *log, const char *path);

/* Puts the inherited options back to their defaults, as they suit only the checkpoint's model. */
void options_disinherit(Options *options);
