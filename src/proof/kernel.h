/* Factors of the kernel of a basis, in double precision, and solves in the model's units. */
#pragma once

#include "proof/blocks.h"
#include "simplex/simplex.h"

/* A zeroed Kernel owns nothing and may be freed. It must stay in place once it has factors. */
typedef struct {
    Pool pool;
    Matrix a;      /* rows and columns are numbered as in the lists of the blocks */
    double *scale; /* by column, and then by row */
    Vector solved; /* a right-hand side, and then its solution */

    Matrix scaled;
    Index *basic; /* column p is p; or size + i, if the logical of row i has had to replace it */
    Factors *own;

    /* In place of own factors, those of the whole basis: K^-1 is a block of B^-1. */
    const Simplex *lender;
    Index *outer; /* by column, and then by row: the lender's positions and rows */
    Vector whole;
} Kernel;

/* These return false when out of memory. */

/* Copies the entries, and takes the scale factors of the model. */
bool kernel_gather(Kernel *k, const Lp *lp, const Blocks *t, const double *model_factor);
void kernel_free(Kernel *k);

/* The lender has the same basis, of the LP as the model's factors scale it. */
bool kernel_borrow(Kernel *k, const Blocks *t, const Simplex *lender);

typedef struct {
    bool rescales;  /* by factors that suit this kernel */
    bool is_strict; /* takes the stablest pivots */
    double least_pivot;
} KernelSettings;

/* Also false if it is stopped. */
bool kernel_factorise(Kernel *k, KernelSettings settings, Watch *watch, Index *replaced);

/* What scaling multiplies an equation by. A system with K has an equation for each row and an
 * unknown for each column, and one with K' the other way round. */
static inline double kernel_equation_scale(const Kernel *k, bool is_transposed, Index e) {
    return is_transposed ? k->scale[e] : 1 / k->scale[k->a.columns + e];
}

/* Solves for the values in `solved`, with the largest scaled one brought to this size. The solves
 * with the factors drop what is negligible beside 1. Returns the work. */
int64_t kernel_solve(Kernel *k, bool is_transposed, double size);
