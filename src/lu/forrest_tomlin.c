/* The update of Forrest and Tomlin (1972): the leaving pivot moves to the end, and one eta clears
 * its row. No other row of U changes, and nothing bounds the multipliers. */
#include "lu/spike.h"

/* With U'z = e_p, adding z_i / z_r times each other row i to row r leaves only its entry in column
 * p. So the BTRAN of the exchange has already found the multipliers of an elimination without
 * permutations or interchanges. z_r, the inverse of the old pivot, comes first in z. */
bool update_by_forrest_tomlin(Surgery *r) {
    Lu *const lu = r->lu;
    const Packed z = lu->multipliers, spike = lu->spike;
    double *const scattered = r->row.value;
    if (z.count == 0 || z.index[0] != r->node) { /* the old pivot was too large for z to hold */
        r->determinant_ratio = 0;
        return true;
    }
    slice_add(packed_slice(&spike), 1, scattered);
    add_new_pivot(r, r->node, r->position, slice_dot(packed_slice(&z), scattered) / z.value[0]);
    for (Index k = 0; k < spike.count; k++)
        scattered[spike.index[k]] = 0;
    lu_clear_row(lu, r->node);
    const Slice others = {z.count - 1, z.index + 1, z.value + 1};
    return insert_spike(r, r->node) &&
           etas_append(&lu->etas, lu->pool, r->node, 1 / z.value[0], others);
}
