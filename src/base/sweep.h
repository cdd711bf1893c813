/* A pass over a range of indices, shared among a team, with sums and maxima. The range is cut in
 * the same way for any number of threads, so the totals are the same too. */
#pragma once

#include "base/team.h"

/* The indices from `first` up to `end`. They are few enough for several loops over them to find
 * their data in the cache, and lie within one block of STRETCH_LENGTH. */
typedef struct {
    Index first, end;
} Stretch;

enum { STRETCH_LENGTH = 512, TOTALS = 8 };

/* They start at zero, and a task adds to the sums and raises the maxima. */
typedef struct {
    double sum[TOTALS], most[TOTALS];
} Totals;

typedef void StretchTask(const void *context, Stretch stretch, Totals *totals);

/* Covers the indices below `count`. `work` is the counted work of that, roughly. If it is at most
 * LIGHT_INDEX for each index, every stretch is a whole block. */
enum { LIGHT_INDEX = 16 };
Totals sweep(Team *team, Index count, double work, StretchTask *task, const void *context);

static inline void raise_to(double *most, double value) {
    *most = larger(*most, value);
}
