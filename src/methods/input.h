/* An LP as the methods get it, with the user's settings for them. They share it, and only read it.
 */
#pragma once

#include "methods/warm_cache.h"
#include "model/lp.h"
#include "network/embedding.h"

/* What can be seen of an LP before any method has run. It orders the first tries, and no more. */
typedef struct {
    double rows, columns, entries;
    double equations; /* the fraction of the rows that are */
    double boxed;     /* the fraction of the columns that have two bounds */
    double rising;    /* that of those with two whose cost pays for going to the upper one */
    double improving; /* and that of those whose cost pays for moving them without limit */
} Shape;

/* The counted work of one pass over the LP. */
static inline double shape_size(const Shape *shape) {
    return shape->entries + shape->rows + shape->columns;
}

/* The words of --method, in their order. */
typedef enum {
    METHOD_AUTO,
    METHOD_PRIMAL,
    METHOD_DUAL,
    METHOD_BARRIER,
    METHOD_PDHG,
    METHOD_SIMPLEX,
    METHOD_NETWORK,
    METHOD_CHOICES
} MethodChoice;

/* One who does so gets a basis, even from a run that is stopped or has no crossover. */
static inline bool asks_for_simplex(MethodChoice choice) {
    return choice != METHOD_AUTO && choice != METHOD_BARRIER && choice != METHOD_PDHG;
}

typedef struct {
    MethodChoice choice;
    ScaleSettings scaling;
    SimplexSettings simplex;
    double tolerance; /* that an answer is checked to */
    bool needs_basis;
    bool wants_cold_start; /* a warm start ends at once, unless its basis is optimal */
} MethodSettings;

/* Whether an interior point of the LP passes as the answer. Any thread may call it. */
typedef bool PointTest(const void *context, const Solution *point);

/* A zeroed MethodInput may be freed. */
typedef struct {
    const Lp *lp;
    MethodSettings settings;
    PointTest *is_answer; /* needed unless a basis is */
    const void *context;  /* of the caller, for that and for its own use */
    WarmCache *cache;     /* the warm start's alone, and the owner of `scaled`; or NULL */
    ScaledLp scaled;
    Shape shape;
    Embedding embedding; /* of a network, if one has been sought and found */
} MethodInput;

/* Fills in the scaled LP and the shape. False when out of memory. */
bool input_prepare(MethodInput *input);
void input_free(MethodInput *input);

/* Fills in the embedding, if the choice of method has a use for one. Before presolve, only a
 * network that was asked for may have side lines. False when out of memory or stopped. */
bool input_seek_network(MethodInput *input, bool is_before_presolve, const SolveControl *control);

static inline bool input_is_network(const MethodInput *input) {
    return input->embedding.kind != EMBEDDING_NONE;
}

/* Turns a solution of the scaled LP into a complete one of the input's. */
void input_unscale(const MethodInput *input, Solution *solution);

/* A method's way to give its point: see Method. */
typedef bool Giver(void *state, bool is_last, Solution *solution);

/* Whether the interior point that a method gives passes as the answer. */
bool input_accepts(const MethodInput *input, Giver *give, void *state);

/* Completes an interior point of the scaled LP as one of the input's. */
void input_unscale_interior(const MethodInput *input, bool is_answer, Solution *point);
