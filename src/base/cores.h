/* The cores that there are for threads. */
#pragma once

#include <pthread.h>
#include <stdbool.h>

/* The cores that this process may use, by its affinity and its control group's quota. */
int available_cores(void);

/* For tests, with /proc and /sys under another root: the same; and the least quota of the process's
 * group and those above it, in version 1 or 2, rounded up to whole cores, or INT_MAX without one.
 */
int available_cores_under(const char *root);
int cores_of_quota(const char *root);

/* pthread_create, on another core than the caller's. Left to itself, the scheduler may take
 * milliseconds to part the two. The thread takes no signals, which belong to the host program. */
bool start_thread(pthread_t *thread, void *(*run)(void *), void *argument);
