#include "lu/elimination.h"

/* The value that the LA05 report found satisfactory. */
#define DEFAULT_THRESHOLD 0.1

/* Counted work besides the arithmetic: for each row, and for each entry of the factors. */
enum { ROW_WORK = 40, ENTRY_WORK = 12 };

bool elimination_allocate(Elimination *e, Lu *lu, const Matrix *a) {
    Pool *const pool = lu->pool;
    const Index size = lu->size;
    *e = (Elimination){.lu = lu,
                       .a = a,
                       .threshold = DEFAULT_THRESHOLD,
                       .least_pivot = SINGULAR_PIVOT,
                       .work_limit = INT64_MAX,
                       .count = NEW(pool, Index, size),
                       .sum = NEW(pool, Index, size),
                       .queue = NEW(pool, Index, size + 1),
                       .lines = NEW(pool, Line, size)};
    return !pool->failed;
}

static void drop_dependent_columns(Lu *lu) {
    Lines *const rows = &lu->u_rows;
    for (Index row = 0; row < lu->size; row++) {
        Line *const line = &rows->line[row];
        if (row_is_active(lu, row))
            line->count = 0;
        for (Index at = line->start + line->count - 1; at >= line->start; at--)
            if (position_is_active(lu, rows->index[at]))
                lines_remove_at(rows, row, at);
    }
}

/* Gives the logical of each row without a pivot to a position without one. L^-1 leaves such a
 * logical as it is, so its column of U is the pivot alone. */
static void repair(Elimination *e, Index *basic) {
    Lu *const lu = e->lu;
    drop_dependent_columns(lu);
    Index row = 0;
    for (Index position = 0; position < lu->size; position++) {
        if (!position_is_active(lu, position))
            continue;
        while (!row_is_active(lu, row))
            row++;
        basic[position] = e->a->columns + row;
        record_pivot(lu, row, position, -1);
    }
}

static bool finish_l(Lu *lu) {
    Matrix *const l = &lu->l_columns;
    for (Index k = 0; k < matrix_entries(l); k++)
        l->index[k] = lu->node_of_row[l->index[k]];
    if (!RESIZE(lu->pool, lu->l_rows.index, lu->l_capacity) ||
        !RESIZE(lu->pool, lu->l_rows.value, lu->l_capacity))
        return false;
    matrix_transpose_into(l, &lu->l_rows);
    return true;
}

/* Gives each position the number of its pivot. */
static void renumber_positions(Elimination *e) {
    Lu *const lu = e->lu;
    for (Index row = 0; row < lu->size; row++) {
        const Line line = lu->u_rows.line[row];
        for (Index at = line.start; at < line.start + line.count; at++)
            lu->u_rows.index[at] = lu->slot_of_position[lu->u_rows.index[at]];
    }
    for (Index slot = 0; slot < lu->size; slot++) {
        e->former_position[slot] = lu->pivot[slot].position;
        lu->pivot[slot].position = lu->slot_of_position[slot] = slot;
    }
}

static bool finish_u(Elimination *e) {
    Lu *const lu = e->lu;
    Lines *const rows = &lu->u_rows, *const columns = &lu->u_columns;
    Line *const by_row = rows->line;
    rows->line = e->lines;
    e->lines = by_row;
    ZERO(columns->line, lu->size);
    lu->u_entries = 0;
    for (Index node = 0; node < lu->size; node++) {
        rows->line[node] = by_row[lu->row_of_node[node]];
        const Slice row = lines_slice(rows, node);
        for (Index k = 0; k < row.count; k++)
            columns->line[row.index[k]].count++;
        lu->u_entries += row.count;
    }
    lu->fresh_u_entries = lu->u_entries;
    if (!lines_lay_out(columns, lu->size, 0))
        return false;
    for (Index node = 0; node < lu->size; node++) {
        const Slice row = lines_slice(rows, node);
        for (Index k = 0; k < row.count; k++)
            lines_push(columns, row.index[k], node, row.value[k]);
        if (elimination_must_stop(e, row.count))
            return false;
    }
    return true;
}

bool eliminate(Elimination *e, Index *basic, Index *replaced, Watch *watch) {
    Lu *const lu = e->lu;
    e->basic = basic;
    e->watch = watch;
    e->work_so_far = 0;
    lu->slots = 0;
    lu_drop_etas(lu);
    lu->update_work = 0;
    fill_indices(lu->node_of_row, lu->size, NONE);
    fill_indices(lu->slot_of_position, lu->size, NONE);
    if (!eliminate_singletons(e) || elimination_must_stop(e, ROW_WORK * (int64_t)lu->size) ||
        (lu->slots < lu->size && !eliminate_nucleus(e)))
        return false;
    *replaced = lu->size - lu->slots;
    if (*replaced > 0)
        repair(e, basic);
    if (e->former_position)
        renumber_positions(e);
    if (!finish_l(lu) || elimination_must_stop(e, matrix_entries(&lu->l_columns)) || !finish_u(e))
        return false;
    lu->work += ROW_WORK * (int64_t)lu->size +
                ENTRY_WORK * (lu->u_entries + matrix_entries(&lu->l_columns));
    return true;
}
