/* The pushes of crossover in slices. Where they are slow, they give way to a solve of their face.
 */
#pragma once

#include "methods/face_run.h"
#include "methods/simplex_run.h"

/* How far the pushes had come. A zeroed one is none. */
typedef struct {
    FaceKind kind;
    double work, pushes;
} Review;

/* Set the context, and start the pushes. A zeroed one may be freed. It must stay in place. */
typedef struct {
    MethodContext context;
    Crossover pushes;
    Review first, latest; /* of the pushes of the present kind */
    bool has_tried[2];    /* by FaceKind */
    FaceRun face;
    double face_end; /* the work at which that is given up */
} Pushing;

void pushing_free(Pushing *p);

/* As in Method. OUTCOME_ANSWER means that the simplex method can take over the basis. */
Outcome pushing_advance(Pushing *p);
Forecast pushing_forecast(Pushing *p, SimplexRun *run);

/* A face that is being solved is saved before the state of the simplex method. The second function
 * takes it off the front, and gives an empty cursor if there is none. The third goes on from that,
 * once the pushes have been restored. */
void pushing_save_face(const Pushing *p, Bytes *out);
ByteCursor take_saved_face(ByteCursor *saved);
void pushing_resume_face(Pushing *p, ByteCursor face);
