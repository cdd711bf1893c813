/* Elimination with threshold pivoting (section 3 of the MA27 report). A pivot of order 1 or 2 is
 * taken if it bounds the entries of L by 1 / threshold. Pivots are sought in a window of the summed
 * columns, which alone is kept up to date; the rest of the front follows a window at a time.
 * Columns that fail stay in the window as it moves on. */
#include "ldl/front.h"
#include "sparse/dense.h"

enum { WINDOW = 2 * STRIP };

/* The window is the columns from f->eliminated up to `end`. */
typedef struct {
    Front *f;
    Index end;
} Window;

static double *entry(const Front *f, Index i, Index j) {
    return front_column(f, index_min(i, j)) + index_max(i, j);
}

static void swap(double *a, double *b) {
    const double kept = *a;
    *a = *b;
    *b = kept;
}

static void swap_variables(Front *f, Index a, Index b) {
    if (a == b)
        return;
    for (Index k = 0; k < front_size(f); k++)
        if (k != a && k != b)
            swap(entry(f, k, a), entry(f, k, b));
    swap(entry(f, a, a), entry(f, b, b));
    const Index variable = f->variable[a];
    f->variable[a] = f->variable[b];
    f->variable[b] = variable;
}

/* The largest magnitude in column j, outside the rows j and `except`. */
static double largest_other(const Front *f, Index j, Index except) {
    double largest = 0;
    for (Index i = f->eliminated; i < front_size(f); i++)
        largest = i == j || i == except ? largest : larger(largest, fabs(*entry(f, i, j)));
    return largest;
}

static Index best_partner(const Window *w, Index j) {
    Index best = NONE;
    for (Index i = w->f->eliminated; i < w->end; i++)
        if (i != j && (best == NONE || fabs(*entry(w->f, i, j)) > fabs(*entry(w->f, best, j))))
            best = i;
    return best;
}

VECTORISED static void eliminate_one(const Window *w, Index j, bool is_zero) {
    Front *const f = w->f;
    const Index k = f->eliminated, size = front_size(f);
    swap_variables(f, k, j);
    double *const column = front_column(f, k);
    const double inverse = is_zero ? 0 : 1 / column[k];
    f->diagonal[f->variable[k]] = (Diagonal){is_zero ? 0 : column[k], 0, inverse, 0};
    for (Index c = k + 1; c < w->end; c++)
        dense_add(size - c, -column[c] * inverse, column + c, front_column(f, c) + c);
    for (Index i = k + 1; i < size; i++)
        column[i] *= inverse;
    f->eliminated++;
}

VECTORISED static void eliminate_two(const Window *w, Index i, Index j) {
    Front *const f = w->f;
    const Index k = f->eliminated, size = front_size(f);
    swap_variables(f, k, index_min(i, j));
    swap_variables(f, k + 1, index_max(i, j));
    double *const x = front_column(f, k), *const y = front_column(f, k + 1);
    const double determinant = x[k] * y[k + 1] - square(x[k + 1]);
    const Diagonal first = {x[k], x[k + 1], y[k + 1] / determinant, -x[k + 1] / determinant};
    const Diagonal second = {y[k + 1], 0, x[k] / determinant, 0};
    for (Index c = k + 2; c < w->end; c++) {
        double *const target = front_column(f, c) + c;
        dense_add(size - c, -(first.inverse * x[c] + first.inverse_coupling * y[c]), x + c, target);
        dense_add(size - c, -(first.inverse_coupling * x[c] + second.inverse * y[c]), y + c,
                  target);
    }
    for (Index row = k + 2; row < size; row++) {
        const double kept = x[row];
        x[row] = first.inverse * kept + first.inverse_coupling * y[row];
        y[row] = first.inverse_coupling * kept + second.inverse * y[row];
    }
    x[k + 1] = 0;
    f->diagonal[f->variable[k]] = first;
    f->diagonal[f->variable[k + 1]] = second;
    f->eliminated += 2;
}

/* |D^-1| times the two columns' largest other entries must stay below 1 / threshold, and the block
 * must not be singular to within the zero level or its own rounding error. */
static bool pair_is_stable(const Front *f, Index i, Index j) {
    const double a = fabs(*entry(f, i, i)), b = fabs(*entry(f, i, j)), c = fabs(*entry(f, j, j));
    const double determinant = fabs(*entry(f, i, i) * *entry(f, j, j) - b * b);
    if (!(determinant >
          larger(f->zero_level[f->variable[j]] * larger(b, larger(a, c)), 0.5 * b * b)))
        return false;
    const double in_i = largest_other(f, i, j), in_j = largest_other(f, j, i);
    return f->threshold * larger(c * in_i + b * in_j, b * in_i + a * in_j) <= determinant;
}

static bool try_column(const Window *w, Index j) {
    const Front *f = w->f;
    const double pivot = fabs(*entry(f, j, j)), largest = largest_other(f, j, NONE);
    const double zero_level = f->zero_level[f->variable[j]];
    const bool is_zero = larger(pivot, largest) <= zero_level;
    if (is_zero || (pivot > zero_level && pivot >= f->threshold * largest)) {
        eliminate_one(w, j, is_zero);
        return true;
    }
    const Index partner = best_partner(w, j);
    if (partner == NONE || !pair_is_stable(f, partner, j))
        return false;
    eliminate_two(w, partner, j);
    return true;
}

/* Goes round the window until every column has failed since the last pivot, or a block is full.
 * Returns whether it was the first. */
static bool exhaust(const Window *w) {
    Front *const f = w->f;
    const Index first = f->eliminated;
    for (Index j = first, failures = 0; failures < w->end - f->eliminated; j++) {
        if (f->eliminated - first + 2 > BLOCK_DEPTH)
            return false;
        j = j < f->eliminated || j >= w->end ? f->eliminated : j;
        failures = try_column(w, j) ? 0 : failures + 1;
    }
    return true;
}

static void pack_strip(void *context, Index strip, int worker) {
    (void)worker;
    const Block *b = context;
    const Front *f = b->front;
    double *const l = b->workshop->l + strip_offset(b, strip), *const ld = b->workshop->ld +
                                                                           strip_offset(b, strip);
    ZERO(l, strip_offset(b, 1));
    ZERO(ld, strip_offset(b, 1));
    for (ptrdiff_t k = 0; k < b->depth; k++)
        COPY(l + k * STRIP, front_column(f, b->first + (Index)k) + strip_row(b, strip),
             strip_height(b, strip));
    for (ptrdiff_t k = 0; k < b->depth; k++) {
        const Diagonal d = f->diagonal[f->variable[b->first + k]];
        dense_add(STRIP, d.value, l + k * STRIP, ld + k * STRIP);
        if (d.coupling != 0) {
            dense_add(STRIP, d.coupling, l + (k + 1) * STRIP, ld + k * STRIP);
            dense_add(STRIP, d.coupling, l + k * STRIP, ld + (k + 1) * STRIP);
        }
    }
}

bool front_eliminate_with_pivoting(Front *f, const Workshop *workshop) {
    Window w = {f, 0};
    f->eliminated = 0;
    for (bool exhausted = true; !exhausted || w.end < f->summed;) {
        const Index first = f->eliminated;
        if (watch_expired(workshop->watch))
            return false;
        w.end = exhausted ? index_min(f->summed, w.end + WINDOW) : w.end;
        exhausted = exhaust(&w);
        Block b = block_of(f, workshop, first, f->eliminated - first, w.end);
        if (b.depth > 0) {
            team_run(block_team(&b), b.strips, pack_strip, &b);
            if (!block_update(&b, 0))
                return false;
        }
    }
    /* In exact arithmetic a root always has a stable pivot, so what is left there is noise. */
    while (f->border == 0 && f->eliminated < f->summed)
        eliminate_one(&w, f->eliminated, true);
    return true;
}
