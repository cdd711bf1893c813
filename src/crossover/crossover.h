/* Crossover (Megiddo 1991; Bixby and Saltzman 1994): from an interior optimum to an optimal basis,
 * with at most one exchange for each variable and no loss in the objective. */
#pragma once

#include "simplex/simplex.h"

/* For pushing all basic duals together. Each is `left` times its share, which the simplex method's
 * `change` holds by position. */
typedef struct {
    Index pushes, candidates; /* at the start: basic duals to push, and variables that can enter */
    int64_t earlier_work;
    bool is_chosen;
    bool is_current; /* the shares and the rest belong to the present positions */
    double left;
    Vector sum; /* by variable: the pivot rows times the shares */
} JointPush;

/* A zeroed Crossover owns nothing. */
typedef struct {
    Pool pool;
    Simplex *s;
    double *dual;        /* by variable, the basic ones too */
    Index next_position; /* the dual pushes go through the basis in order */
    Index unseen;        /* the primal pushes have still to look at the first so many variables */
    JointPush joint;
    Index dual_pushes, primal_pushes; /* so far */
} Crossover;

/* Takes a point as barrier_extract gives it, and sets the phase. It chooses the first basis if that
 * is NULL. Without a point it goes on from a restored state of that phase. Free the pool whether or
 * not it succeeds. */
bool crossover_start(Crossover *c, Simplex *s, const Solution *interior, const BasisStatus *basis);

/* SPLP_OPTIMAL leaves a basis for the simplex method to finish. The result may also be a limit,
 * SPLP_UNSOLVED at a pause, or SPLP_ERROR when out of memory. */
splp_status crossover_advance(Crossover *c);

/* The work to expect of the dual pushes that are left if they go together; infinite if they are
 * too few for that. */
double crossover_joint_work(const Crossover *c);

/* face.c: where the pushes of one kind are many, a solve of their face can make nearly all at once.
 */
typedef enum { DUAL_FACE, PRIMAL_FACE } FaceKind;

Index crossover_pushes_left(const Crossover *c, FaceKind kind);

/* The face borrows the matrix. Free it with lp_free, whether or not this succeeds. */
bool crossover_build_face(const Crossover *c, FaceKind kind, Lp *face);

/* Starts again from the optimal basis of that face. False when out of memory or stopped. */
bool crossover_take_vertex(Crossover *c, FaceKind kind, const Solution *vertex);

/* A basis near the values of the columns, and near the duals of the rows unless those are NULL. NaN
 * stands for zero. No bounds may cross. False when out of memory or stopped. */
bool basis_of_point(const Lp *lp, const double *values, const double *duals, Watch *watch,
                    BasisStatus *basis);
