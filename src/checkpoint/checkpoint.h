/* Checkpoint files, as splp-checkpoint(5) defines them. The model and a basis of it are required.
 * The rest is optional, and a reader drops what it finds unsound. */
#pragma once

#include "base/log.h"
#include "base/watch.h"
#include "checkpoint/start.h"
#include "model/model.h"

/* A zeroed Checkpoint owns nothing and may be freed. */
typedef struct {
    Model model;
    Start start;
    Bytes options; /* that a resumed run inherits: names and values, as strings */
} Checkpoint;

/* On failure, errno has the cause and the old file is as it was. */
bool checkpoint_write(const char *path, const Checkpoint *checkpoint, Watch *watch);

/* Free the checkpoint whether or not this succeeds. */
bool checkpoint_read(const char *path, Log *log, Watch *watch, Checkpoint *checkpoint);
void checkpoint_free(Checkpoint *checkpoint);

/* Refuses a path that cannot be written, or that holds something other than a checkpoint. */
bool checkpoint_can_write(const char *path, Log *log);
