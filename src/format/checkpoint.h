/* Checkpoint files, as splp-checkpoint(5) defines them. The model and a basis of it are required.
 * The rest is optional, and is only carried here: those who wrote it read it, where it still fits.
 */
#ifndef SPLP_FORMAT_CHECKPOINT_H
#define SPLP_FORMAT_CHECKPOINT_H

#include "base/bytes.h"
#include "base/log.h"
#include "base/watch.h"
#include "model/model.h"
#include "model/solution.h"

typedef enum {
    EXTRA_WORK,     /* counters */
    EXTRA_OPTIONS,  /* that a resumed run inherits */
    EXTRA_ROUTE,    /* how the solve was going about it, and its basis after presolve */
    EXTRA_SIMPLEX,  /* the state of the simplex method */
    EXTRA_BARRIER,  /* the iterate of the barrier method */
    EXTRA_GRADIENT, /* the anchor of a first-order estimate */
    EXTRA_RIVAL,    /* the state of the simplex method on the second thread of a race */
    EXTRA_ANSWER,   /* of a finished solve */
    EXTRAS
} Extra;

/* A zeroed Checkpoint owns nothing and may be freed. An absent extra is empty. */
typedef struct {
    Pool pool;
    BasisStatus *basis;
    Bytes extra[EXTRAS];
} Checkpoint;

/* On failure, errno has the cause and the old file is as it was. */
bool checkpoint_write(const char *path, const Model *model, const BasisStatus *basis,
                      const Bytes extra[EXTRAS], Watch *watch);

/* On failure the model and the checkpoint are left zeroed. */
bool checkpoint_read(const char *path, Log *log, Watch *watch, Model *model,
                     Checkpoint *checkpoint);

void checkpoint_free(Checkpoint *checkpoint);

/* Refuses a path that cannot be written, or that holds something other than a checkpoint. */
bool checkpoint_can_write(const char *path, Log *log);

#endif
