/* The first stage of the elimination. A column with one active entry gives a row of U and a row
 * with one gives a column of L, both without arithmetic on the rest. Most bases are little else. */
#include "lu/elimination.h"

/* Room in each row of U for entries of the first spikes. */
enum { SPARE_ROOM = 2 };

/* Pivots on the logicals, and copies the other columns by row into the row file of U, where the
 * rows of column singletons can then stay as they are. */
static bool load(Elimination *e) {
    Lu *const lu = e->lu;
    Lines *const rows = &lu->u_rows;
    const Index n = e->a->columns;
    ZERO(rows->line, lu->size);
    for (Index position = 0; position < lu->size; position++) {
        const Index variable = e->basic[position];
        const Slice column = structural_column(e, position);
        for (Index k = 0; k < column.count; k++)
            rows->line[column.index[k]].count++;
        if (variable >= n && row_is_active(lu, variable - n))
            record_pivot(lu, variable - n, position, -1);
    }
    if (!lines_lay_out(rows, lu->size, SPARE_ROOM))
        return false;
    for (Index position = 0; position < lu->size; position++) {
        Index count = 0, sum = 0;
        const Slice column = structural_column(e, position);
        for (Index k = 0; k < column.count; k++) {
            const Index row = column.index[k], active = row_is_active(lu, row);
            lines_push(rows, row, position, column.value[k]);
            count += active;
            sum ^= row & -active;
        }
        e->count[position] = count;
        e->sum[position] = sum;
    }
    return true;
}

static Index queue_singletons(Elimination *e) {
    Index queued = 0;
    for (Index k = 0; k < e->lu->size; k++) {
        e->queue[queued] = k;
        queued += e->count[k] == 1;
    }
    return queued;
}

/* Takes `crossing` out of the count of `line`, and queues the line if that leaves a singleton. */
static inline Index uncount(Elimination *e, Index line, Index crossing, Index queued) {
    e->sum[line] ^= crossing;
    e->queue[queued] = line;
    return queued + (--e->count[line] == 1);
}

static void peel_columns(Elimination *e) {
    Lu *const lu = e->lu;
    Lines *const rows = &lu->u_rows;
    for (Index next = 0, queued = queue_singletons(e); next < queued; next++) {
        const Index position = e->queue[next], row = e->sum[position];
        if (e->count[position] != 1)
            continue;
        const Index at = lines_find(rows, row, position);
        if (fabs(rows->value[at]) < e->least_pivot)
            continue;
        record_pivot(lu, row, position, rows->value[at]);
        lines_remove_at(rows, row, at);
        const Slice rest = lines_slice(rows, row);
        for (Index k = 0; k < rest.count; k++)
            queued = uncount(e, rest.index[k], row, queued);
    }
}

static void count_rows(Elimination *e) {
    const Lu *lu = e->lu;
    for (Index row = 0; row < lu->size; row++) {
        const Slice entries = lines_slice(&lu->u_rows, row);
        e->count[row] = row_is_active(lu, row) ? entries.count : 0;
        e->sum[row] = 0;
        for (Index k = 0; k < e->count[row]; k++)
            e->sum[row] ^= entries.index[k];
    }
}

/* Removing a row singleton shortens no other column, so no new column singleton appears. */
static bool peel_rows(Elimination *e) {
    Lu *const lu = e->lu;
    Lines *const rows = &lu->u_rows;
    count_rows(e);
    for (Index next = 0, queued = queue_singletons(e); next < queued; next++) {
        const Index row = e->queue[next], position = e->sum[row];
        if (e->count[row] != 1)
            continue;
        const double pivot = rows->value[lines_find(rows, row, position)];
        if (fabs(pivot) < e->least_pivot)
            continue;
        const Slice column = structural_column(e, position);
        record_pivot(lu, row, position, pivot);
        rows->line[row].count = 0;
        if (!reserve_multipliers(lu, column.count))
            return false;
        for (Index k = 0; k < column.count; k++) {
            if (!row_is_active(lu, column.index[k]))
                continue;
            record_multiplier(lu, column.index[k], column.value[k] / pivot);
            queued = uncount(e, column.index[k], position, queued);
        }
    }
    return true;
}

bool eliminate_singletons(Elimination *e) {
    Lu *const lu = e->lu;
    if (!load(e))
        return false;
    peel_columns(e);
    lu->l_first = lu->slots;
    return lu->slots == lu->size || peel_rows(e);
}
