/* The options of a solve. One table in options.c names, describes and parses them. */
#ifndef SPLP_SOLVE_OPTIONS_H
#define SPLP_SOLVE_OPTIONS_H

#include "base/log.h"
#include "base/pool.h"

typedef enum { METHOD_AUTO, METHOD_PRIMAL } Method;

/* A choice is held as an int, the place of its word in the option's list. */
typedef struct {
    int sense;        /* SenseChoice */
    int format;       /* ModelFormat */
    int method;       /* Method */
    int pricing;      /* Pricing */
    int basis_update; /* UpdateMethod */
    int scale;        /* ScaleMethod */
    int log_level;
    int64_t partial_pricing, check_every, max_iterations;
    double cost_scale, tolerance, time_limit;
    double entry_range[2];
    char *column_scales; /* a path, or NULL */
} Options;

Options default_options(void);

/* Text values are copied into the pool. */
splp_result options_set(Options *options, Pool *pool, const char *name, const char *value,
                        Log *log);

#endif
