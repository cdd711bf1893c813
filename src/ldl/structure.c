/* The rows of each front, and where the entries of A and of its children go among them. */
#include "ldl/analysis.h"

#include <stdlib.h>

/* Sorts the entries by their earlier variable, and leaves the later one in entry_row. */
static bool distribute_entries(Analysis *an, const Matrix *a) {
    Index *const step_of = an->step_of = NEW(&an->pool, Index, an->size);
    Index *const start = an->entry_start = NEW(&an->pool, Index, an->size + 1);
    an->entry_source = NEW(&an->pool, Index, matrix_entries(a));
    an->entry_row = NEW(&an->pool, Index, matrix_entries(a));
    if (an->pool.failed)
        return false;
    for (Index k = 0; k < an->size; k++)
        step_of[an->order[k]] = k;
    for (Index j = 0; j < an->size; j++)
        for (Index k = a->start[j]; k < a->start[j + 1]; k++)
            start[index_min(step_of[j], step_of[a->index[k]])]++;
    for (Index j = 0; j < an->size; j++)
        start[j + 1] += start[j];
    for (Index j = an->size - 1; j >= 0; j--) {
        for (Index k = a->start[j + 1] - 1; k >= a->start[j]; k--) {
            const Index at = --start[index_min(step_of[j], step_of[a->index[k]])];
            an->entry_source[at] = k;
            an->entry_row[at] = index_max(step_of[j], step_of[a->index[k]]);
        }
    }
    return true;
}

static int compare_indices(const void *a, const void *b) {
    return (*(const Index *)a > *(const Index *)b) - (*(const Index *)a < *(const Index *)b);
}

static Index gather_rows(const Index *from, Index count, Index mark, Index *place, Index *rows,
                         Index gathered) {
    for (Index k = 0; k < count; k++) {
        if (place[from[k]] != mark)
            rows[gathered++] = from[k];
        place[from[k]] = mark;
    }
    return gathered;
}

/* A front's rows are its own variables, those of its entries, and its children's borders. */
static void list_rows(Analysis *an, Index f, Index *place) {
    FrontPlan *const front = &an->front[f];
    const Index mark = -2 - f;
    const Index start = an->entry_start[front->first],
                end = an->entry_start[front->first + front->pivots];
    Index count = 0;
    for (; count < front->pivots; count++)
        place[front->rows[count] = front->first + count] = mark;
    count = gather_rows(an->entry_row + start, end - start, mark, place, front->rows, count);
    for (Index c = front->first_child; c != NONE; c = an->front[c].next_sibling)
        count = gather_rows(an->front[c].rows + an->front[c].pivots, an->front[c].border, mark,
                            place, front->rows, count);
    front->border = count - front->pivots;
    qsort(front->rows + front->pivots, (size_t)front->border, sizeof(Index), compare_indices);
    for (Index k = 0; k < count; k++)
        place[front->rows[k]] = k;
    for (Index k = start; k < end; k++)
        an->entry_row[k] = place[an->entry_row[k]];
    for (Index c = front->first_child; c != NONE; c = an->front[c].next_sibling)
        for (Index k = 0; k < an->front[c].border; k++)
            an->front[c].in_parent[k] = place[an->front[c].rows[an->front[c].pivots + k]];
}

/* The work of listing a row, roughly. */
enum { ROW_WORK = 30 };

static bool list_all_rows(Analysis *an, Index *place, Watch *watch) {
    int64_t total = 0;
    for (Index f = 0; f < an->front_count; f++)
        total += an->front[f].pivots + 2 * (int64_t)an->front[f].border;
    Index *room = NEW(&an->pool, Index, total);
    if (!room)
        return false;
    ZERO(place, an->size);
    for (Index f = 0; f < an->front_count; f++) {
        FrontPlan *const front = &an->front[f];
        front->rows = room;
        front->in_parent = room + front->pivots + front->border;
        room = front->in_parent + front->border;
        list_rows(an, f, place);
        if (watch_poll(watch, ROW_WORK * (int64_t)(front->pivots + front->border)))
            return false;
    }
    return true;
}

/* Adds a row to a column whose free places hold 0, which no row below a diagonal is. */
static void insert_row(ThinRow *column, Index count, ThinRow row) {
    for (Index k = 1; k < count && column[k] != row; k++) {
        const ThinRow other = column[k];
        if (other != 0 && other < row)
            continue;
        column[k] = row;
        if (other == 0)
            return;
        row = other;
    }
}

/* Merges increasing rows into a column. Both are mostly alike, so the search goes on from the last
 * place. */
static void merge_rows(ThinRow *column, Index count, const ThinRow *rows, Index row_count) {
    for (Index k = 0, at = 1; k < row_count; k++) {
        while (column[at] != 0 && column[at] < rows[k])
            at++;
        insert_row(column + at - 1, count - at + 1, rows[k]);
    }
}

/* A column has the rows of its entries, and hands all of its rows on to its parent. */
static void list_thin_columns(const Analysis *an, const FrontPlan *front) {
    const Index *start = front->column_start;
    for (Index j = 0; j < front->pivots; j++) {
        ThinRow *const column = front->row + start[j];
        const Index count = start[j + 1] - start[j], variable = front->first + j;
        column[0] = (ThinRow)j;
        for (Index k = an->entry_start[variable]; k < an->entry_start[variable + 1]; k++)
            if (an->entry_row[k] != j)
                insert_row(column, count, (ThinRow)an->entry_row[k]);
        const Index parent = count > 1 ? column[1] : front->pivots;
        if (parent < front->pivots)
            merge_rows(front->row + start[parent], start[parent + 1] - start[parent], column + 2,
                       count - 2);
    }
}

/* `count` is that of each user's variable. */
static bool list_thin_fronts(Analysis *an, const Index *count, Watch *watch) {
    int64_t starts = 0, entries = 0;
    for (const FrontPlan *front = an->front; front < an->front + an->front_count; front++) {
        starts += front->is_thin ? front->pivots + 1 : 0;
        for (Index j = 0; front->is_thin && j < front->pivots; j++)
            entries += count[an->order[front->first + j]];
    }
    Index *start = NEW(&an->pool, Index, starts);
    ThinRow *row = NEW(&an->pool, ThinRow, entries);
    if (an->pool.failed)
        return false;
    for (FrontPlan *front = an->front; front < an->front + an->front_count; front++) {
        if (!front->is_thin)
            continue;
        for (Index j = 0; j < front->pivots; j++)
            start[j + 1] = start[j] + count[an->order[front->first + j]];
        front->column_start = start;
        front->row = row;
        row += start[front->pivots];
        start += front->pivots + 1;
        list_thin_columns(an, front);
        if (watch_poll(watch, ROW_WORK * (int64_t)front->column_start[front->pivots]))
            return false;
    }
    return true;
}

bool find_structures(Analysis *an, const Matrix *a, const Tree *tree, Watch *watch) {
    Pool pool = {0};
    Index *const scratch = NEW(&pool, Index, an->size);
    bool done = scratch && distribute_entries(an, a) && list_all_rows(an, scratch, watch);
    for (Index k = 0; done && k < an->size; k++)
        scratch[tree->order[k]] = tree->count[k];
    done = done && list_thin_fronts(an, scratch, watch);
    pool_free(&pool);
    return done;
}
