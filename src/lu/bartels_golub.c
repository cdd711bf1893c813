/* The update of Bartels and Golub (1969), on sparse factors: elimination under every pivot that the
 * leaving row reaches, with the row interchanges of partial pivoting and none of Reid's
 * permutations. */
#include "lu/spike.h"

bool update_by_bartels_golub(Surgery *r) {
    if (!find_reach(r) || !insert_spike(r, NONE))
        return false;
    load_open_row(r);
    for (Index k = 0; k < r->reached_count; k++)
        if (!eliminate_under(r, r->reached[k], 1))
            return false;
    return store_open_row(r, r->position);
}
