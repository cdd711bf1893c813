/* Replaces a file so that a crash or a full disk leaves either the old one or the new one, whole:
 * the new one is written beside it, flushed to the disk, and renamed. A stream cannot be
 * replaced, and is written through a pipe writer. */
#pragma once

#include "base/log.h"
#include "base/pool.h"
#include "io/pipe_writer.h"

typedef struct {
    Pool pool;
    FILE *file;
    char *target;    /* the path, with symbolic links followed */
    char *temporary; /* NULL for a stream */
} AtomicFile;

/* These leave the cause of a failure in errno. After a successful open, one of the other two must
 * follow. The Watch can end a wait, for a stream's reader or for another writer of the file. */
bool atomic_file_open(AtomicFile *d, const char *path, Watch *watch);
bool atomic_file_commit(AtomicFile *d);
void atomic_file_abandon(AtomicFile *d);

/* Tries the path without changing it, and logs why it cannot be written. */
bool atomic_file_can_write(const char *path, Log *log);
