#include "ldl/panel.h"

#include "ldl/front.h"

enum {
    WIDTH = 4,
    BLOCK = 32 * WIDTH, /* columns of a large front, whose triangle one thread solves */
    TASK_ROWS = 256,
    TASK_COLUMNS = 4 * WIDTH
};

typedef double Quad __attribute__((vector_size(WIDTH * sizeof(double)), aligned(sizeof(double))));

#define QUAD_AT(place) (*(const Quad *)(place))
/* Columns k to k + 3. Beyond the panel's last, that one stands in. */
typedef struct {
    const double *l[WIDTH];
    Index count;
} Columns;

INLINED Columns columns_from(Panel p, Index k) {
    Columns c = {.count = index_min(WIDTH, p.columns - k)};
    for (Index j = 0; j < WIDTH; j++)
        c.l[j] = p.l + (ptrdiff_t)(k + index_min(j, c.count - 1)) * p.rows;
    return c;
}

/* x_i -= the sum over the columns of l_ij u_j, for rows `first` up to `end`. */
INLINED void subtract_columns(Columns c, const double u[WIDTH], Index first, Index end, double *x) {
    const double *a = c.l[0], *b = c.l[1], *d = c.l[2], *e = c.l[3];
    Index i = first;
    for (; i + WIDTH <= end; i += WIDTH)
        *(Quad *)(x + i) -= (QUAD_AT(a + i) * u[0] + QUAD_AT(b + i) * u[1]) +
                            (QUAD_AT(d + i) * u[2] + QUAD_AT(e + i) * u[3]);
    for (; i < end; i++)
        x[i] -= (a[i] * u[0] + b[i] * u[1]) + (d[i] * u[2] + e[i] * u[3]);
}

/* The product of each column with x, in rows `first` up to `end`. */
INLINED void multiply_columns(Columns c, Index first, Index end, const double *x,
                              double product[WIDTH]) {
    Quad sum[WIDTH] = {{0}};
    Index i = end;
    for (; i - WIDTH >= first; i -= WIDTH)
        for (int j = 0; j < WIDTH; j++)
            sum[j] += QUAD_AT(c.l[j] + i - WIDTH) * QUAD_AT(x + i - WIDTH);
    for (int j = 0; j < WIDTH; j++)
        product[j] = (sum[j][0] + sum[j][2]) + (sum[j][1] + sum[j][3]);
    while (--i >= first)
        for (int j = 0; j < WIDTH; j++)
            product[j] += c.l[j][i] * x[i];
}

/* Solves with the columns from `first` up to `end`, in the rows up to `rows`. */
VECTORISED static void eliminate_forwards(Panel p, Index first, Index end, Index rows, double *x) {
    for (Index k = first; k < end; k += WIDTH) {
        const Columns c = columns_from(p, k);
        double u[WIDTH] = {0};
        for (Index j = 0; j < c.count; j++) {
            double value = x[k + j];
            for (Index i = 0; i < j; i++)
                value -= c.l[i][k + j] * u[i];
            x[k + j] = u[j] = value;
        }
        subtract_columns(c, u, k + c.count, rows, x);
    }
}

VECTORISED static void eliminate_backwards(Panel p, Index first, Index end, Index rows, double *x) {
    for (Index k = first + (end - first + WIDTH - 1) / WIDTH * WIDTH - WIDTH; k >= first;
         k -= WIDTH) {
        const Columns c = columns_from(p, k);
        double u[WIDTH];
        multiply_columns(c, k + c.count, rows, x, u);
        for (Index j = c.count - 1; j >= 0; j--) {
            double value = x[k + j] - u[j];
            for (Index i = c.count - 1; i > j; i--)
                value -= c.l[j][k + i] * u[i];
            x[k + j] = u[j] = value;
        }
    }
}

/* The columns from `first` up to `end`, in the rows from `end` on. */
typedef struct {
    Panel panel;
    Index first, end;
    double *x;
} Rectangle;

VECTORISED static void subtract_rectangle(void *context, Index task, int worker) {
    (void)worker;
    const Rectangle r = *(const Rectangle *)context;
    const Index top = r.end + task * TASK_ROWS;
    for (Index k = r.first; k < r.end; k += WIDTH) {
        const Columns c = columns_from(r.panel, k);
        double u[WIDTH] = {0};
        for (Index j = 0; j < c.count; j++)
            u[j] = r.x[k + j];
        subtract_columns(c, u, top, index_min(top + TASK_ROWS, r.panel.rows), r.x);
    }
}

VECTORISED static void subtract_transposed_rectangle(void *context, Index task, int worker) {
    (void)worker;
    const Rectangle r = *(const Rectangle *)context;
    const Index first = r.first + task * TASK_COLUMNS;
    for (Index k = first; k < index_min(first + TASK_COLUMNS, r.end); k += WIDTH) {
        const Columns c = columns_from(r.panel, k);
        double product[WIDTH];
        multiply_columns(c, r.end, r.panel.rows, r.x, product);
        for (Index j = 0; j < c.count; j++)
            r.x[k + j] -= product[j];
    }
}

static bool is_large(Panel p) {
    return (int64_t)p.columns * (p.rows - p.columns / 2) >= SHARED_SOLVE;
}

static Index tasks_for(Index count, Index size) {
    return (count + size - 1) / size;
}

/* Each row takes the columns in the same order either way, and one thread reads them best whole. */
void panel_solve_forwards(Panel p, double *x, Team *team) {
    if (!is_large(p) || team_threads(team) == 1) {
        eliminate_forwards(p, 0, p.columns, p.rows, x);
        return;
    }
    for (Index first = 0; first < p.columns; first += BLOCK) {
        Rectangle r = {p, first, index_min(first + BLOCK, p.columns), x};
        eliminate_forwards(p, first, r.end, r.end, x);
        team_run(team, tasks_for(p.rows - r.end, TASK_ROWS), subtract_rectangle, &r);
    }
}

void panel_solve_backwards(Panel p, double *x, Team *team) {
    if (!is_large(p)) {
        eliminate_backwards(p, 0, p.columns, p.rows, x);
        return;
    }
    for (Index first = (p.columns - 1) / BLOCK * BLOCK; first >= 0; first -= BLOCK) {
        Rectangle r = {p, first, index_min(first + BLOCK, p.columns), x};
        team_run(team, tasks_for(r.end - first, TASK_COLUMNS), subtract_transposed_rectangle, &r);
        eliminate_backwards(p, first, r.end, r.end, x);
    }
}
