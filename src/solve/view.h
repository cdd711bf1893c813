/* The model as the methods see it: normalised, and perhaps presolved. */
#ifndef SPLP_SOLVE_VIEW_H
#define SPLP_SOLVE_VIEW_H

#include "portfolio/task.h"
#include "presolve/normalise.h"
#include "presolve/presolve.h"

/* A zeroed View may be freed. It must stay in place. */
typedef struct {
    const Normalised *normalised;
    Presolved presolved; /* zeroed if there is no presolve */
    Task task;           /* whose context is the view */
} View;

/* Presolve is deterministic, so a resumed run gets the same LP again. False when out of memory or
 * stopped. */
bool view_open(View *view, const Normalised *normalised, const MethodSettings *settings,
               bool presolves, Kept *kept, Run *run);
void view_free(View *view);

static inline const View *view_of(const Task *task) {
    return task->context;
}

/* Carries a solution or an objective of the task's LP to the model. */
void view_lift(const View *view, const Solution *inner, Solution *outer);
double view_lift_objective(const View *view, double objective);

/* The cut-off that presolve has left out, in the model's units. */
Cutoff view_cutoff(const View *view);

#endif
