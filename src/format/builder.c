#include "format/builder.h"

bool builder_start(Builder *b, Model *model, LineReader *input, const ReadSettings *settings) {
    *b = (Builder){.input = input, .model = model};
    numbers_start(&b->numbers, model, input, settings->keeps_digits);
    return model_allocate_empty(model) && names_index(&model->rows) && names_index(&model->columns);
}

void builder_free(Builder *b) {
    numbers_free(&b->numbers);
    pool_free(&b->pool);
}

static bool has_room_for_variable(Builder *b) {
    return lp_variables(&b->model->lp) < INDEX_MAX - 1 ||
           INPUT_ERROR(b->input, "more rows and columns than the limit of 2^31 - 2");
}

static bool grow_rows(Builder *b) {
    return RESERVE(&b->pool, b->row, b->row_capacity, b->row_capacity + 1) &&
           RESIZE(&b->pool, b->taken, b->row_capacity / 8 + 1);
}

bool builder_add_row(Builder *b, Text name) {
    Matrix *const a = &b->model->lp.a;
    if (!has_room_for_variable(b) || (a->rows == b->row_capacity && !grow_rows(b)) ||
        !names_add(&b->model->rows, name))
        return false;
    if (a->rows % 8 == 0)
        b->taken[a->rows / 8] = 0;
    b->row[a->rows++] = (RowDraft){-INFINITY, INFINITY};
    return true;
}

/* False if the row was taken already. */
static bool take_row(Builder *b, Index row) {
    const uint8_t before = b->taken[row >> 3];
    b->taken[row >> 3] |= (uint8_t)(1 << (row & 7));
    return b->taken[row >> 3] != before;
}

static void release_rows(Builder *b, Index j) {
    const Slice column = matrix_column(&b->model->lp.a, j);
    for (Index k = 0; k < column.count; k++)
        b->taken[column.index[k] >> 3] = 0;
}

static bool grow_columns(Builder *b) {
    Lp *const lp = &b->model->lp;
    Pool *const pool = &lp->pool;
    return RESERVE(pool, lp->cost, b->column_capacity, lp->a.columns + 1) &&
           RESIZE(pool, lp->lower, b->column_capacity) &&
           RESIZE(pool, lp->upper, b->column_capacity) &&
           RESIZE(pool, lp->a.start, (int64_t)b->column_capacity + 1) &&
           RESIZE(&b->pool, b->flags, b->column_capacity);
}

bool builder_add_column(Builder *b, Text name) {
    Lp *const lp = &b->model->lp;
    const Index j = lp->a.columns;
    if (!has_room_for_variable(b) || (j == b->column_capacity && !grow_columns(b)) ||
        !names_add(&b->model->columns, name))
        return false;
    if (j > 0)
        release_rows(b, j - 1);
    lp->cost[j] = lp->lower[j] = 0;
    lp->upper[j] = INFINITY;
    lp->a.start[j + 1] = lp->a.start[j];
    b->flags[j] = 0;
    lp->a.columns++;
    return true;
}

static double *place_of(Builder *b, Datum datum) {
    Lp *const lp = &b->model->lp;
    if (datum.kind == DATUM_LOWER)
        return datum.row != NONE ? &b->row[datum.row].lower : &lp->lower[datum.column];
    if (datum.kind == DATUM_UPPER)
        return datum.row != NONE ? &b->row[datum.row].upper : &lp->upper[datum.column];
    return datum.kind == DATUM_COST ? &lp->cost[datum.column] : &lp->constant;
}

bool builder_set(Builder *b, Datum datum, Number x) {
    if (datum.kind == DATUM_LOWER || datum.kind == DATUM_UPPER)
        x = number_as_bound(x);
    *place_of(b, datum) = x.value + 0.0; /* the sum makes -0 into 0 */
    return numbers_assign(&b->numbers, datum, x);
}

bool builder_refuse_repeat(Builder *b, const char *row_name, Index column) {
    return INPUT_ERROR(b->input, "column '%.300s' has a second entry in row '%.300s'",
                       names_get(&b->model->columns, column), row_name);
}

static bool add_late_entry(Builder *b, Index row, Index column, double value) {
    if (!RESERVE(&b->pool, b->late, b->late_capacity, b->late_count + 1))
        return false;
    b->late[b->late_count++] = (LateEntry){row, column, value, b->input->file.place.line};
    return true;
}

bool builder_add_entry(Builder *b, Index row, Index column, double value) {
    Lp *const lp = &b->model->lp;
    const Index entries = matrix_entries(&lp->a);
    if (entries == INDEX_MAX - b->late_count)
        return INPUT_ERROR(b->input, "more entries than the limit of 2^31 - 1");
    b->has_zeros |= value == 0;
    if (column != lp->a.columns - 1)
        return add_late_entry(b, row, column, value);
    if (!take_row(b, row))
        return builder_refuse_repeat(b, names_get(&b->model->rows, row), column);
    if (entries == b->entry_capacity &&
        !matrix_reserve(&lp->a, &lp->pool, &b->entry_capacity, entries + 1))
        return false;

    lp->a.index[entries] = row;
    lp->a.value[entries] = value;
    lp->a.start[column + 1]++;
    return true;
}

void builder_mark_integer(Builder *b, Index column) {
    if (b->model->relaxed_integers == 0)
        b->first_integer_line = b->input->file.place.line;
    b->model->relaxed_integers += !(b->flags[column] & IS_INTEGER);
    b->flags[column] |= IS_INTEGER;
}

/* Opens a gap behind each column for its late entries, and sets gap[j] to where it begins. */
static void spread_columns(Builder *b, Index *gap) {
    Matrix *const a = &b->model->lp.a;
    for (Index k = 0; k < b->late_count; k++)
        gap[b->late[k].column]++;
    Index end = matrix_entries(a) + b->late_count;
    for (Index j = a->columns - 1; j >= 0; j--) {
        const Slice column = matrix_column(a, j);
        const Index start = end - gap[j] - column.count;
        memmove(a->index + start, column.index, (size_t)column.count * sizeof *a->index);
        memmove(a->value + start, column.value, (size_t)column.count * sizeof *a->value);
        a->start[j + 1] = end;
        gap[j] = start + column.count;
        end = start;
    }
}

/* Of a repeated entry, the later one is the last late entry in its row and column. */
static bool refuse_late_repeat(Builder *b, Index row, Index column) {
    for (Index k = 0; k < b->late_count; k++)
        if (b->late[k].row == row && b->late[k].column == column)
            b->input->file.place.line = b->late[k].line;
    return builder_refuse_repeat(b, names_get(&b->model->rows, row), column);
}

static bool merge_late_entries(Builder *b) {
    Lp *const lp = &b->model->lp;
    Matrix *const a = &lp->a;
    Index *const gap = NEW(&b->pool, Index, a->columns);
    if (!gap ||
        !matrix_reserve(a, &lp->pool, &b->entry_capacity, matrix_entries(a) + b->late_count))
        return false;
    spread_columns(b, gap);
    for (Index k = 0; k < b->late_count; k++) {
        const Index at = gap[b->late[k].column]++;
        a->index[at] = b->late[k].row;
        a->value[at] = b->late[k].value;
    }
    release_rows(b, a->columns - 1);
    for (Index j = 0; j < a->columns; j++) {
        for (Index k = a->start[j]; k < a->start[j + 1]; k++)
            if (!take_row(b, a->index[k]))
                return refuse_late_repeat(b, a->index[k], j);
        release_rows(b, j);
    }
    return true;
}

bool builder_finish(Builder *b) {
    Lp *const lp = &b->model->lp;
    const Index integers = b->model->relaxed_integers;
    if (integers > 0)
        log_warning(b->input->file.log, (Place){b->input->file.place.file, b->first_integer_line},
                    "integrality is relaxed: %d integer column%s treated as continuous", integers,
                    integers == 1 ? " is" : "s are");
    if (!names_trim(&b->model->rows) || !names_trim(&b->model->columns) ||
        (b->late_count > 0 && !merge_late_entries(b)))
        return false;
    if (b->has_zeros)
        matrix_drop_zeros(&lp->a);
    if (!RESIZE(&lp->pool, lp->a.index, matrix_entries(&lp->a)) ||
        !RESIZE(&lp->pool, lp->a.value, matrix_entries(&lp->a)) ||
        !RESIZE(&lp->pool, lp->a.start, (int64_t)lp->a.columns + 1) ||
        !RESIZE(&lp->pool, lp->cost, lp->a.columns) ||
        !RESIZE(&lp->pool, lp->lower, lp_variables(lp)) ||
        !RESIZE(&lp->pool, lp->upper, lp_variables(lp)))
        return false;
    for (Index i = 0; i < lp->a.rows; i++) {
        lp->lower[lp->a.columns + i] = b->row[i].lower;
        lp->upper[lp->a.columns + i] = b->row[i].upper;
    }
    return true;
}
