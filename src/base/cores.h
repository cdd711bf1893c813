/* The cores that there are for threads. */
#ifndef SPLP_BASE_CORES_H
#define SPLP_BASE_CORES_H

#include <pthread.h>
#include <stdbool.h>

/* The cores that this process may use, by its affinity and its control group's quota. */
int available_cores(void);

/* The same, with /proc and /sys sought under another root, for tests. */
int available_cores_under(const char *root);

/* pthread_create, on another core than the caller's. Left to itself, the scheduler may take
 * milliseconds to part the two. The thread takes no signals, which belong to the host program. */
bool start_thread(pthread_t *thread, void *(*run)(void *), void *argument);

#endif
