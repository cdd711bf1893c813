/* The favourite is the method with the least time left, and it gets the next slice. But forecasts
 * are often wrong by a factor of four, so every other method has a share of the work, which grows
 * as its forecast nears the favourite's. The shares run on spare threads where there are any, and
 * otherwise take turns with the favourite.
 *
 * The constants were chosen for a low mean of the counted work of whole solves, on some 125 public
 * models. Other values that were tried moved that mean by a few percent, but single models by a
 * factor of two or three. */
#include "portfolio/policy.h"

/* This fraction of a method's work so far is added to its forecast, so that one which always seems
 * nearly done does not stay the favourite for ever. */
#define DISTRUST 0.2

/* A method whose time is r times the favourite's has the share EQUAL_SHARE / r of the
 * total work, and at least LEAST_SHARE. That bounds the cost of a wrong forecast. */
#define EQUAL_SHARE 0.15
#define LEAST_SHARE 0.01

/* The total includes this fraction of the favourite's forecast, so that shares come before its end.
 */
#define FORESIGHT 0.05

/* A slice of the favourite is the first fraction of the total work, and one of another method the
 * second fraction of its own. */
#define FAVOURITE_SLICE 0.1
#define OTHER_SLICE 0.2

/* A slice is at least so much work, and so many passes over the LP, which outweighs a forecast. A
 * round of several is at most the third, and those passes, so that the user hears of it soon. */
#define LEAST_SLICE 3e5
#define SLICE_PASSES 10.0
#define LONGEST_ROUND 1e8

/* Starting a method costs time and memory, so the first runs alone for so much work, and so many
 * passes over the LP, if it stays the favourite. */
#define SOLO_WORK 5e5
#define SOLO_PASSES 50.0

/* A slice on another thread is this fraction of the favourite's. Counted work is not quite time,
 * and the favourite should seldom have to wait. */
#define SIDE_FRACTION 0.8

/* A method gets a thread if the favourite's time is at least the first fraction of its own, plus
 * the second multiple of the speed that the thread would add to the favourite. */
#define SIDE_CHANCE 0.3
#define THREAD_PRICE 0.4

/* So does one that is behind its share, if the favourite loses less than this of its speed. */
#define SMALL_LOSS 0.15

/* Its stride, which the round has to wait for, must be within these multiples of the total work and
 * of the favourite's forecast. */
#define STRIDE_OF_TOTAL 2.0
#define STRIDE_OF_FORECAST 0.5

/* A method is far behind if its share is this multiple of its work. */
#define FAR_BEHIND 2.0

/* A further thread does this fraction of the work of the first. */
#define EFFICIENCY 0.72

/* All methods together may hold as much memory as the hungriest, and so many bytes more. The
 * favourite and those that run are never parked, so they may exceed that. */
#define SPARE_BYTES 2e6

typedef struct {
    const PortfolioFacts *s;
    double time[MOST_CONTENDERS]; /* left, as work on one thread */
    double total;                 /* work so far */
    int favourite;
} Outlook;

static double speed_on(const Forecast *forecast, int threads) {
    return 1 / (1 - forecast->parallel + forecast->parallel / (1 + EFFICIENCY * (threads - 1)));
}

static Outlook outlook_of(const PortfolioFacts *s) {
    Outlook o = {.s = s, .favourite = NONE};
    for (int k = 0; k < s->count; k++) {
        const ContenderFacts *c = &s->of[k];
        o.total += c->spent;
        o.time[k] =
            (1 + c->forecast.work + DISTRUST * c->spent) / speed_on(&c->forecast, s->threads);
        if (c->is_ready && (o.favourite == NONE || o.time[k] < o.time[o.favourite]))
            o.favourite = k;
    }
    return o;
}

static double chance_of(const Outlook *o, int k) {
    return o->time[o->favourite] / o->time[k];
}

static double share_of(const Outlook *o, int k) {
    return larger(EQUAL_SHARE * chance_of(o, k), LEAST_SHARE);
}

/* Above 1 if a method would be within its share after a slice of at least so much work, once the
 * favourite has made its next stride. */
static double urgency(const Outlook *o, int k, double work) {
    const ContenderFacts *c = &o->s->of[k];
    const double total =
        o->total + o->s->of[o->favourite].forecast.stride + FORESIGHT * o->time[o->favourite];
    return share_of(o, k) * total /
           (1 + c->spent + larger(c->forecast.stride, work) + SLICE_PASSES * o->s->lp_size);
}

/* A slice on another thread is as long as the favourite's, and far beyond a small share. So that
 * such a method is not passed over for ever, it goes first once it is far behind. */
static double priority(const Outlook *o, int k, double work) {
    return urgency(o, k, urgency(o, k, 0) > FAR_BEHIND ? 0 : work);
}

/* `threads` are those that the favourite would have without this method. */
static bool deserves_thread(const Outlook *o, int k, int threads) {
    const Forecast *favourite = &o->s->of[o->favourite].forecast;
    const double loss = speed_on(favourite, threads) / speed_on(favourite, threads - 1) - 1;
    const double longest_stride =
        STRIDE_OF_TOTAL * o->total + STRIDE_OF_FORECAST * o->time[o->favourite];
    const bool is_promising = chance_of(o, k) > SIDE_CHANCE + THREAD_PRICE * loss;
    return o->s->of[k].forecast.stride < longest_stride &&
           (is_promising || (urgency(o, k, 0) > 1 && loss < SMALL_LOSS));
}

static bool has_slice(const PlannedSlice *slices, int count, int k) {
    for (int t = 0; t < count; t++)
        if (slices[t].contender == k)
            return true;
    return false;
}

static bool may_join(const Outlook *o, const PlannedSlice *slices, int count, int k) {
    const PortfolioFacts *s = o->s;
    return s->of[k].is_ready && !has_slice(slices, count, k) &&
           o->total >= SOLO_WORK + SOLO_PASSES * s->lp_size;
}

/* Of the methods without a slice: the most urgent that deserves one of so many threads, or with one
 * thread the most urgent that is behind its share. May be NONE. */
static int most_urgent(const Outlook *o, const PlannedSlice *slices, int count, int threads) {
    const double slice = larger(o->s->of[o->favourite].forecast.stride, FAVOURITE_SLICE * o->total);
    const double work = threads > 1 ? SIDE_FRACTION * slice : 0;
    int best = NONE;
    for (int k = 0; k < o->s->count; k++)
        if (may_join(o, slices, count, k) &&
            (threads > 1 ? deserves_thread(o, k, threads) : urgency(o, k, 0) > 1) &&
            (best == NONE || priority(o, k, work) > priority(o, best, work)))
            best = k;
    return best;
}

/* The first slice is a whole number of its strides, and long enough for one of each other's. */
static void set_lengths(const Outlook *o, PlannedSlice *slices, int count) {
    const ContenderFacts *first = &o->s->of[slices[0].contender];
    const double least = LEAST_SLICE + SLICE_PASSES * o->s->lp_size;
    double work = larger(slices[0].contender == o->favourite ? FAVOURITE_SLICE * o->total
                                                             : OTHER_SLICE * first->spent,
                         least);
    if (count > 1)
        work = smaller(work, LONGEST_ROUND + 2 * least);
    for (int t = 1; t < count; t++)
        work = larger(work, o->s->of[slices[t].contender].forecast.stride / SIDE_FRACTION);
    if (first->forecast.stride > 0)
        work = ceil(work / first->forecast.stride) * first->forecast.stride;
    for (int t = 0; t < count; t++)
        slices[t].work = t == 0 ? work : SIDE_FRACTION * work;
}

int plan_round(const PortfolioFacts *s, PlannedSlice slices[MOST_CONTENDERS]) {
    const Outlook o = outlook_of(s);
    if (o.favourite == NONE)
        return 0;
    int count = 1, threads = s->threads;
    slices[0] = (PlannedSlice){o.favourite, 1, 0};
    for (int k; threads > 1 && (k = most_urgent(&o, slices, count, threads)) != NONE; threads--)
        slices[count++] = (PlannedSlice){k, 1, 0};
    const int overdue = count == 1 ? most_urgent(&o, slices, count, 1) : NONE;
    if (overdue != NONE)
        slices[0].contender = overdue;
    slices[0].threads = s->of[slices[0].contender].forecast.parallel > 0 ? threads : 1;
    set_lengths(&o, slices, count);
    return count;
}

/* Parking the hungriest lowers the peak only if those that run hold more, since it will run again.
 */
int choose_to_park(const PortfolioFacts *s, const PlannedSlice *slices, int count) {
    double held = 0, running = 0, hungriest = 0;
    for (int k = 0; k < s->count; k++) {
        const bool runs = has_slice(slices, count, k);
        const double bytes = runs || s->of[k].holds_memory ? s->of[k].forecast.bytes : 0;
        held += bytes;
        running += runs ? bytes : 0;
        hungriest = larger(hungriest, bytes);
    }
    const double unavoidable = larger(running, hungriest);
    if (held <= unavoidable + SPARE_BYTES)
        return NONE;
    const int favourite = outlook_of(s).favourite;
    int worst = NONE;
    for (int k = 0; k < s->count; k++) {
        const ContenderFacts *c = &s->of[k];
        if (c->is_ready && c->holds_memory && c->forecast.bytes < unavoidable &&
            !has_slice(slices, count, k) && k != favourite &&
            (worst == NONE || c->forecast.work > s->of[worst].forecast.work))
            worst = k;
    }
    return worst;
}
