#include "lu/spike.h"

bool surgery_allocate(Surgery *r, Lu *lu) {
    Pool *const pool = lu->pool;
    *r = (Surgery){.lu = lu,
                   .bump_node = NEW(pool, bool, lu->size),
                   .bump_position = NEW(pool, bool, lu->size)};
    return vector_allocate(&r->row, pool, lu->size) &&
           packed_allocate(&r->packed_row, pool, lu->size);
}

void add_new_pivot(Surgery *r, Index node, Index position, double value) {
    r->determinant_ratio *= fabs(value) < SINGULAR_PIVOT ? 0 : fabs(value);
    r->largest = larger(r->largest, fabs(value));
    lu_append_pivot(r->lu, (Pivot){node, position, value == 0 ? 0 : 1 / value});
}

double demote_pivot(Surgery *r, Pivot pivot) {
    r->determinant_ratio *= fabs(pivot.inverse);
    return 1 / pivot.inverse;
}

bool insert_spike(Surgery *r, Index except) {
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

static bool reserve_bump(Surgery *r, Index count) {
    Pool *const pool = r->lu->pool;
    if (count <= r->bump_capacity)
        return true;
    const Index capacity = pool_capacity_for(count);
    const bool done = RESIZE(pool, r->bump, capacity) && RESIZE(pool, r->eta.index, capacity) &&
                      RESIZE(pool, r->eta.value, capacity);
    r->bump_capacity = done ? capacity : r->bump_capacity;
    return done;
}

bool find_reach(Surgery *r) {
    Lu *const lu = r->lu;
    Frontier frontier = lu->frontier;
    r->reached_count = 0;
    add_row_to_frontier(lu, &frontier, r->node);
    for (Index slot; (slot = frontier_take(&frontier)) != NONE;) {
        if (!RESERVE(lu->pool, r->reached, r->reached_capacity, r->reached_count + 1))
            continue; /* the frontier must be left empty */
        const Pivot pivot = lu_vacate(lu, slot);
        r->reached[r->reached_count++] = pivot;
        add_row_to_frontier(lu, &frontier, pivot.node);
    }
    return !lu->pool->failed && reserve_bump(r, r->reached_count + 1) &&
           lu_reserve_slots(lu, r->reached_count);
}

void load_open_row(Surgery *r) {
    vector_add(&r->row, 1, lines_slice(&r->lu->u_rows, r->node));
    lu_clear_row(r->lu, r->node);
    r->eta.count = 0;
}

/* Gives the open row its pivot at `position`, and returns it to U. Leaves it in packed_row. */
bool store_open_row(Surgery *r, Index position) {
    Packed *const row = &r->packed_row;
    add_new_pivot(r, r->node, position, r->row.value[position]);
    r->row.value[position] = 0;
    row->count = 0;
    packed_take(row, &r->row);
    for (Index k = 0; k < row->count; k++)
        if (!lu_insert(r->lu, r->node, row->index[k], row->value[k]))
            return false;
    r->largest = larger(r->largest, max_norm(row->value, row->count));
    return etas_append(&r->lu->etas, r->lu->pool, r->node, 1, packed_slice(&r->eta));
}

static void add_to_row(Surgery *r, double multiple, Index node, Slice row) {
    vector_add(&r->row, multiple, row);
    packed_push(&r->eta, node, multiple);
    r->lu->work += row.count;
}

bool eliminate_under(Surgery *r, Pivot pivot, double largest_multiplier) {
    const double entry = r->row.value[pivot.position];
    if (fabs(entry * pivot.inverse) > largest_multiplier) {
        const Index stored = r->node;
        if (!store_open_row(r, pivot.position))
            return false;
        r->node = pivot.node;
        load_open_row(r);
        add_to_row(r, -demote_pivot(r, pivot) / entry, stored, packed_slice(&r->packed_row));
        return true;
    }
    if (fabs(entry) > NEGLIGIBLE)
        add_to_row(r, -entry * pivot.inverse, pivot.node, lines_slice(&r->lu->u_rows, pivot.node));
    r->row.value[pivot.position] = 0; /* no later row of the bump has an entry here */
    lu_append_pivot(r->lu, pivot);
    return true;
}

void surgery_open(Surgery *r, Index position) {
    Lu *const lu = r->lu;
    lu_compact_slots(lu);
    const Pivot leaving = lu_vacate(lu, lu->slot_of_position[position]);
    r->node = leaving.node;
    r->position = position;
    r->determinant_ratio = fabs(leaving.inverse);
    r->largest = 0;
    lu_clear_column(lu, position);
}
