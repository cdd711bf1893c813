/* The inner loop of the frontal updates, in a version for each kind of processor.
 *
 * Its operands are packed in strips: STRIP rows of a matrix, one column after another, with zeros
 * for missing rows. */
#pragma once

#include "base/core.h"

enum { STRIP = 24, TILE_WIDTH = 8 };

/* C -= AB' for a tile of STRIP by TILE_WIDTH. A is a strip of `depth` columns, B is TILE_WIDTH rows
 * of one, and the columns of C lie `stride` apart. */
typedef void Kernel(Index depth, const double *a, const double *b, double *c, ptrdiff_t stride);

typedef enum { KERNEL_AVX512, KERNEL_AVX2, KERNEL_PORTABLE, KERNELS } KernelKind;

/* NULL if this processor cannot run it. */
Kernel *kernel_of_kind(KernelKind kind);
Kernel *fastest_kernel(void);
