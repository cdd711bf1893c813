/* The one interface of all methods. A method knows nothing of the others, nor of checkpoints.
 *
 * To add one, write a file that defines a Method, and give it a name in table.h and a row in
 * table.c. */
#pragma once

#include "base/team.h"
#include "methods/forecast.h"
#include "methods/input.h"
#include "model/estimate.h"

/* What a method works on and with. All of it outlives the method's state. */
typedef struct {
    const MethodInput *input;
    SolveControl *control; /* its own log, watch and counters, which include its earlier runs */
    Team *team;
    const struct Method *predecessor; /* whose point it starts from; or NULL */
    double predecessor_work;
    const Estimate
        *estimate; /* the best that any method has shared, as of the last round; or NULL */
} MethodContext;

typedef enum {
    OUTCOME_PAUSED,     /* as its watch has asked */
    OUTCOME_NEWS,       /* it has paused of itself, since its forecast has changed */
    OUTCOME_ANSWER,     /* optimal, infeasible or unbounded, though still to be proved */
    OUTCOME_POINT,      /* it has a point for its successor, and could find a better one */
    OUTCOME_LAST_POINT, /* it has a point for its successor, and has ended */
    OUTCOME_FAILED,
    OUTCOME_STOPPED, /* by its watch, or by its limit of iterations */
    OUTCOME_NO_MEMORY
} Outcome;

/* Where a method stands, for the user. */
typedef struct {
    const char *stage; /* no other method has this name, though it may take the same kind of step */
    const char
        *family; /* "primal", "dual", "barrier", "pdhg" or "network"; NULL for its predecessor's */
    double objective, infeasibility; /* estimates */
} Position;

typedef struct Method {
    const char *name;  /* in reports and checkpoints, so it never changes */
    const char *title; /* in the log */
    bool has_basis;
    bool has_cheap_steps;           /* they count as iterations only if it was asked for by name */
    const struct Method *successor; /* which goes on from its points; or NULL */
    double estimate_spares;         /* the part of its guessed work that a helpful estimate saves */

    /* Its forecast from the shape alone. */
    Forecast (*guess)(const MethodInput *input);

    /* Returns a new state, or NULL when out of memory. `saved` is what `save` wrote, or what one
     * of the functions of saved_state.h wrote. If it is empty or does not fit, the start is cold.
     */
    void *(*start)(const MethodContext *context, ByteCursor saved);

    /* Works until its watch wants a pause, or until there is another outcome. */
    Outcome (*advance)(void *state);

    /* Called once after each slice of work. */
    Forecast (*forecast)(void *state);

    /* Offers its point, on the scaled LP, after each slice. May be NULL. */
    void (*share)(const void *state, Estimate *estimate);

    Position (*position)(const void *state);

    /* Gives its basis or point, on the input's LP, with its status. If `is_last`, it may spoil its
     * state to make the values accurate. False if it has none yet, or is out of memory. */
    Giver *give;

    void (*save)(const void *state, Bytes *out);
    void (*free)(void *state);
} Method;

/* The outcome that goes with a status of the simplex or the barrier method. */
static inline Outcome outcome_of(splp_status status) {
    if (is_final(status) || is_limit(status))
        return is_final(status) ? OUTCOME_ANSWER : OUTCOME_STOPPED;
    if (status == SPLP_UNSOLVED)
        return OUTCOME_PAUSED;
    return status == SPLP_IMPRECISE ? OUTCOME_FAILED : OUTCOME_NO_MEMORY;
}
