/* Symmetric scaling by powers of two, after Ruiz (2001). */
#pragma once

#include "sparse/matrix.h"

/* Multiplies row and column k by 2^exponent[k], so that the largest magnitude in each is from 1/2
 * up to 4, unless all are zero. An entry stands for both (i, j) and (j, i). `work` has an element
 * for each column. */
void equilibrate(Matrix *a, Index *exponent, Index *work);
