/* Solving a symmetric LP by way of folded ones. The methods solve the smallest first. Its optimum
 * lies inside a face of the whole LP, and orbital crossover (Deakins, Knueven and Ostrowski 2022)
 * goes from there to a vertex: refine the partition, cross over on the LP that it gives, and repeat
 * until that is the whole LP. Each vertex is nearly one of the next LP, so most pushes are made
 * where they are cheap. An infeasible or unbounded LP takes the same way, with its last point.
 *
 * The sequence of LPs depends on the model alone, so a resumed run finds it again. */
#pragma once

#include "checkpoint/start.h"
#include "portfolio/portfolio.h"
#include "solve/prepared_lp.h"

/* A zeroed Folding may be freed. It must stay in place. */
typedef struct {
    Partition partition; /* zeroed if there is nothing to fold, or no longer */
    const PreparedLp *whole;
    PreparedLp folded;
} Folding;

static inline bool is_folded(const Folding *f) {
    return f->partition.lp != NULL;
}

/* The LP that the methods are to work on. */
static inline const MethodInput *folding_input(const Folding *f) {
    return is_folded(f) ? &f->folded.input : &f->whole->input;
}

/* Looks for a partition of either LP that is worth folding by. This and the next two functions are
 * false when out of memory or stopped. */
bool folding_find(Folding *f, const Lp *presolved, const Lp *original, Watch *watch);

/* Once `whole` is set to the partition's LP: makes the first folded LP, or the one that a stopped
 * solve had got to. */
bool folding_begin(Folding *f, const UnfinishedSolve *stopped, SolveControl *control);

/* Goes on to the next LP, and empties the portfolio. Crossover enters it with the winner's point,
 * as the successor of `method`. Without a winner the next LP is the whole. A stop changes neither
 * the LP nor the portfolio. */
bool folding_advance(Folding *f, Portfolio *p, const Method *method);

/* Whether the point of the winner on a folded LP is the answer as it is, since no basis is wanted.
 */
bool folding_may_end(const Contender *winner);

void folding_free(Folding *f);
