/* How far the scheduler believes each method. Forecasts are often wrong by a factor of four, some
 * more than others, and a method that has worked long without an answer is seldom about to end. */
#pragma once

#include "methods/method.h"

/* The work left counts as a multiple of the method's guess or of its forecast, plus a multiple of
 * its work so far. */
typedef struct {
    double guess, forecast, spent;
} Caution;

Caution caution_with(const Method *method);

static inline Forecast cautious(Caution caution, Forecast forecast, double spent) {
    forecast.work *= spent > 0 ? caution.forecast : caution.guess;
    forecast.work += caution.spent * spent;
    return forecast;
}
