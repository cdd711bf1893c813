/* Elimination without pivoting. A block of columns is finished one strip of rows at a time, from
 * left to right, so that all but a narrow triangle of the work goes through the kernel. */
#include "ldl/front.h"
#include "sparse/dense.h"

/* Packing does not pay for fewer pivots, or for a smaller front. */
enum { FEWEST_PACKED_PIVOTS = 3, SMALLEST_PACKED_FRONT = 20 };

static double take_pivot(const Front *f, Index j, double pivot) {
    const Index variable = f->variable[j];
    const double size = f->sign ? f->sign[variable] * pivot : fabs(pivot);
    f->diagonal[variable] = diagonal_of_pivot(pivot, size > f->zero_level[variable]);
    return f->diagonal[variable].inverse;
}

VECTORISED static void eliminate_plainly(const Front *f) {
    const Index size = front_size(f);
    for (Index k = 0; k < f->summed; k++) {
        double *const column = front_column(f, k);
        const double inverse = take_pivot(f, k, column[k]);
        for (Index j = k + 1; j < size; j++) {
            double *const target =
                j < f->summed ? front_column(f, j) + j
                              : f->contribution + (ptrdiff_t)(j - f->summed) * (f->border + 1);
            dense_add(size - j, -column[j] * inverse, column + j, target);
        }
        for (Index i = k + 1; i < size; i++)
            column[i] *= inverse;
    }
}

/* Turns up to TILE_WIDTH columns of a strip from LD, less the earlier columns' part, into L and LD.
 * `pivot_rows` is LD in the rows of these columns' pivots, which a strip on the diagonal holds
 * itself. */
VECTORISED static void finish_tile(const Block *b, Index strip, Index first,
                                   const double *pivot_rows) {
    const Front *f = b->front;
    double *const l = b->workshop->l + strip_offset(b, strip) + (ptrdiff_t)first * STRIP;
    double *const ld = b->workshop->ld + strip_offset(b, strip) + (ptrdiff_t)first * STRIP;
    const Index width = index_min(TILE_WIDTH, b->depth - first), row = strip_row(b, strip);
    for (ptrdiff_t j = 0; j < width; j++) {
        const Index column = b->first + first + (Index)j;
        double sum[STRIP];
        COPY(sum, ld + j * STRIP, STRIP);
        for (ptrdiff_t k = 0; k < j; k++)
            dense_add(STRIP, -pivot_rows[k * STRIP + j], l + k * STRIP, sum);
        const double inverse = column >= row ? take_pivot(f, column, sum[column - row])
                                             : f->diagonal[f->variable[column]].inverse;
        for (Index i = 0; i < STRIP; i++) {
            ld[j * STRIP + i] = sum[i];
            l[j * STRIP + i] = sum[i] * inverse;
        }
    }
}

static void finish_strip(const Block *b, Index strip) {
    const Workshop *w = b->workshop;
    double *const l = w->l + strip_offset(b, strip), *const ld = w->ld + strip_offset(b, strip);
    const Index row = strip_row(b, strip), height = strip_height(b, strip);
    const Index columns = index_min(b->depth, row + height - b->first);
    if (height < STRIP || columns % TILE_WIDTH != 0)
        ZERO(ld, strip_offset(b, 1));
    for (ptrdiff_t j = 0; j < columns; j++) {
        const double *from = front_column(b->front, b->first + (Index)j) + row;
        height == STRIP ? COPY(ld + j * STRIP, from, STRIP) : COPY(ld + j * STRIP, from, height);
    }
    for (Index j = 0; j < columns; j += TILE_WIDTH) {
        const double *pivot_rows = w->ld + strip_offset(b, j / STRIP) + j % STRIP;
        if (j > 0)
            w->kernel(j, l, pivot_rows, ld + (ptrdiff_t)j * STRIP, STRIP);
        finish_tile(b, strip, j, pivot_rows + (ptrdiff_t)j * STRIP);
    }
    for (ptrdiff_t j = 0; j < columns; j++) {
        double *const to = front_column(b->front, b->first + (Index)j) + row;
        height == STRIP ? COPY(to, l + j * STRIP, STRIP) : COPY(to, l + j * STRIP, height);
    }
}

static Index diagonal_strips(const Block *b) {
    return (b->depth + STRIP - 1) / STRIP;
}

static void finish_lower_strip(void *context, Index task, int worker) {
    const Block *b = context;
    const int64_t work = (int64_t)(STRIP * square(b->depth) / DENSE_SPEED);
    if (!watch_poll(worker == 0 ? b->workshop->watch : NULL, work))
        finish_strip(b, diagonal_strips(b) + task);
}

bool front_eliminate_in_order(Front *f, const Workshop *w) {
    f->eliminated = f->summed;
    if (f->summed < FEWEST_PACKED_PIVOTS || front_size(f) < SMALLEST_PACKED_FRONT) {
        eliminate_plainly(f);
        return true;
    }
    for (Index first = 0; first < f->summed; first += BLOCK_DEPTH) {
        Block b = block_of(f, w, first, index_min(BLOCK_DEPTH, f->summed - first), first);
        for (Index strip = 0; strip < diagonal_strips(&b); strip++)
            finish_strip(&b, strip);
        team_run(block_team(&b), b.strips - diagonal_strips(&b), finish_lower_strip, &b);
        if (watch_poll(w->watch, 0) || !block_update(&b, diagonal_strips(&b)))
            return false;
    }
    return true;
}
