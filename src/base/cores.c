#define _GNU_SOURCE /* NOLINT: the C library's own name, for sched_getaffinity */

#include "base/cores.h"

#include "base/core.h"
#include "base/quota.h"

#include <sched.h>
#include <signal.h>
#include <unistd.h>

/* Nothing recurses deeply, and the usual 8 MB would count against a limit on the address space. */
enum { STACK_BYTES = 512 << 10 };

int available_cores(void) {
    return available_cores_under("");
}

int available_cores_under(const char *root) {
    int cores = (int)sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    return index_max(1, index_min(cores, cores_of_quota(root)));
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

/* Blocks all signals but those that a fault of the thread itself raises. Returns the old mask. */
static sigset_t block_signals(void) {
    static const int FAULTS[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    sigset_t blocked, old;
    sigfillset(&blocked);
    for (Index k = 0; k < LENGTH(FAULTS); k++)
        sigdelset(&blocked, FAULTS[k]);
    pthread_sigmask(SIG_BLOCK, &blocked, &old);
    return old;
}

bool start_thread(pthread_t *thread, void *(*run)(void *), void *argument) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    const sigset_t own = block_signals();
    const bool has_started = pthread_create(thread, &attributes, run, argument) == 0;
    pthread_sigmask(SIG_SETMASK, &own, NULL);
    pthread_attr_destroy(&attributes);
    if (has_started)
        move_to_other_core(*thread);
    return has_started;
}
