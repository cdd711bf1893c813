/* The check of an answer. It uses nothing but the LP and the reported numbers. */
#ifndef SPLP_MODEL_CHECK_H
#define SPLP_MODEL_CHECK_H

#include "model/solution.h"

/* The largest violation of one kind, and the variable that has it, or NONE. */
typedef struct {
    double size;
    Index variable;
} Violation;

/* Violations are relative to 1 + |bound|, 1 + |cost| or 1 + |objective|, and leave out the
 * rounding error of evaluating them. */
typedef struct {
    Violation primal; /* of the bounds, and of w = Ax */
    Violation dual;   /* of the duals' signs, of complementarity, and of d = c - A'y */
    double gap;       /* between the reported, the primal and the dual objective */
    double infeasibility_sum;
    Violation ray;     /* a move towards a side where it must be zero, relative to its terms */
    double ray_margin; /* what the ray proves; positive if it proves the status */
    bool holds;        /* the status is optimal, infeasible or unbounded, and is proved */
} Verdict;

/* Returns false when out of memory. */
bool check_solution(const Lp *lp, const Solution *solution, double tolerance, Verdict *verdict);

/* Derives the whole ray from y (infeasible) or from x (unbounded), scaled to a largest entry of 1.
 * Rounding error in a computed ray spoils its proof, so this first sets to zero the entries up to
 * `noise` times the largest, and those that point to a wrong side. */
bool complete_ray(const Lp *lp, Solution *solution, double noise);

#endif
