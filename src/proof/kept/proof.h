/* The proof of an optimum, kept from one re-solve to the next and mended where the model or the
 * basis has changed. Its values stand while the bounds and the basis do, and its duals while the
 * costs and the basis do.
 *
 * It accepts only a vertex that `prove` would accept as it is: one with no violation beyond its
 * noise, and no sign that noise may hide. Most numbers are far from their bounds or exactly on
 * them, and the noise is sampled only if some are neither. Every other case is left to `prove`. */
#pragma once

#include "presolve/scale.h"
#include "proof/check_numbers.h"
#include "proof/kept/system.h"

/* The values or the duals. */
typedef struct {
    KeptSystem system; /* between updates its `changed` variables are those near a bound or zero */
    double *reported;  /* by variable: rounded, and tidied where that is within the noise */
    double left;       /* as in Leftover */
    bool stands;
    bool needs_check; /* no bound shows that the tidied numbers still satisfy the equations */
} KeptSide;

/* A zeroed KeptProof owns nothing and may be freed. */
typedef struct {
    Pool pool;
    const Lp *lp;
    Tolerance tolerance;
    double least_factor, largest_factor,
        largest_entry; /* of the scaling, and of the scaled matrix */
    LentBasis basis;

    /* What it has seen of the model and the basis. */
    double *lower, *upper, *cost;
    bool maximises;
    BasisStatus *status;
    Marks edited; /* variables whose bounds or costs differed at the last look */

    KeptSide primal, dual;
    KeptSystem edges;       /* see edges_hide_gain; only in a small LP */
    double *sample, *noise; /* by variable */
    double mean;            /* see mean_value */
} KeptProof;

/* For a model whose matrix is new or has changed. The old values and duals serve as first guesses.
 * The model must stay in place. False when out of memory. */
bool kept_proof_open(KeptProof *p, const Lp *lp, const ScaledLp *scaled, double tolerance);
void kept_proof_free(KeptProof *p);

/* Finds what has been edited since the last look. */
void kept_proof_look(KeptProof *p);

typedef enum {
    VERTEX_OPTIMAL,
    VERTEX_VIOLATED, /* the reported numbers show where */
    VERTEX_UNDECIDED
} VertexFinding;

/* Judges the basis of a simplex method on that scaled LP, with its factors. An optimum goes into
 * the answer, without its verdict. */
VertexFinding kept_proof_update(KeptProof *p, const Simplex *s, Answer *answer);

/* signs.c: judges the changed variables of a side that has been solved. */
VertexFinding judge_side(KeptProof *p, KeptSide *side);
