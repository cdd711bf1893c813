/* An LP as the methods get it, with the user's settings for them. They share it, and only read it.
 */
#ifndef SPLP_PORTFOLIO_TASK_H
#define SPLP_PORTFOLIO_TASK_H

#include "portfolio/kept.h"
#include "portfolio/shape.h"

/* The values of --method. */
typedef enum {
    METHOD_AUTO,
    METHOD_PRIMAL,
    METHOD_DUAL,
    METHOD_BARRIER,
    METHOD_PDHG,
    METHOD_SIMPLEX
} MethodChoice;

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

/* A zeroed Task may be freed. */
typedef struct {
    const Lp *lp;
    MethodSettings settings;
    PointTest *is_answer; /* needed unless a basis is */
    const void *context;  /* of the caller, for that and for its own use */
    Kept *kept;           /* the warm start's alone, and the owner of `scaled`; or NULL */
    ScaledLp scaled;
    Shape shape;
} Task;

/* Fills in the scaled LP and the shape. False when out of memory. */
bool task_prepare(Task *task);
void task_free(Task *task);

/* Turns a solution of the scaled LP into a complete one of the task's. */
void task_unscale(const Task *task, Solution *solution);

/* A method's way to give its point: see Method. */
typedef bool Giver(void *state, bool is_last, Solution *solution);

/* Whether the interior point that a method gives passes as the answer. */
bool task_accepts(const Task *task, Giver *give, void *state);

/* Completes an interior point of the scaled LP as one of the task's. */
void task_unscale_interior(const Task *task, bool is_answer, Solution *point);

#endif
