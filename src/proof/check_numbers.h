/* The check of an answer from nothing but the LP and the reported numbers. Its sums are exact to
 * about 30 digits, so the only rounding error is that of the numbers themselves. Where that error
 * could hide a violation or explain one, the check says so and leaves the decision to the basis. */
#pragma once

#include "model/solution.h"
#include "proof/tolerance.h"

/* The largest violation of one kind, and the variable that has it, or NONE. */
typedef struct {
    double size;
    Index variable;
} Violation;

typedef enum {
    CLAIM_FAILS,
    CLAIM_UNDECIDED, /* it holds only if the rounding of the numbers is in its favour */
    CLAIM_HOLDS
} Finding;

/* Violations are relative, as in tolerance.h, and leave out what the numbers' rounding explains. */
typedef struct {
    Violation primal; /* of the bounds, and of w = Ax */
    Violation dual;   /* of the duals' signs, of complementarity, and of d = c - A'y */
    double gap;       /* between the reported, the primal and the dual objective */
    double infeasibility_sum;
    Violation ray;          /* a move towards a side where it must be zero, relative to its terms */
    double ray_margin;      /* what the ray proves; positive if it proves the status */
    bool values_are_coarse; /* their rounding alone moves a row by more than the tolerance */
    Finding finding; /* on the solution's status; only optimal, infeasible and unbounded hold */
} Verdict;

/* The largest violations of a bound and of a dual's sign that an optimal basis has in the precise
 * arithmetic. They are absolute, and include what was taken for rounding. */
typedef struct {
    double primal, dual;
    bool is_suspect;    /* they, or the rounding of the data, may hide a different optimum */
    bool may_hide_gain; /* see edges_hide_gain */
} Leftover;

/* A solution, and what the proof and the check made of it. */
typedef struct {
    Solution solution;
    Verdict verdict;
    Leftover left;
    bool lacks_verdict; /* the kept proof has vouched for the numbers, and not measured them */
} Answer;

/* Fills in the verdict. Returns false when out of memory. */
bool check_numbers(const Lp *lp, const Tolerance *tolerance, Answer *answer);

/* The same, for a caller that has no Tolerance yet. */
bool check_numbers_to(const Lp *lp, double relative_tolerance, Answer *answer);
