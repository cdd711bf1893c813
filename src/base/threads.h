/* Threads, and the cores that there are for them. */
#ifndef SPLP_BASE_THREADS_H
#define SPLP_BASE_THREADS_H

/* The cores that this process may use, by its affinity and its control group's quota. */
int available_cores(void);

/* Calls work(context, k) for k from 0 to count - 1, at the same time as far as threads can be had,
 * and returns when all have. The calls must not depend on running at the same time. */
void run_threads(int count, void (*work)(void *context, int k), void *context);

#endif
