/* Checkpoint files, as splp-checkpoint(5) defines them. The model and a basis of it are required.
 * The rest is optional, and is only carried here: those who wrote it read it, where it still fits.
 */
#pragma once

#include "base/bytes.h"
#include "base/log.h"
#include "base/watch.h"
#include "model/model.h"
#include "model/solution.h"

typedef enum {
    EXTRA_WORK,      /* counters */
    EXTRA_PRECEDENT, /* how the last cold solve went; it outlasts changes to the model */
    EXTRA_OPTIONS,   /* that a resumed run inherits */
    EXTRA_METHODS,   /* the state of every method of an unfinished solve */
    EXTRA_OLD_ROUTE, /* these five are what the first release wrote in its place */
    EXTRA_OLD_SIMPLEX,
    EXTRA_OLD_BARRIER,
    EXTRA_OLD_PDHG,
    EXTRA_OLD_RACE,
    EXTRA_ANSWER, /* of a finished solve */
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
