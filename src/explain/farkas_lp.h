/* The LP of all proofs that a model is infeasible. It has a multiplier y >= 0 for each finite
 * bound: the multipliers must cancel in every column, and leave a contradiction of size 1.
 *
 * The bounds that a vertex of it names are an irreducible infeasible set (Gleeson and Ryan 1990).
 * A small sum of the multipliers favours a small set, and dividing each cost by the last solution
 * brings that sum nearer to a count (Candes, Wakin and Boyd 2008). */
#pragma once

#include "model/lp.h"

/* A zeroed FarkasLp owns nothing and may be freed. */
typedef struct {
    Pool pool;
    const Lp *original;
    double *factor; /* by variable of the model: its unit */
    Index count;
    Index *variable; /* by multiplier */
    int8_t *sign;    /* 1 for a lower bound and -1 for an upper, as in a ray */
    double *price;   /* its cost before reweighting */
} FarkasLp;

/* Far bounds are left out, unless their variable is a nonzero `member` of a known set. Free both
 * results whether or not this succeeds. */
bool farkas_lp_build(FarkasLp *f, const Lp *original, const double *member, Lp *lp);

/* New costs after a solution: the first favours a part of its set, and the second another set. */
void farkas_lp_reweight(const FarkasLp *f, const double *multiplier, double *cost);
void farkas_lp_avoid(const FarkasLp *f, const double *multiplier, double *cost);

/* The Farkas ray of the model, by variable. */
void farkas_lp_give(const FarkasLp *f, const double *multiplier, double *ray);
