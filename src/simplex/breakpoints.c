#include "simplex/breakpoints.h"

/* A step is shortened to an earlier breakpoint rather than end on a pivot that is below this
 * fraction of the largest passed, and below this size. */
#define ACCEPTABLE_FRACTION 0.1
#define ACCEPTABLE_SIZE 0.1

static void sift_down(Breakpoint *heap, Index count, Index at) {
    const Breakpoint moving = heap[at];
    for (Index child; at < count / 2; at = child) {
        child = 2 * at + 1;
        child += child + 1 < count && heap[child + 1].ratio < heap[child].ratio;
        if (!(heap[child].ratio < moving.ratio))
            break;
        heap[at] = heap[child];
    }
    heap[at] = moving;
}

/* Drops the points beyond the limit. Returns whether one that is left can be passed. */
static bool prune(Breakpoints *b) {
    Index kept = 0;
    bool passable = false;
    for (Index k = 0; k < b->count; k++) {
        const bool keep = b->point[k].ratio <= b->limit;
        passable |= keep & (b->point[k].drop < b->slope);
        b->point[kept] = b->point[k];
        kept += keep;
    }
    b->count = kept;
    return passable;
}

/* Moves the points that the slope outlasts to the end of the list, the first passed last, and
 * returns how many remain. The nearest of those is then point[0]. */
static Index pass_points(Breakpoints *b) {
    Breakpoint *const heap = b->point;
    Index count = b->count;
    for (Index at = count / 2 - 1; at >= 0; at--)
        sift_down(heap, count, at);
    for (double slope = b->slope; count > 0 && heap[0].drop < slope;) {
        const Breakpoint nearest = heap[0];
        slope -= nearest.drop;
        heap[0] = heap[--count];
        sift_down(heap, count, 0);
        heap[count] = nearest;
    }
    return count;
}

/* The largest pivot among the first `count` points whose step leaves them all within tolerance. */
static Breakpoint harris_choice(const Breakpoints *b, Index count) {
    double limit = INFINITY;
    for (Index k = 0; k < count; k++)
        limit = smaller(limit, relaxed_ratio(b, &b->point[k]));
    Index best = NONE;
    for (Index k = 0; k < count; k++)
        if (b->point[k].ratio <= limit && (best == NONE || b->point[k].size > b->point[best].size))
            best = k;
    return b->point[best == NONE ? 0 : best];
}

/* Chooses a stop at about this step. Passed points that tie with it count as remaining again. */
static Breakpoint stop_near(const Breakpoints *b, double step, Index *remaining) {
    while (*remaining < b->count && !(relaxed_ratio(b, &b->point[*remaining]) < step))
        ++*remaining;
    return harris_choice(b, *remaining);
}

StepChoice breakpoints_choose(Breakpoints *b) {
    const bool passable = prune(b);
    const Breakpoint *point = b->point;
    if (b->count == 0)
        return (StepChoice){.stop.item = NONE};
    if (!passable)
        return (StepChoice){.blocked = true, .stop = harris_choice(b, b->count)};
    Index remaining = pass_points(b);
    double largest = 0;
    for (Index k = remaining; k < b->count; k++)
        largest = larger(largest, point[k].size);
    const double acceptable = smaller(ACCEPTABLE_FRACTION * largest, ACCEPTABLE_SIZE);
    StepChoice choice = {.blocked = remaining > 0 || b->limit < INFINITY};
    choice.stop = stop_near(b, point[0].ratio, &remaining);
    Index earlier = remaining;
    while (choice.stop.size < acceptable && earlier < b->count && point[earlier].size < acceptable)
        earlier++;
    if (choice.stop.size < acceptable && earlier < b->count) {
        remaining = earlier;
        choice.stop = stop_near(b, point[earlier].ratio, &remaining);
    }
    choice.passed = point + remaining;
    choice.passed_count = b->count - remaining;
    return choice;
}
