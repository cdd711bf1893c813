/* Replaces a file so that a crash or a full disk leaves either the old one or the new one, whole:
 * the new one is written beside it, flushed to the disk, and renamed. A stream cannot be
 * replaced, and is written through an outlet. */
#ifndef SPLP_FORMAT_DURABLE_H
#define SPLP_FORMAT_DURABLE_H

#include "base/log.h"
#include "base/pool.h"
#include "format/outlet.h"

typedef struct {
    Pool pool;
    FILE *file;
    char *target;    /* the path, with symbolic links followed */
    char *temporary; /* NULL for a stream */
} DurableFile;

/* These leave the cause of a failure in errno. After a successful open, one of the other two must
 * follow. The Watch can end a wait, for a stream's reader or for another writer of the file. */
bool durable_open(DurableFile *d, const char *path, Watch *watch);
bool durable_commit(DurableFile *d);
void durable_abandon(DurableFile *d);

/* Tries the path without changing it, and logs why it cannot be written. */
bool durable_can_write(const char *path, Log *log);

#endif
