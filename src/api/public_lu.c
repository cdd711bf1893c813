/* splp_lu: the basis factors for a matrix of the user's. The factors' tolerances are absolute, so
 * the rows and the columns are scaled to a largest entry near 1, and a right-hand side to one so
 * large that nothing significant is dropped. */
#include "lu/factors.h"
#include "splp_factor.h"

/* A new column whose pivot is no more than this fraction of its solution depends on the others. */
#define LEAST_PIVOT 1e-11

struct splp_lu {
    Pool pool;
    Index size;
    Matrix columns; /* scaled: the matrix's, those that they replaced, and one more */
    Index capacity, start_capacity;
    Index *basic, *trial; /* [size] the column at each position */
    double *row_scale, *column_scale;
    Factors *factors;
    bool is_sound; /* false after running out of memory */
    Vector v, row;
};

static double inverse_power_near(double size) {
    return size > 0 ? ldexp(1, -index_max(ilogb(size), -1000)) : 1;
}

static bool is_valid(Index size, Slice column) {
    for (Index k = 0; k < column.count; k++)
        if (column.index[k] < 0 || column.index[k] >= size || !isfinite(column.value[k]))
            return false;
    return column.count >= 0;
}

/* Appends the scaled column, and leaves it in v. */
static bool append(splp_lu *lu, Slice column, double *scale) {
    Matrix *const a = &lu->columns;
    if (!matrix_reserve(a, &lu->pool, &lu->capacity,
                        (int64_t)matrix_entries(a) + column.count + 1) ||
        !RESERVE(&lu->pool, a->start, lu->start_capacity, a->columns + 2))
        return false;
    vector_clear(&lu->v);
    for (Index k = 0; k < column.count; k++)
        vector_add_at(&lu->v, column.index[k], column.value[k] * lu->row_scale[column.index[k]]);
    Packed entries = {0, a->index + matrix_entries(a), a->value + matrix_entries(a)};
    double largest = 0;
    for (Index k = 0; k < lu->v.count; k++)
        largest = larger(largest, fabs(lu->v.value[lu->v.index[k]]));
    *scale = largest > CANCELLED ? inverse_power_near(largest) : 0;
    for (Index k = 0; k < lu->v.count; k++)
        packed_offer(&entries, lu->v.index[k], lu->v.value[lu->v.index[k]] *= *scale);
    a->start[a->columns + 1] = matrix_entries(a) + entries.count;
    a->columns++;
    return true;
}

static splp_result factorise(splp_lu *lu) {
    Index replaced = 0;
    COPY(lu->trial, lu->basic, lu->size);
    lu->is_sound = factors_compute(lu->factors, lu->trial, &replaced, NULL);
    if (!lu->is_sound)
        return SPLP_NO_MEMORY;
    lu->is_sound = replaced == 0;
    return lu->is_sound ? SPLP_OK : SPLP_FAILED;
}

static splp_result load(splp_lu *lu, const Matrix *a) {
    lu->basic = NEW(&lu->pool, Index, lu->size);
    lu->trial = NEW(&lu->pool, Index, lu->size);
    lu->row_scale = NEW(&lu->pool, double, lu->size);
    lu->column_scale = NEW(&lu->pool, double, lu->size);
    if (!matrix_allocate(&lu->columns, &lu->pool, lu->size, 0, 0) ||
        !vector_allocate(&lu->v, &lu->pool, lu->size) ||
        !vector_allocate(&lu->row, &lu->pool, lu->size))
        return SPLP_NO_MEMORY;
    for (Index k = a->start[0]; k < matrix_entries(a); k++)
        lu->row_scale[a->index[k]] = larger(lu->row_scale[a->index[k]], fabs(a->value[k]));
    for (Index i = 0; i < lu->size; i++)
        lu->row_scale[i] = inverse_power_near(lu->row_scale[i]);
    for (Index j = 0; j < lu->size; j++)
        if (!append(lu, matrix_column(a, lu->basic[j] = j), &lu->column_scale[j]))
            return SPLP_NO_MEMORY;
    lu->factors = factors_new(&lu->columns, UPDATE_REID, NULL);
    return lu->factors ? factorise(lu) : SPLP_NO_MEMORY;
}

splp_result splp_lu_new(splp_lu **lu, int32_t size, const int32_t *start, const int32_t *index,
                        const double *values) {
    const Matrix a = {size, size, (Index *)start, (Index *)index, (double *)values}; /* only read */
    *lu = NULL;
    for (Index j = 0; j < size; j++)
        if (start[j] < 0 || !is_valid(size, matrix_column(&a, j)))
            return SPLP_BAD_ARGUMENT;
    Pool pool = {0};
    splp_lu *const made = size >= 0 ? NEW(&pool, splp_lu, 1) : NULL;
    if (!made)
        return size >= 0 ? SPLP_NO_MEMORY : SPLP_BAD_ARGUMENT;
    *made = (splp_lu){.pool = pool, .size = size};
    const splp_result result = load(made, &a);
    if (result == SPLP_OK)
        *lu = made;
    else
        splp_lu_free(made);
    return result;
}

void splp_lu_free(splp_lu *lu) {
    if (!lu)
        return;
    factors_free(lu->factors);
    Pool pool = lu->pool;
    pool_free(&pool);
}

splp_result splp_lu_solve(splp_lu *lu, double *b, int transposed) {
    if (!lu->is_sound)
        return SPLP_FAILED;
    const double *before = transposed ? lu->column_scale : lu->row_scale,
                 *after = transposed ? lu->row_scale : lu->column_scale;
    double *const x = lu->v.value;
    for (Index i = 0; i < lu->size; i++)
        x[i] = b[i] * before[i];
    const double scale =
        inverse_power_near(clamp(NEGLIGIBLE * max_norm(x, lu->size), 1e-280, 1e280));
    for (Index i = 0; i < lu->size; i++)
        x[i] *= scale;
    vector_find_nonzeros(&lu->v);
    (transposed ? factors_btran : factors_ftran)(lu->factors, &lu->v);
    for (Index i = 0; i < lu->size; i++)
        b[i] = x[i] / scale * after[i];
    return SPLP_OK;
}

/* Drops the columns that were replaced. The others keep their order, so they can close up in place.
 */
static void compact(splp_lu *lu) {
    Matrix *const a = &lu->columns;
    Pool pool = {0};
    Index *const position = NEW(&pool, Index, a->columns), kept = 0, entries = 0;
    if (!position)
        return;
    fill_indices(position, a->columns, NONE);
    for (Index p = 0; p < lu->size; p++)
        position[lu->basic[p]] = p;
    for (Index j = 0; j < a->columns; j++)
        if (position[j] != NONE)
            entries = matrix_move_column(a, j, lu->basic[position[j]] = kept++, entries);
    a->start[a->columns = kept] = entries;
    pool_free(&pool);
}

splp_result splp_lu_replace(splp_lu *lu, int32_t column, int32_t count, const int32_t *index,
                            const double *values) {
    const Slice entries = {count, index, values};
    double scale = 1;
    if (column < 0 || column >= lu->size || !is_valid(lu->size, entries))
        return SPLP_BAD_ARGUMENT;
    if (!lu->is_sound)
        return SPLP_FAILED;
    lu->pool.failed = false;
    if (!append(lu, entries, &scale))
        return SPLP_NO_MEMORY;
    factors_ftran_entering(lu->factors, &lu->v);
    if (!(fabs(lu->v.value[column]) > LEAST_PIVOT * larger(1, sqrt(vector_squared_norm(&lu->v))))) {
        lu->columns.columns--;
        return SPLP_FAILED;
    }
    factors_btran_leaving(lu->factors, column, &lu->row);
    lu->basic[column] = lu->columns.columns - 1;
    lu->column_scale[column] = scale;
    if (factors_update(lu->factors, column, lu->basic[column], &lu->v) == UPDATE_DONE &&
        !factors_worn(lu->factors, 0))
        return SPLP_OK;
    compact(lu);
    return factorise(lu);
}
