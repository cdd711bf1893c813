#include "sparse/ellpack.h"

enum {
    LANES = ELLPACK_LANES,
    LONG_LINE = 16 * LANES,
    LEAST_GROUPS = 8, /* in a shorter slice, a loop for the regular ones costs what it spares */
    LINE_WORK = 1     /* what the caller does with a line's product, in entries */
};

static Index round_up(Index count) {
    return (count + LANES - 1) / LANES * LANES;
}

static Index slice_of(const Ellpack *e, Index line) {
    return line < e->long_lines ? line : e->long_lines + (line - e->long_lines) / LANES;
}

static Index length_class(const Matrix *a, Index j) {
    return index_min(matrix_column(a, j).count, LONG_LINE);
}

/* A stable counting sort, so that lines of one length keep their locality. */
static void sort_lines(Ellpack *e, const Matrix *a) {
    Index next[LONG_LINE + 1] = {0};
    for (Index j = 0; j < a->columns; j++)
        next[length_class(a, j)]++;
    e->long_lines = round_up(next[LONG_LINE]);
    for (Index length = LONG_LINE, first = 0; length >= 0; length--) {
        const Index count = next[length];
        next[length] = first;
        first += count;
    }
    for (Index j = 0; j < a->columns; j++)
        e->place[j] = next[length_class(a, j)]++;
}

bool ellpack_plan(Ellpack *e, Pool *pool, const Matrix *a) {
    if (a->columns > INDEX_MAX - LANES || a->rows > INDEX_MAX - LANES)
        return false;
    *e = (Ellpack){.lines = round_up(a->columns), .place = NEW(pool, Index, a->columns)};
    if (!e->place)
        return false;
    sort_lines(e, a);
    const Index slices = slice_of(e, e->lines);
    if (!(e->start = NEW(pool, int64_t, slices + 1)))
        return false;
    for (Index j = 0; j < a->columns; j++) {
        const Index line = e->place[j], count = matrix_column(a, j).count;
        const Index room = line < e->long_lines ? round_up(count) : LANES * count;
        int64_t *const size = &e->start[slice_of(e, line) + 1];
        *size = room > *size ? room : *size;
    }
    for (Index slice = 0; slice < slices; slice++) {
        e->deep_slices += slice < e->long_lines || e->start[slice + 1] / LANES >= LEAST_GROUPS;
        e->start[slice + 1] += e->start[slice];
    }
    e->regular = NEW(pool, Index, e->deep_slices);
    e->index = NEW(pool, Index, e->start[slices]);
    e->value = NEW(pool, float, e->start[slices]);
    return !pool->failed;
}

static bool is_regular(const Index index[LANES], Index step) {
    bool fits = true;
    for (Index lane = 1; lane < LANES; lane++)
        fits &= index[lane] == index[0] + lane * step;
    return fits;
}

static void swap_groups(const Ellpack *e, int64_t one, int64_t other) {
    for (Index lane = 0; lane < LANES; lane++) {
        const Index index = e->index[one + lane];
        const float value = e->value[one + lane];
        e->index[one + lane] = e->index[other + lane];
        e->value[one + lane] = e->value[other + lane];
        e->index[other + lane] = index;
        e->value[other + lane] = value;
    }
}

static void put_regular_groups_first(const Ellpack *e, Index slice) {
    const int64_t first = e->start[slice];
    int64_t count = 0;
    for (int64_t at = first; at < e->start[slice + 1]; at += LANES)
        if (is_regular(e->index + at, slice < e->long_lines))
            swap_groups(e, first + LANES * count++, at);
    for (int64_t k = 0; k < count; k++)
        e->index[first + k] = e->index[first + LANES * k];
    e->regular[slice] = (Index)count;
}

void ellpack_fill(const Ellpack *e, const Matrix *a, const Index *row_place,
                  const double *row_factor, const double *column_factor) {
    for (Index j = 0; j < a->columns; j++) {
        const Slice column = matrix_column(a, j);
        const Index line = e->place[j];
        const bool is_long = line < e->long_lines;
        int64_t at = e->start[slice_of(e, line)] + (is_long ? 0 : line % LANES);
        for (Index k = 0; k < column.count; k++, at += is_long ? 1 : LANES) {
            const Index i = column.index[k];
            e->index[at] = row_place[i];
            e->value[at] = (float)(column.value[k] * row_factor[i] * column_factor[j]);
        }
    }
    for (Index slice = 0; slice < e->deep_slices; slice++)
        put_regular_groups_first(e, slice);
}

static int64_t work_before(const Ellpack *e, Index line) {
    return e->start[slice_of(e, line)] + LINE_WORK * (int64_t)line;
}

Index ellpack_part_start(const Ellpack *e, Index part, Index parts) {
    const int64_t wanted = work_before(e, e->lines) * part / parts;
    Index line = 0;
    while (work_before(e, line) < wanted)
        line += LANES;
    return line;
}

typedef float Quad __attribute__((vector_size(4 * sizeof(float)), aligned(sizeof(float))));

typedef int32_t QuadBits __attribute__((vector_size(sizeof(Quad))));

/* Only the bits that are in `mask` count. */
static inline Quad four_entries(const Ellpack *e, int64_t at, int32_t mask) {
    return (Quad)((QuadBits)(*(const Quad *)(e->value + at)) & mask);
}

static inline Quad gather(const float *x, const Index index[4]) {
    return (Quad){x[index[0]], x[index[1]], x[index[2]], x[index[3]]};
}

/* Returns where the slice's other groups begin. */
static inline int64_t add_regular_groups(const Ellpack *e, Index slice, int32_t mask,
                                         const float *x, Quad sum[2]) {
    const bool is_long = slice < e->long_lines;
    int64_t at = e->start[slice];
    for (const Index *i = e->index + at, *end = i + e->regular[slice]; i < end; i++, at += LANES) {
        const Quad same = {x[*i], x[*i], x[*i], x[*i]};
        sum[0] += four_entries(e, at, mask) * (is_long ? *(const Quad *)(x + *i) : same);
        sum[1] += four_entries(e, at + 4, mask) * (is_long ? *(const Quad *)(x + *i + 4) : same);
    }
    return at;
}

static inline void add_groups(const Ellpack *e, int64_t at, int64_t end, int32_t mask,
                              const float *x, Quad sum[2]) {
    for (; at < end; at += LANES) {
        sum[0] += four_entries(e, at, mask) * gather(x, e->index + at);
        sum[1] += four_entries(e, at + 4, mask) * gather(x, e->index + at + 4);
    }
}

INLINED void multiply(const Ellpack *e, Index first, Index count, int32_t mask, const float *x,
                      float *restrict out) {
    Index k = 0, slice = slice_of(e, first);
    for (; k < count && slice < e->long_lines; k++, slice++) {
        Quad half[2] = {{0}};
        add_groups(e, add_regular_groups(e, slice, mask, x, half), e->start[slice + 1], mask, x,
                   half);
        const Quad sum = half[0] + half[1];
        out[k] = (sum[0] + sum[1]) + (sum[2] + sum[3]);
    }
    for (; k < count; k += LANES, slice++) {
        Quad sum[2] = {{0}};
        const int64_t at =
            slice < e->deep_slices ? add_regular_groups(e, slice, mask, x, sum) : e->start[slice];
        add_groups(e, at, e->start[slice + 1], mask, x, sum);
        *(Quad *)(out + k) = sum[0];
        *(Quad *)(out + k + 4) = sum[1];
    }
}

VECTORISED void ellpack_multiply(const Ellpack *e, Index first, Index count, const float *x,
                                 float *restrict out) {
    multiply(e, first, count, ~0, x, out);
}

VECTORISED void ellpack_multiply_magnitudes(const Ellpack *e, const float *x, float *restrict out) {
    multiply(e, 0, e->lines, INT32_MAX, x, out);
}
