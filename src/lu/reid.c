/* Reid's update (section 5 of the LA05 report), by graph search. Only the pivots on the spike's
 * cycles, the bump, need elimination. The others are Reid's singletons: a pivot that the leaving
 * one does not reach is a column singleton and keeps its slot, and one that does not lead back to
 * the spike is a row singleton and moves behind the bump. */
#include "lu/spike.h"

/* Two rows are interchanged when the multiplier would be larger than this. */
#define LARGEST_MULTIPLIER 1e4

/* A reach this long holds few singletons, and searching it costs as much as a solve. */
#define LONG_REACH 32

static void mark(Surgery *r, Index node, Index position, bool in_bump) {
    r->bump_node[node] = r->bump_position[position] = in_bump;
}

static bool leads_into_bump(const Surgery *r, Index node) {
    const Slice row = lines_slice(&r->lu->u_rows, node);
    for (Index k = 0; k < row.count; k++)
        if (r->bump_position[row.index[k]])
            return true;
    return false;
}

/* Moves the pivots that lead back to the spike from `reached` to `bump`, last first. The row
 * singletons close up at the end of `reached`, and the result is the place of the first. */
static Index find_bump(Surgery *r) {
    Index first = r->reached_count;
    r->bump_count = 0;
    mark(r, r->node, r->position, true);
    for (Index k = r->reached_count - 1; k >= 0; k--) {
        const Pivot pivot = r->reached[k];
        if (leads_into_bump(r, pivot.node)) {
            mark(r, pivot.node, pivot.position, true);
            r->bump[r->bump_count++] = pivot;
        } else {
            r->reached[--first] = pivot;
        }
    }
    return first;
}

static bool spike_is_singleton(const Surgery *r) {
    const Slice column = lines_slice(&r->lu->u_columns, r->position);
    Index count = 0;
    for (Index k = 0; k < column.count; k++)
        count += r->bump_node[column.index[k]];
    return count == 1;
}

/* Reid's unsymmetric permutation. A spike with one entry in the bump has it in the last row, and
 * that entry becomes a pivot ahead of the bump; the column that loses its pivot is the new spike.
 * Counts the pivots that leave the bump in this way. */
static bool peel_spikes(Surgery *r, Index *peeled) {
    for (*peeled = 0; *peeled < r->bump_count && spike_is_singleton(r); ++*peeled) {
        const Pivot last = r->bump[*peeled];
        mark(r, last.node, r->position, false);
        add_new_pivot(r, last.node, r->position, lu_take(r->lu, last.node, r->position));
        r->position = last.position;
        if (!lu_insert(r->lu, last.node, last.position, demote_pivot(r, last)))
            return false;
    }
    return true;
}

/* The bump is empty, so the last pivot stands where the open row and column cross. */
static void close_without_elimination(Surgery *r) {
    const bool crosses = spike_is_singleton(r);
    mark(r, r->node, r->position, false);
    add_new_pivot(r, r->node, r->position, crosses ? lu_take(r->lu, r->node, r->position) : 0);
}

static bool eliminate_bump(Surgery *r, Index peeled) {
    mark(r, r->node, r->position, false);
    load_open_row(r);
    for (Index k = r->bump_count - 1; k >= peeled; k--) {
        mark(r, r->bump[k].node, r->bump[k].position, false);
        if (!eliminate_under(r, r->bump[k], LARGEST_MULTIPLIER))
            return false;
    }
    return store_open_row(r, r->position);
}

static bool permute_and_eliminate(Surgery *r) {
    if (!find_reach(r) || !insert_spike(r, NONE))
        return false;
    const Index first_singleton = find_bump(r);
    Index peeled = 0;
    if (!peel_spikes(r, &peeled))
        return false;
    if (peeled == r->bump_count)
        close_without_elimination(r);
    else if (!eliminate_bump(r, peeled))
        return false;
    for (Index k = first_singleton; k < r->reached_count; k++)
        lu_append_pivot(r->lu, r->reached[k]);
    return true;
}

/* Where no permutation is sought and no interchange is needed, the elimination is that of Forrest
 * and Tomlin. */
static bool multipliers_serve(const Surgery *r) {
    const Packed *z = &r->lu->multipliers;
    return z->count > LONG_REACH && z->index[0] == r->node &&
           max_norm(z->value, z->count) <= LARGEST_MULTIPLIER * fabs(z->value[0]);
}

bool update_by_reid(Surgery *r) {
    return multipliers_serve(r) ? update_by_forrest_tomlin(r) : permute_and_eliminate(r);
}
