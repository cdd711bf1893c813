/* Solves Bx = b by conjugate gradients on BB'y = b with x = B'y, keeping x and not y (Craig 1955),
 * and the transposed system likewise. The condition number is that of B, squared. */
#include "lu/direct.h"
#include "sparse/dense.h"

#define WANTED_REDUCTION 1e-15

/* In exact arithmetic one iteration for each row would do. */
enum { ITERATIONS_PER_ROW = 20 };

void conjugate_gradients_solve(Direct *d, const double *rhs, bool transposed) {
    const Index size = d->size;
    double *const residual = d->scratch[0], *const search = d->scratch[1],
                  *const product = d->scratch[2];
    COPY(residual, rhs, size);
    ZERO(search, size);
    ZERO(d->x, size);
    double energy = dense_dot(size, residual, residual), before = INFINITY;
    const double enough = square(WANTED_REDUCTION) * energy;
    for (Index k = 0; k < ITERATIONS_PER_ROW * (size + 1) && energy > enough; k++) {
        direct_multiply(d, residual, !transposed, product);
        for (Index i = 0; i < size; i++)
            search[i] = product[i] + energy / before * search[i];
        const double length = energy / dense_dot(size, search, search);
        direct_multiply(d, search, transposed, product);
        dense_add(size, length, search, d->x);
        dense_add(size, -length, product, residual);
        before = energy;
        energy = dense_dot(size, residual, residual);
    }
}
