/* How far the scheduler believes each method. Forecasts are often wrong by a factor of four, some
 * more than others, and a method that has worked long without an answer is seldom about to end. */
#pragma once

#include "methods/method.h"

/* The work left counts as a multiple of the method's guess or of its forecast, plus a multiple of
 * its work so far. */
typedef struct {
    double guess, forecast, spent;
} Caution;

typedef struct {
    const Method *method, *predecessor; /* the second is NULL for any */
    Caution caution;
} CautionRow;

/* The repairs that are left of a poor start count as this multiple of those made. */
#define REPAIRS_LEFT 0.6

/* NULL past the end of the table. */
const CautionRow *caution_at(Index row);

/* The first row that fits. The last fits every method. */
Index caution_row(const Method *method, const Method *predecessor);

static inline Caution caution_with(const Method *method, const Method *predecessor) {
    return caution_at(caution_row(method, predecessor))->caution;
}

static inline Forecast cautious(Caution caution, Forecast forecast, double spent) {
    forecast.work *= spent > 0 ? caution.forecast : caution.guess;
    forecast.work += caution.spent * spent + REPAIRS_LEFT * forecast.repairs;
    return forecast;
}
