#define _GNU_SOURCE /* NOLINT: the C library's own name, for sched_getaffinity */

#include "base/cores.h"

#include "base/core.h"
#include "base/quota.h"

#include <sched.h>
#include <unistd.h>

int available_cores(void) {
    int cores = (int)sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    return index_max(1, index_min(cores, cores_of_quota("")));
}

/* Once it has been moved, the thread may run anywhere again. */
static void move_to_other_core(pthread_t thread) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    const int own = sched_getcpu();
    if (own < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return;
    cpu_set_t others = allowed;
    CPU_CLR((size_t)own, &others);
    if (pthread_setaffinity_np(thread, sizeof others, &others) == 0)
        pthread_setaffinity_np(thread, sizeof allowed, &allowed);
#else
    (void)thread;
#endif
}

bool start_thread(pthread_t *thread, void *(*run)(void *), void *argument) {
    if (pthread_create(thread, NULL, run, argument) != 0)
        return false;
    move_to_other_core(*thread);
    return true;
}
