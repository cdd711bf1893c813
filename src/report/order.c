#include "report/order.h"

#include <stdlib.h>

static int compare_scored(const void *first, const void *second) {
    const Scored *a = first, *b = second;
    if (a->score != b->score)
        return a->score > b->score ? -1 : 1;
    if (a->tie != b->tie)
        return a->tie > b->tie ? -1 : 1;
    return a->index - b->index;
}

void order_sort(Order order) {
    if (order.count > 1)
        qsort(order.entry, (size_t)order.count, sizeof *order.entry, compare_scored);
}

Order order_listing(const Listing *listing, Scoring *scoring, Pool *pool) {
    Order order = {NEW(pool, Scored, listing->count), 0};
    for (int32_t k = 0; order.entry && k < listing->count; k++) {
        order.entry[order.count] =
            (Scored){scoring(listing, k), larger(fabs(listing->value[k]), 0), k};
        order.count += !(order.entry[order.count].score < 0);
    }
    order_sort(order);
    return order;
}

static bool goes_by_ray(const Listing *listing) {
    return listing->ray && listing->solved == listing->report->problem;
}

double importance(const Listing *listing, int32_t k) {
    if (!listing_shows(listing, k))
        return -1;
    if (goes_by_ray(listing))
        return fabs(listing->ray[k]);
    return larger(fabs(listing->cost ? listing->cost[k] * listing->value[k] : listing->dual[k]), 0);
}

const char *importance_name(const Listing *listing) {
    if (goes_by_ray(listing))
        return "the largest entries of the ray";
    return listing->cost ? "the largest terms of the objective" : "the largest duals";
}

double blame(const Listing *listing, int32_t k) {
    const double ray = listing->ray[k];
    if (listing->lower[k] > listing->upper[k])
        return INFINITY;
    if (ray == 0)
        return -1;
    if (listing->report->status == SPLP_UNBOUNDED)
        return fabs(ray);
    return fabs(ray * (ray > 0 ? listing->lower : listing->upper)[k]);
}
