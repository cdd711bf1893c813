#include "sparse/matrix.h"

bool matrix_allocate(Matrix *a, Pool *pool, Index rows, Index columns, Index entries) {
    *a = (Matrix){.rows = rows,
                  .columns = columns,
                  .start = NEW(pool, Index, (int64_t)columns + 1),
                  .index = NEW(pool, Index, entries),
                  .value = NEW(pool, double, entries)};
    return !pool->failed;
}

bool matrix_reserve(Matrix *a, Pool *pool, Index *capacity, int64_t entries) {
    return entries <= *capacity ||
           (RESERVE(pool, a->index, *capacity, entries) && RESIZE(pool, a->value, *capacity));
}

bool matrix_transpose(const Matrix *a, Pool *pool, Matrix *transpose) {
    if (!matrix_allocate(transpose, pool, a->columns, a->rows, matrix_entries(a)))
        return false;
    matrix_transpose_into(a, transpose);
    return true;
}

/* A counting sort. Each start[i] begins at the end of its row and is lowered into place. */
void matrix_transpose_into(const Matrix *a, Matrix *transpose) {
    Index *const start = transpose->start;
    ZERO(start, a->rows + 1);
    for (Index k = 0; k < matrix_entries(a); k++)
        start[a->index[k]]++;
    for (Index i = 0; i < a->rows; i++)
        start[i + 1] += start[i];
    for (Index j = a->columns - 1; j >= 0; j--) {
        const Slice column = matrix_column(a, j);
        for (Index k = 0; k < column.count; k++) {
            const Index to = --start[column.index[k]];
            transpose->index[to] = j;
            transpose->value[to] = column.value[k];
        }
    }
}

Index matrix_move_column(Matrix *a, Index j, Index to, Index start) {
    const Slice column = matrix_column(a, j);
    memmove(a->index + start, column.index, (size_t)column.count * sizeof(Index));
    memmove(a->value + start, column.value, (size_t)column.count * sizeof(double));
    a->start[to] = start;
    return start + column.count;
}

/* `part` may be `a`. Otherwise it needs room for the whole of the columns that are kept. */
static void keep_into(const Matrix *a, const Index *row_place, const Index *column_place,
                      Matrix *part) {
    Index rows = 0, columns = 0, entries = 0;
    for (Index i = 0; i < a->rows; i++)
        rows += row_place[i] != NONE;
    for (Index j = 0; j < a->columns; j++) {
        if (column_place[j] == NONE)
            continue;
        const Slice column = matrix_column(a, j);
        part->start[columns++] = entries;
        for (Index k = 0; k < column.count; k++) {
            const Index row = row_place[column.index[k]];
            part->index[entries] = row;
            part->value[entries] = column.value[k];
            entries += row != NONE;
        }
    }
    part->start[columns] = entries;
    part->rows = rows;
    part->columns = columns;
}

void matrix_keep(Matrix *a, const Index *row_place, const Index *column_place) {
    keep_into(a, row_place, column_place, a);
}

bool matrix_part(const Matrix *a, const Index *row_place, const Index *column_place, Pool *pool,
                 Matrix *part) {
    Index columns = 0, entries = 0;
    for (Index j = 0; j < a->columns; j++) {
        columns += column_place[j] != NONE;
        entries += column_place[j] != NONE ? matrix_column(a, j).count : 0;
    }
    if (!matrix_allocate(part, pool, 0, columns, entries))
        return false;
    keep_into(a, row_place, column_place, part);
    return true;
}

void matrix_drop_zeros(Matrix *a) {
    Index kept = 0, k = 0;
    for (Index j = 0; j < a->columns; j++) {
        for (; k < a->start[j + 1]; k++) {
            a->index[kept] = a->index[k];
            a->value[kept] = a->value[k];
            kept += a->value[k] != 0;
        }
        a->start[j + 1] = kept;
    }
}
