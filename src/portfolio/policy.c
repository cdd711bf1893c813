/* A method that has t left ends within the next unit of work with a chance of about 1 / t. Each
 * thread goes where it adds the most to that chance. The method with the best chance is the
 * favourite; as its work grows so does the time that it is believed to need, and others get a turn.
 *
 * tests/bench/replay.c shows what a change to this file does to some hundreds of recorded solves.
 */
#include "portfolio/policy.h"

/* Whatever its forecast, a method may end within this multiple of its work so far and its next
 * stride. That bounds the cost of a wrong forecast. */
#define SURPRISE 45.0

/* A slice is this fraction of all work so far, but at least so much work and so many passes over
 * the LP, which outweighs a forecast. A round of several is little more than the last, so that the
 * user hears of it soon. */
#define SLICE_FRACTION 0.1
#define LEAST_SLICE 6e5
#define SLICE_PASSES 35.0
#define LONGEST_ROUND 1e8

/* A slice on another thread is this fraction of the favourite's. Counted work is not quite time,
 * and the favourite should seldom have to wait. It still loses the second fraction of its speed. */
#define SIDE_FRACTION 0.75
#define CROWDING 0.25

/* A further thread does this fraction of the work of the first. */
#define EFFICIENCY 0.72

/* All methods together may hold as much memory as the hungriest, and so many bytes more. The
 * favourite and those that run are never parked, so they may exceed that. */
#define SPARE_BYTES 2e6

double speed_on(const Forecast *forecast, int threads) {
    return 1 / (1 - forecast->parallel + forecast->parallel / (1 + EFFICIENCY * (threads - 1)));
}

static double chance_on(const ContenderFacts *c, int threads, double lp_size) {
    const Forecast *f = &c->forecast;
    const double foreseen = 1 / (1 + f->work + f->stride),
                 unforeseen = 1 / (SURPRISE * (1 + c->spent + f->stride + lp_size));
    return speed_on(f, threads) * (foreseen + unforeseen);
}

static bool has_slice(const PlannedSlice *slices, int count, int k) {
    for (int t = 0; t < count; t++)
        if (slices[t].contender == k)
            return true;
    return false;
}

/* Of the methods that have no slice yet, and a stride of at most that length. May be NONE. */
static int most_hopeful(const PortfolioFacts *s, const PlannedSlice *slices, int count, int threads,
                        double longest_stride) {
    int best = NONE;
    double best_chance = -1;
    for (int k = 0; k < s->count; k++) {
        const ContenderFacts *c = &s->of[k];
        const double chance = chance_on(c, threads, s->lp_size);
        if (c->is_ready && !has_slice(slices, count, k) && c->forecast.stride <= longest_stride &&
            !(chance <= best_chance)) {
            best = k;
            best_chance = chance;
        }
    }
    return best;
}

static int favourite_of(const PortfolioFacts *s) {
    return most_hopeful(s, NULL, 0, s->threads, INFINITY);
}

/* Takes a thread from the favourite, if another method makes more of it. */
static bool add_slice(const PortfolioFacts *s, PlannedSlice *slices, int count) {
    const ContenderFacts *favourite = &s->of[slices[0].contender];
    const double with = chance_on(favourite, slices[0].threads, s->lp_size),
                 without = (1 - CROWDING) * chance_on(favourite, slices[0].threads - 1, s->lp_size);
    const int k = most_hopeful(s, slices, count, 1, 1 / without);
    if (k == NONE || without + SIDE_FRACTION * chance_on(&s->of[k], 1, s->lp_size) <= with)
        return false;
    slices[count] = (PlannedSlice){k, 1, 0};
    slices[0].threads--;
    return true;
}

/* The first slice is a whole number of its strides, and long enough for one of each other's. */
static void set_lengths(const PortfolioFacts *s, double work, PlannedSlice *slices, int count) {
    const double stride = s->of[slices[0].contender].forecast.stride;
    for (int t = 1; t < count; t++)
        work = larger(work, s->of[slices[t].contender].forecast.stride / SIDE_FRACTION);
    if (stride > 0)
        work = ceil(work / stride) * stride;
    for (int t = 0; t < count; t++)
        slices[t].work = t == 0 ? work : SIDE_FRACTION * work;
}

/* Starting a method costs time and memory, so the first runs alone for a slice. */
int plan_round(const PortfolioFacts *s, PlannedSlice slices[MOST_CONTENDERS]) {
    slices[0] = (PlannedSlice){favourite_of(s), s->threads, 0};
    if (slices[0].contender == NONE)
        return 0;
    double total = 0;
    for (int k = 0; k < s->count; k++)
        total += s->of[k].spent;
    int count = 1;
    while (total >= LEAST_SLICE && slices[0].threads > 1 && add_slice(s, slices, count))
        count++;
    if (s->of[slices[0].contender].forecast.parallel == 0)
        slices[0].threads = 1;
    const double work = smaller(SLICE_FRACTION * total, count > 1 ? LONGEST_ROUND : INFINITY);
    set_lengths(s, larger(work, LEAST_SLICE + SLICE_PASSES * s->lp_size), slices, count);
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
    const int favourite = favourite_of(s);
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
