/* What a path leads to, for a writer: a file that can be replaced, or a stream that can only be
 * added to. Pipes and devices are streams. So is a file that the process was handed open, such as
 * the log behind /dev/stdout, since what it already holds is someone else's. */
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    char path[PATH_MAX]; /* with symbolic links followed, even to a file that is yet to be made */
    mode_t mode;         /* 0 if there is no such file */
    int descriptor;      /* the one by which this process holds it, or -1 */
    bool is_stream;
} WriteTarget;

/* Leaves the cause of a failure in errno. */
bool write_target_find(WriteTarget *target, const char *path);
