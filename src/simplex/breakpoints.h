/* The ratio test, for both methods. Along the step the objective is piecewise linear: it improves
 * at the rate `slope`, and each breakpoint lowers that rate by its `drop`, which is infinite at a
 * bound that may not be passed. The step goes on while the objective improves. Among the
 * breakpoints that tie there within the tolerance it takes the largest pivot (Harris 1973). */
#pragma once

#include "base/pool.h"

typedef struct {
    double ratio; /* the step that reaches it; negative if it is already passed */
    double size;  /* the magnitude of its pivot */
    double drop;
    Index item;
} Breakpoint;

typedef struct {
    Breakpoint *point;
    Index count, capacity;
    double slope, tolerance;
    double limit;                  /* the step cannot be longer */
    double batch_drop, batch_step; /* of the latest points; enough of them make a limit too */
} Breakpoints;

typedef struct {
    bool blocked;             /* false if the objective still improves after every breakpoint */
    Breakpoint stop;          /* its item is NONE if there is no breakpoint at all */
    const Breakpoint *passed; /* those before the stop */
    Index passed_count;
} StepChoice;

/* Starts a test with room for `most` breakpoints. */
static inline bool breakpoints_start(Breakpoints *b, Pool *pool, int64_t most, double slope,
                                     double tolerance) {
    if (!RESERVE(pool, b->point, b->capacity, most))
        return false;
    *b = (Breakpoints){b->point, 0, b->capacity, slope, tolerance, INFINITY, 0, 0};
    return true;
}

/* The longest step that keeps within the tolerance of a breakpoint. One that is already beyond
 * the tolerance may get a little worse, so that it need not be taken however small its pivot. */
static inline double relaxed_ratio(const Breakpoints *b, const Breakpoint *point) {
    const double allowance = b->tolerance / point->size;
    return larger(point->ratio + allowance, 0.01 * allowance);
}

/* Whether something at this distance, approached at the rate `size`, can matter. */
static inline bool breakpoints_within_limit(const Breakpoints *b, double distance, double size) {
    return distance < b->limit * size;
}

static inline void breakpoints_add(Breakpoints *b, Index item, double distance, double size,
                                   double drop) {
    const Breakpoint point = {distance / size, size, drop, item};
    const double relaxed = relaxed_ratio(b, &point);
    b->point[b->count++] = point;
    if (drop >= b->slope) {
        b->limit = smaller(b->limit, relaxed);
        return;
    }
    b->batch_step = larger(b->batch_step, relaxed);
    b->batch_drop += drop;
    if (b->batch_drop > b->slope) {
        b->limit = smaller(b->limit, b->batch_step);
        b->batch_drop = b->batch_step = 0;
    }
}

StepChoice breakpoints_choose(Breakpoints *b);
