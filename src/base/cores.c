#define _GNU_SOURCE /* NOLINT: the C library's own name, for sched_getaffinity */

#include "base/cores.h"

#include "base/core.h"

#include <limits.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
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

enum { PATH_SIZE = 4096 };

static FILE *open_in(const char *folder, const char *name) {
    char path[PATH_SIZE];
    return snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_SIZE ? fopen(path, "re")
                                                                          : NULL;
}

/* The number in a word of a file, counted from 0. It is 0 for "max", and for a missing file. */
static long long number_in(const char *folder, const char *name, int word) {
    char line[64] = "", *at = line;
    FILE *const file = open_in(folder, name);
    if (!file)
        return 0;
    long long number = 0;
    if (fgets(line, sizeof line, file))
        for (int k = 0; k <= word; k++)
            number = strtoll(at, &at, 10);
    fclose(file);
    return number;
}

/* A group may run for its quota of time in each period. */
static int cores_of_group(const char *folder, bool is_unified) {
    const long long quota = number_in(folder, is_unified ? "cpu.max" : "cpu.cfs_quota_us", 0);
    if (quota <= 0)
        return INT_MAX;
    const long long period =
        is_unified ? number_in(folder, "cpu.max", 1) : number_in(folder, "cpu.cfs_period_us", 0);
    return period > 0 && quota / period < INT_MAX ? (int)((quota - 1) / period + 1) : INT_MAX;
}

/* A container may mount its own group as the top, so that the rest of the path does not exist. */
static int cores_along_path(const char *root, const char *path, bool is_unified) {
    char folder[PATH_SIZE];
    const int top =
        snprintf(folder, sizeof folder, "%s/sys/fs/cgroup%s", root, is_unified ? "" : "/cpu");
    if (top >= PATH_SIZE)
        return INT_MAX;
    snprintf(folder + top, sizeof folder - (size_t)top, "%s", path);
    int cores = cores_of_group(folder, is_unified);
    for (char *slash = strrchr(folder + top, '/'); slash; slash = strrchr(folder + top, '/')) {
        *slash = '\0';
        cores = index_min(cores, cores_of_group(folder, is_unified));
    }
    return cores;
}

static bool lists_cpu(char *controllers) {
    char *rest = NULL;
    const char *name = strtok_r(controllers, ",", &rest);
    while (name && strcmp(name, "cpu") != 0)
        name = strtok_r(NULL, ",", &rest);
    return name != NULL;
}

/* Each line is "hierarchy:controllers:path". Version 2, the unified one, lists no controllers. */
int cores_of_quota(const char *root) {
    FILE *const groups = open_in(root, "proc/self/cgroup");
    if (!groups)
        return cores_along_path(root, "", true);
    int cores = INT_MAX;
    for (char line[PATH_SIZE]; fgets(line, sizeof line, groups);) {
        line[strcspn(line, "\n")] = '\0';
        char *const first = strchr(line, ':'), *const second =
                                                   first ? strchr(first + 1, ':') : NULL;
        if (!second)
            continue;
        *second = '\0';
        const bool is_unified = second == first + 1;
        if (is_unified || lists_cpu(first + 1))
            cores = index_min(cores, cores_along_path(root, second + 1, is_unified));
    }
    fclose(groups);
    return cores;
}
