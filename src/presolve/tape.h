/* The record of the reductions. Each pushes what it needs to be undone, and last the function that
 * undoes it; postsolve pops them in the opposite order.
 *
 * An undo takes a basic solution of the LP after its reduction and makes one of the LP before it,
 * which is optimal if the first was. Its arrays are numbered as in the original LP, with zeros for
 * what is not yet restored. The values of rows are not kept up.
 *
 * A Farkas ray is a dual solution for costs of zero, so if the solution claims infeasibility, its
 * duals are the ray and are undone alike. A basic variable then has a dual if it violates a bound.
 */
#pragma once

#include "model/solution.h"
#include "presolve/grid.h"

/* Pushing onto a tape whose pool has failed does nothing. */
typedef struct {
    Pool pool;
    uint64_t *word; /* [capacity], of which `used` are taken */
    Index used, capacity;
} Tape;

/* The end of the part of a tape that is still to be undone. */
typedef struct {
    const uint64_t *end;
} Replay;

typedef void Undo(Replay *replay, Solution *solution);

/* A line of the grid as it once was. */
typedef struct {
    Index count;
    const Entry *entry;
} SavedLine;

#define TAPE_PUSH(tape, record) tape_push((tape), &(record), sizeof(record))
#define TAPE_POP(replay, record)                                                                   \
    memcpy(&(record), tape_pop((replay), sizeof(record)), sizeof(record))

void tape_push(Tape *tape, const void *record, size_t size);
void tape_push_line(Tape *tape, const Grid *grid, Index line);
void tape_push_undo(Tape *tape, Undo *undo);

const void *tape_pop(Replay *replay, size_t size);
SavedLine tape_pop_line(Replay *replay);

/* Undoes every reduction. */
void tape_rewind(const Tape *tape, Solution *solution);

/* Of a row with the values, or of a column with the duals. */
static inline double saved_dot(SavedLine line, const double *x) {
    double sum = 0;
    for (Index k = 0; k < line.count; k++)
        sum += line.entry[k].value * x[line.entry[k].line];
    return sum;
}

static inline double cost_in(const Solution *solution, double cost) {
    return solution->status == SPLP_INFEASIBLE ? 0 : cost;
}

/* The bound at which a nonbasic variable stands; that of a fixed one goes by its dual's sign. */
static inline BasisStatus side_of(const Solution *solution, Index k) {
    if (solution->basis[k] != SPLP_FIXED)
        return solution->basis[k];
    return solution->dual[k] < 0 ? SPLP_AT_UPPER : SPLP_AT_LOWER;
}

/* The side of y = factor * x when x is at this side. */
static inline BasisStatus side_times(BasisStatus side, double factor) {
    return (side == SPLP_AT_UPPER) == (factor > 0) ? SPLP_AT_UPPER : SPLP_AT_LOWER;
}
