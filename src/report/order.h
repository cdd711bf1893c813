/* What matters most in a solution comes first, wherever a report must cut a listing short. */
#pragma once

#include "base/pool.h"
#include "report/listing.h"

typedef struct {
    double score, tie; /* the second decides between equal scores, and then the index does */
    int32_t index;
} Scored;

/* By falling score. */
typedef struct {
    Scored *entry;
    int32_t count;
} Order;

void order_sort(Order order);

/* A negative score leaves the entry out. */
typedef double Scoring(const Listing *listing, int32_t k);

/* Of equal scores the larger value comes first. `entry` is NULL when out of memory. */
Order order_listing(const Listing *listing, Scoring *scoring, Pool *pool);

/* Of the entries that --values shows: the size of a ray, or else that of a row's dual and of a
 * column's term in the objective. The second function says so in words. */
double importance(const Listing *listing, int32_t k);
const char *importance_name(const Listing *listing);

/* Of the entries that a ray names: its share in the contradiction, or its rate. */
double blame(const Listing *listing, int32_t k);
