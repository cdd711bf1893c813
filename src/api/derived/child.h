/* A child is a problem that a solve derives from its own and solves on the way. It has the parent's
 * method and tolerance, obeys its limits, and reports to its progress callback. */
#pragma once

#include "api/state.h"

/* It must stay in place. Set the first two members, and zero the rest. */
typedef struct {
    splp_problem *parent;
    const char *stage; /* a constant, for the parent's stages and progress */
    splp_problem *problem;
    int64_t iterations; /* of its solves so far */
    double last_progress;
    const Index *members; /* unless NULL, progress shows this count in place of the objective */
} Child;

/* Takes over a model, or frees it; its lists of names may be empty. The basis may be NULL. False
 * when out of memory. */
bool child_open(Child *child, Model *model, const BasisStatus *basis);

/* By variable. False if it is refused, or when out of memory. */
bool child_set_basis(Child *child, const BasisStatus *basis);

/* A stop is given as the parent's. */
splp_status child_solve(Child *child);

/* The same from a point, as splp_set_point takes it. */
splp_status child_solve_from(Child *child, const double *values, const double *duals);

/* Parts the problem from the parent, and gives it to the caller to free. */
splp_problem *child_release(Child *child);

/* Confines the child to the optimal face of a solution with the same variables: what has a nonzero
 * dual there must stay at its value. That solution may be the child's own. */
void child_keep_optimal(Child *child, const Solution *optimum);

/* For a stage without a child: says how large the infeasible set is. */
void tell_members(const splp_problem *problem, int64_t iterations, Index members, double seconds);
