/* Nested dissection by METIS, if the build found it. The library is loaded at its first use, so
 * that small models do not wait for it. */
#include "ldl/ordering.h"

#ifdef SPLP_METIS_LIBRARY

#include <dlfcn.h>
#include <metis.h>
#include <pthread.h>
#include <signal.h>

_Static_assert(sizeof(idx_t) == sizeof(Index), "METIS must be built with 32-bit indices");

typedef int NodeDissection(idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *, idx_t *);

/* METIS draws from the C library's one random sequence, so two calls at once would not repeat. */
static pthread_mutex_t one_at_a_time = PTHREAD_MUTEX_INITIALIZER;

/* METIS takes SIGTERM for its own errors while it runs. The signal is held back meanwhile, and its
 * handler is put back as it was. */
static int call_shielded(NodeDissection *dissect, const Graph *graph, Index *order,
                         Index *inverse) {
    sigset_t held, before;
    struct sigaction handler;
    sigemptyset(&held);
    sigaddset(&held, SIGTERM);
    pthread_mutex_lock(&one_at_a_time);
    pthread_sigmask(SIG_BLOCK, &held, &before);
    sigaction(SIGTERM, NULL, &handler);
    idx_t size = graph->size;
    const int result = dissect(&size, graph->start, graph->neighbour, NULL, NULL, order, inverse);
    sigaction(SIGTERM, &handler, NULL);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_mutex_unlock(&one_at_a_time);
    return result;
}

bool order_by_dissection(const Graph *graph, Index *order) {
    void *const library = dlopen(SPLP_METIS_LIBRARY, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    if (!library)
        return false;
    NodeDissection *dissect = NULL;
    *(void **)&dissect = dlsym(library, "METIS_NodeND");
    Pool pool = {0};
    Index *const inverse = NEW(&pool, Index, graph->size);
    const bool done =
        dissect && inverse && call_shielded(dissect, graph, order, inverse) == METIS_OK;
    pool_free(&pool);
    dlclose(library);
    return done;
}

#else

bool order_by_dissection(const Graph *graph, Index *order) {
    (void)graph;
    (void)order;
    return false;
}

#endif
