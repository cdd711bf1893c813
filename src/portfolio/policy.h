/* Who works next, for how long, and on how many threads. This is a function of counted work and
 * forecasts alone, so the same input always takes the same path. */
#pragma once

#include "base/core.h"
#include "methods/forecast.h"

enum { MOST_CONTENDERS = 12 };

typedef struct {
    Forecast forecast;
    double spent;
    bool is_ready;     /* it has not ended, and is not held in reserve */
    bool holds_memory; /* it has started, and is not parked */
} ContenderFacts;

typedef struct {
    ContenderFacts of[MOST_CONTENDERS];
    int count, threads;
    double lp_size; /* the counted work of a pass over the LP */
} PortfolioFacts;

typedef struct {
    int contender, threads;
    double work;
} PlannedSlice;

/* What so many threads are expected to make of a method's speed on one. */
double speed_on(const Forecast *forecast, int threads);

/* Fills in the slices of the next round, which run side by side, and returns their number. It is 0
 * only if no contender is ready. */
int plan_round(const PortfolioFacts *facts, PlannedSlice slices[MOST_CONTENDERS]);

/* A contender that should be parked before these slices, to bound the memory; or NONE. */
int choose_to_park(const PortfolioFacts *facts, const PlannedSlice *slices, int count);
