#include "base/sweep.h"

#include <stdatomic.h>

/* A thread takes at least so much counted work at a time, and there are at most so many takes. */
enum { LEAST_TAKE = LIGHT_INDEX * STRETCH_LENGTH, MOST_TAKES = 96 };

/* A run of takes. Each thread begins with the same run in every sweep, so it finds the data in its
 * own cache, and then helps with the other runs. Each counter has a cache line to itself. */
typedef struct {
    _Alignas(CACHE_LINE) _Atomic Index next;
    Index end;
} Home;

typedef struct {
    StretchTask *task;
    const void *context;
    Index count;
    Index length; /* of a stretch */
    int64_t take; /* a multiple of that */
    Totals *totals;
    Home *homes;
    Index home_count;
} Sweep;

static void take_stretches(const Sweep *s, Index take) {
    const int64_t end = (take + 1) * s->take < s->count ? (take + 1) * s->take : s->count;
    Totals totals = {{0}, {0}};
    for (int64_t k = take * s->take; k < end; k += s->length)
        s->task(s->context, (Stretch){(Index)k, (Index)(k + s->length < end ? k + s->length : end)},
                &totals);
    s->totals[take] = totals;
}

static void empty_homes(void *context, Index task, int worker) {
    (void)task;
    const Sweep s = *(const Sweep *)context;
    for (Index k = 0; k < s.home_count; k++) {
        Home *const home = &s.homes[(worker + k) % s.home_count];
        for (Index take; home->next < home->end && (take = home->next++) < home->end;)
            take_stretches(&s, take);
    }
}

Totals sweep(Team *team, Index count, double work, StretchTask *task, const void *context) {
    Totals each[MOST_TAKES], all = {{0}, {0}};
    Home homes[MOST_TAKES];
    Sweep s = {task, context, count, STRETCH_LENGTH, 0, each, homes, 0};
    while (s.length > 1 && s.length * work > (double)LEAST_TAKE * count)
        s.length /= 2;
    const double wanted_takes = clamp(floor(work / LEAST_TAKE), 1, MOST_TAKES);
    s.take = s.length * (int64_t)larger(ceil(count / wanted_takes / s.length), 1);
    const Index takes = (Index)((count + s.take - 1) / s.take);
    s.home_count = index_min(team_threads(team), takes);
    for (Index k = 0; k < s.home_count; k++) {
        atomic_init(&homes[k].next, k * takes / s.home_count);
        homes[k].end = (k + 1) * takes / s.home_count;
    }
    team_run(team, s.home_count, empty_homes, &s);
    for (Index take = 0; take < takes; take++) {
        for (int k = 0; k < TOTALS; k++) {
            all.sum[k] += each[take].sum[k];
            raise_to(&all.most[k], each[take].most[k]);
        }
    }
    return all;
}
