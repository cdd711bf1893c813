#include "lu/reid.h"

/* Two rows are interchanged when the multiplier would be larger than this. */
#define LARGEST_MULTIPLIER 1e4

/* A reach this long holds few singletons, and searching it costs as much as a solve. */
#define LONG_REACH 32

bool reid_allocate(Reid *r, Lu *lu) {
    Pool *const pool = lu->pool;
    *r = (Reid){.lu = lu,
                .reached = NEW(pool, Pivot, lu->size),
                .bump = NEW(pool, Pivot, lu->size),
                .bump_node = NEW(pool, bool, lu->size),
                .bump_position = NEW(pool, bool, lu->size)};
    return vector_allocate(&r->row, pool, lu->size) && packed_allocate(&r->eta, pool, lu->size) &&
           packed_allocate(&r->packed_row, pool, lu->size);
}

static void add_new_pivot(Reid *r, Index node, Index position, double value) {
    r->determinant_ratio *= fabs(value) < SINGULAR_PIVOT ? 0 : fabs(value);
    r->largest = larger(r->largest, fabs(value));
    lu_append_pivot(r->lu, (Pivot){node, position, value == 0 ? 0 : 1 / value});
}

/* Returns the value of a pivot that is one no longer. */
static double demote(Reid *r, Pivot pivot) {
    r->determinant_ratio *= fabs(pivot.inverse);
    return 1 / pivot.inverse;
}

/* Stores the spike as the open column, without its entry in the row `except`. */
static bool insert_spike(Reid *r, Index except) {
    Lu *const lu = r->lu;
    const Packed spike = lu->spike;
    if (!lines_make_room(&lu->u_columns, r->position, spike.count))
        return false;
    for (Index k = 0; k < spike.count; k++)
        if (spike.index[k] != except && !lu_insert(lu, spike.index[k], r->position, spike.value[k]))
            return false;
    r->largest = larger(r->largest, max_norm(spike.value, spike.count));
    lu->work += 4 * (int64_t)spike.count;
    return true;
}

static void add_row_to_frontier(Lu *lu, Frontier *frontier, Index node) {
    const Slice row = lines_slice(&lu->u_rows, node);
    for (Index k = 0; k < row.count; k++)
        frontier_add(frontier, lu->slot_of_position[row.index[k]]);
    lu->work += 4 + 2 * (int64_t)row.count;
}

/* Takes the pivots that the open row reaches out of their slots. */
static void find_reach(Reid *r) {
    Lu *const lu = r->lu;
    Frontier frontier = lu->frontier;
    r->reached_count = 0;
    add_row_to_frontier(lu, &frontier, r->node);
    for (Index slot; (slot = frontier_take(&frontier)) != NONE;) {
        const Pivot pivot = lu_vacate(lu, slot);
        r->reached[r->reached_count++] = pivot;
        add_row_to_frontier(lu, &frontier, pivot.node);
    }
}

static void mark(Reid *r, Index node, Index position, bool in_bump) {
    r->bump_node[node] = r->bump_position[position] = in_bump;
}

static bool leads_into_bump(const Reid *r, Index node) {
    const Slice row = lines_slice(&r->lu->u_rows, node);
    for (Index k = 0; k < row.count; k++)
        if (r->bump_position[row.index[k]])
            return true;
    return false;
}

/* Moves the pivots that lead back to the spike from `reached` to `bump`, last first. The row
 * singletons close up at the end of `reached`, and the result is the place of the first. */
static Index find_bump(Reid *r) {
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

static bool spike_is_singleton(const Reid *r) {
    const Slice column = lines_slice(&r->lu->u_columns, r->position);
    Index count = 0;
    for (Index k = 0; k < column.count; k++)
        count += r->bump_node[column.index[k]];
    return count == 1;
}

/* Reid's unsymmetric permutation. A spike with one entry in the bump has it in the last row, and
 * that entry becomes a pivot ahead of the bump; the column that loses its pivot is the new spike.
 * Counts the pivots that leave the bump in this way. */
static bool peel_spikes(Reid *r, Index *peeled) {
    for (*peeled = 0; *peeled < r->bump_count && spike_is_singleton(r); ++*peeled) {
        const Pivot last = r->bump[*peeled];
        mark(r, last.node, r->position, false);
        add_new_pivot(r, last.node, r->position, lu_take(r->lu, last.node, r->position));
        r->position = last.position;
        if (!lu_insert(r->lu, last.node, last.position, demote(r, last)))
            return false;
    }
    return true;
}

static void load_row(Reid *r) {
    vector_add(&r->row, 1, lines_slice(&r->lu->u_rows, r->node));
    lu_clear_row(r->lu, r->node);
    r->eta.count = 0;
}

/* Gives the open row its pivot at `position`, and returns it to U. Leaves it in packed_row. */
static bool store_row(Reid *r, Index position) {
    Packed *const row = &r->packed_row;
    add_new_pivot(r, r->node, position, r->row.value[position]);
    r->row.value[position] = 0;
    row->count = 0;
    packed_take(row, &r->row);
    for (Index k = 0; k < row->count; k++)
        if (!lu_insert(r->lu, r->node, row->index[k], row->value[k]))
            return false;
    r->largest = larger(r->largest, max_norm(row->value, row->count));
    return lu_append_eta(r->lu, r->node, 1, packed_slice(&r->eta));
}

static void add_to_row(Reid *r, double multiple, Index node, Slice row) {
    vector_add(&r->row, multiple, row);
    packed_push(&r->eta, node, multiple);
    r->lu->work += row.count;
}

/* Removes the open row's entry under `pivot`. If the pivot is too small for that, the open row
 * takes over its column, and the pivot's row is open from then on. */
static bool eliminate_under(Reid *r, Pivot pivot) {
    const double entry = r->row.value[pivot.position];
    if (fabs(entry * pivot.inverse) > LARGEST_MULTIPLIER) {
        const Index stored = r->node;
        if (!store_row(r, pivot.position))
            return false;
        r->node = pivot.node;
        load_row(r);
        add_to_row(r, -demote(r, pivot) / entry, stored, packed_slice(&r->packed_row));
        return true;
    }
    if (fabs(entry) > NEGLIGIBLE)
        add_to_row(r, -entry * pivot.inverse, pivot.node, lines_slice(&r->lu->u_rows, pivot.node));
    r->row.value[pivot.position] = 0; /* no later row of the bump has an entry here */
    lu_append_pivot(r->lu, pivot);
    return true;
}

/* The bump is empty, so the last pivot stands where the open row and column cross. */
static void close_without_elimination(Reid *r) {
    const bool crosses = spike_is_singleton(r);
    mark(r, r->node, r->position, false);
    add_new_pivot(r, r->node, r->position, crosses ? lu_take(r->lu, r->node, r->position) : 0);
}

static bool eliminate_bump(Reid *r, Index peeled) {
    mark(r, r->node, r->position, false);
    load_row(r);
    for (Index k = r->bump_count - 1; k >= peeled; k--) {
        mark(r, r->bump[k].node, r->bump[k].position, false);
        if (!eliminate_under(r, r->bump[k]))
            return false;
    }
    return store_row(r, r->position);
}

static bool permute_and_eliminate(Reid *r) {
    find_reach(r);
    if (!insert_spike(r, NONE))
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

/* With U'z = e_p, adding z_i / z_r times each other row i to row r leaves only its entry in column
 * p. So the BTRAN of the exchange has already found the multipliers of an elimination without
 * permutations or interchanges. z_r, the inverse of the old pivot, comes first in z. */
static bool eliminate_by_multipliers(Reid *r) {
    Lu *const lu = r->lu;
    const Packed z = lu->multipliers, spike = lu->spike;
    double *const scattered = r->row.value;
    slice_add(packed_slice(&spike), 1, scattered);
    add_new_pivot(r, r->node, r->position, slice_dot(packed_slice(&z), scattered) / z.value[0]);
    for (Index k = 0; k < spike.count; k++)
        scattered[spike.index[k]] = 0;
    lu_clear_row(lu, r->node);
    const Slice others = {z.count - 1, z.index + 1, z.value + 1};
    return insert_spike(r, r->node) && lu_append_eta(lu, r->node, 1 / z.value[0], others);
}

static bool multipliers_serve(const Reid *r) {
    const Packed *z = &r->lu->multipliers;
    return z->count > LONG_REACH && z->index[0] == r->node &&
           max_norm(z->value, z->count) <= LARGEST_MULTIPLIER * fabs(z->value[0]);
}

bool reid_update(Reid *r, Index position) {
    Lu *const lu = r->lu;
    lu_compact_slots(lu);
    const Pivot leaving = lu_vacate(lu, lu->slot_of_position[position]);
    r->node = leaving.node;
    r->position = position;
    r->determinant_ratio = fabs(leaving.inverse);
    r->largest = 0;
    lu_clear_column(lu, position);
    return multipliers_serve(r) ? eliminate_by_multipliers(r) : permute_and_eliminate(r);
}
