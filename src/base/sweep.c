#include "base/sweep.h"

/* A thread takes at least so much counted work at a time, and there are at most so many takes. */
enum { LEAST_TAKE = LIGHT_INDEX * STRETCH_LENGTH, MOST_TAKES = 96 };

typedef struct {
    StretchTask *task;
    const void *context;
    Index count;
    Index length; /* of a stretch */
    int64_t take; /* a multiple of that */
    Totals *totals;
} Sweep;

static void take_stretches(void *context, Index take, int worker) {
    (void)worker;
    const Sweep s = *(const Sweep *)context;
    const int64_t end = (take + 1) * s.take < s.count ? (take + 1) * s.take : s.count;
    Totals totals = {{0}, {0}};
    for (int64_t k = take * s.take; k < end; k += s.length)
        s.task(s.context, (Stretch){(Index)k, (Index)(k + s.length < end ? k + s.length : end)},
               &totals);
    s.totals[take] = totals;
}

Totals sweep(Team *team, Index count, double work, StretchTask *task, const void *context) {
    Totals each[MOST_TAKES], all = {{0}, {0}};
    Sweep s = {task, context, count, STRETCH_LENGTH, 0, each};
    while (s.length > 1 && s.length * work > (double)LEAST_TAKE * count)
        s.length /= 2;
    const double wanted_takes = clamp(floor(work / LEAST_TAKE), 1, MOST_TAKES);
    s.take = s.length * (int64_t)larger(ceil(count / wanted_takes / s.length), 1);
    const Index takes = (Index)((count + s.take - 1) / s.take);
    team_run(team, takes, take_stretches, &s);
    for (Index take = 0; take < takes; take++) {
        for (int k = 0; k < TOTALS; k++) {
            all.sum[k] += each[take].sum[k];
            raise_to(&all.most[k], each[take].most[k]);
        }
    }
    return all;
}
