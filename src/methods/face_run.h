/* The solve of an optimal face, for a crossover whose pushes are slow: presolve, then the interior
 * method that found the point, then a crossover of its own. */
#pragma once

#include "crossover/crossover.h"
#include "methods/method.h"
#include "presolve/presolve.h"

/* A zeroed FaceRun is idle, and may be freed. It must stay in place. */
typedef struct {
    FaceKind kind;
    Lp lp;
    Presolved presolved;
    MethodInput input;
    MethodContext context;
    const Method *method; /* that is at work; NULL while the run is idle */
    void *state;
} FaceRun;

/* Starts a method on the face, from its saved state or cold. False when out of memory or stopped.
 */
bool face_run_start(FaceRun *face, FaceKind kind, const Crossover *pushes,
                    const MethodContext *outer, const Method *method, ByteCursor saved);
void face_run_free(FaceRun *face);

/* As Method.advance. With OUTCOME_ANSWER the pushes have been given the vertex of the face, and
 * with OUTCOME_FAILED they are as they were. */
Outcome face_run_advance(FaceRun *face, Crossover *pushes);

/* The counted work to expect, from that of the interior method on the whole LP. */
double face_run_guess(const MethodContext *outer);
