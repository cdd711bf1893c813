/* A fixed matrix for fast products in single precision, in sliced ELLPACK form (Kreutzer et al.
 * 2014). Its lines stand by falling length. A slice holds ELLPACK_LANES of them side by side,
 * padded with zeros, so that each lane of a vector sums one line and no branch depends on a line's
 * length. A long line would need much padding beside it, and has a slice to itself.
 *
 * A vector's worth of entries is a group. It is regular if one load gets all that it multiplies:
 * its indices are consecutive in a long line, or equal in another slice. Dense blocks give such
 * groups. They come first in their slice, which has only the first index of each, close together.
 */
#pragma once

#include "sparse/matrix.h"

enum { ELLPACK_LANES = 8 };

typedef struct {
    Index lines;       /* a multiple of ELLPACK_LANES; the last few may be empty padding */
    Index long_lines;  /* likewise; they come first */
    Index *place;      /* of each column of the matrix among the lines */
    int64_t *start;    /* [slices + 1] */
    Index deep_slices; /* the first so many have enough groups to look for regular ones */
    Index *regular;    /* [deep_slices]: how many each has */
    Index *index;
    float *value;
} Ellpack;

/* Makes room for the columns of `a` as lines, and gives each its place. */
bool ellpack_plan(Ellpack *e, Pool *pool, const Matrix *a);

/* Stores a_ij * row_factor[i] * column_factor[j] in line place[j], with the index row_place[i]. */
void ellpack_fill(const Ellpack *e, const Matrix *a, const Index *row_place,
                  const double *row_factor, const double *column_factor);

/* The first line of one of so many parts that take about equal work. Part `parts` is the end. */
Index ellpack_part_start(const Ellpack *e, Index part, Index parts);

/* out[k] = (line first + k)'x for k < count. Both are multiples of ELLPACK_LANES. */
void ellpack_multiply(const Ellpack *e, Index first, Index count, const float *x, float *out);

/* The same for all lines, with the magnitudes of their entries. */
void ellpack_multiply_magnitudes(const Ellpack *e, const float *x, float *out);
