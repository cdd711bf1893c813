#include "lu/lu.h"

/* The leaving pivot takes a new slot at every update. */
enum { SLOTS_OF_A_MOVE = 1 };

/* Vacant slots slow a sweep; closing them up costs a pass, which this many moves have paid for. */
static Index most_vacant_slots(Index size) {
    return size / 4 + 16;
}

bool lu_allocate(Lu *lu, Pool *pool, Index size) {
    const int64_t most_slots = 2 * (int64_t)size + most_vacant_slots(size),
                  slots = most_slots - size + SLOTS_OF_A_MOVE;
    if (most_slots + SLOTS_OF_A_MOVE > INDEX_MAX)
        return false;
    *lu = (Lu){.pool = pool,
               .size = size,
               .node_of_row = NEW(pool, Index, size),
               .row_of_node = NEW(pool, Index, size),
               .pivot = NEW(pool, Pivot, slots),
               .pairs = NEW(pool, Pair, size + 1),
               .slot_capacity = (Index)slots,
               .slot_of_node = NEW(pool, Index, size),
               .slot_of_position = NEW(pool, Index, size)};
    return matrix_allocate(&lu->l_columns, pool, size, size, 0) &&
           matrix_allocate(&lu->l_rows, pool, size, size, 0) &&
           matrix_allocate(&lu->etas.entries, pool, size, 0, 0) &&
           eta_chains_allocate(&lu->chains, pool, size) &&
           lines_allocate(&lu->u_rows, pool, size, WITH_VALUES) &&
           lines_allocate(&lu->u_columns, pool, size, WITH_VALUES) &&
           packed_allocate(&lu->spike, pool, size) &&
           packed_allocate(&lu->multipliers, pool, size) &&
           vector_allocate(&lu->scratch, pool, size) &&
           frontier_allocate(&lu->frontier, pool, (Index)most_slots + SLOTS_OF_A_MOVE);
}

bool lu_reserve_slots(Lu *lu, Index moved) {
    const Index needed = lu->slots + moved + SLOTS_OF_A_MOVE;
    return RESERVE(lu->pool, lu->pivot, lu->slot_capacity, needed);
}

void lu_compact_slots(Lu *lu) {
    const Index slots = lu->slots;
    if (slots - lu->size <= most_vacant_slots(lu->size))
        return;
    lu->slots = 0;
    for (Index slot = 0; slot < slots; slot++)
        if (lu->pivot[slot].node != lu->size)
            lu_append_pivot(lu, lu->pivot[slot]);
}

static void clear_line(Lu *lu, Lines *file, Lines *cross_file, Index line) {
    const Slice entries = lines_slice(file, line);
    for (Index k = 0; k < entries.count; k++)
        lines_remove(cross_file, entries.index[k], line);
    file->line[line].count = 0;
    lu->u_entries -= entries.count;
}

void lu_clear_row(Lu *lu, Index node) {
    clear_line(lu, &lu->u_rows, &lu->u_columns, node);
}

void lu_clear_column(Lu *lu, Index position) {
    clear_line(lu, &lu->u_columns, &lu->u_rows, position);
}

bool lu_insert(Lu *lu, Index node, Index position, double value) {
    lu->u_entries++;
    return lines_append(&lu->u_rows, node, position, value) &&
           lines_append(&lu->u_columns, position, node, value);
}

double lu_take(Lu *lu, Index node, Index position) {
    lu->u_entries--;
    lines_remove(&lu->u_columns, position, node);
    return lines_take(&lu->u_rows, node, position);
}

static bool reserve_eta(Etas *etas, Pool *pool, Index count) {
    Matrix *const all = &etas->entries;
    if (all->columns == etas->capacity &&
        !(RESERVE(pool, etas->node, etas->capacity, all->columns + 1) &&
          RESIZE(pool, all->start, etas->capacity + 1)))
        return false;
    return matrix_reserve(all, pool, &etas->entry_capacity, (int64_t)matrix_entries(all) + count);
}

bool etas_append(Etas *etas, Pool *pool, Index node, double scale, Slice entries) {
    if (entries.count == 0)
        return true;
    if (!reserve_eta(etas, pool, entries.count))
        return false;
    Matrix *const all = &etas->entries;
    const Index start = matrix_entries(all);
    COPY(all->index + start, entries.index, entries.count);
    for (Index k = 0; k < entries.count; k++)
        all->value[start + k] = scale * entries.value[k];
    etas->node[all->columns++] = node;
    all->start[all->columns] = start + entries.count;
    return true;
}
