#define _GNU_SOURCE /* NOLINT: the C library's own name, for sched_getaffinity */

#include "base/threads.h"

#include "base/pool.h"

#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* The file holds the allowed time and its period, or "max" for the first. */
static int cores_of_quota(void) {
    char line[64] = "", *end = NULL;
    FILE *const file = fopen("/sys/fs/cgroup/cpu.max", "r");
    if (!file)
        return INT32_MAX;
    const long quota = fgets(line, sizeof line, file) ? strtol(line, &end, 10) : 0;
    const long period = quota > 0 ? strtol(end, NULL, 10) : 0;
    fclose(file);
    return period > 0 ? (int)((quota + period - 1) / period) : INT32_MAX;
}

int available_cores(void) {
    int cores = (int)sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    return index_max(1, index_min(cores, cores_of_quota()));
}

typedef struct {
    void (*work)(void *, int);
    void *context;
    int k;
    pthread_t thread;
} Worker;

static void *start_worker(void *argument) {
    const Worker *worker = argument;
    worker->work(worker->context, worker->k);
    return NULL;
}

void run_threads(int count, void (*work)(void *context, int k), void *context) {
    Pool pool = {0};
    Worker *const workers = count > 1 ? NEW(&pool, Worker, count) : NULL;
    int started = 1;
    for (; workers && started < count; started++) {
        workers[started] = (Worker){.work = work, .context = context, .k = started};
        if (pthread_create(&workers[started].thread, NULL, start_worker, &workers[started]) != 0)
            break;
    }
    work(context, 0);
    for (int k = started; k < count; k++)
        work(context, k);
    for (int k = 1; k < started; k++)
        pthread_join(workers[k].thread, NULL);
    pool_free(&pool);
}
