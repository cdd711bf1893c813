/* Writing to a stream whose reader may never come, or may stop reading.
 *
 * A pipe writer waits without limit until its Watch expires. From then on it still serves a reader
 * that keeps reading, but once two seconds pass without progress, that write and all later ones
 * fail with ECANCELED. */
#pragma once

#include "base/watch.h"
#include "io/write_target.h"

#include <stdio.h>

/* A Watch that heeds the same interrupts, and no limit: a solve that its time limit has stopped
 * still has to be written out. */
static inline Watch watch_for_writing(const Watch *watch) {
    return (Watch){.callback = watch->callback,
                   .context = watch->context,
                   .tick = watch->tick,
                   .tick_context = watch->tick_context,
                   .deadline = INFINITY};
}

/* These leave the cause of a failure in errno. The Watch must outlive the FILE, which has no
 * fileno. Closing it leaves the given descriptor open. */
FILE *pipe_writer_open(const WriteTarget *target, Watch *watch);
FILE *pipe_writer_of_descriptor(int descriptor, Watch *watch);

/* One step of a wait by the same rule: for room in a descriptor or, given -1, for a moment.
 * `stalled_since` starts at INFINITY. False if it is time to give up. */
bool pipe_writer_wait(int descriptor, Watch *watch, double *stalled_since);
